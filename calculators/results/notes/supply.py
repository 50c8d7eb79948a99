"""Notes on the supply: a pump and its curve, a flow test, and a pump that draws from the tested main."""

from collections.abc import Iterator

from ...hydraulics.elements.supplies import LEAST_PUMPER_READING, PUMPER_FACTOR, BucketTest, Pump
from ...inputs.job import Job
from ...inputs.supply.pump_curve import maxima_in, pump_items
from ...quantities.reading import read_quantity
from ...quantities.units import Kind
from ..answer import Answer
from ..names import pump_set_name, words_of_test


def curve_as_read(job: Job, pump: Pump) -> str:
    """Says what units each point of the curve was taken to be in, and how the points are joined."""

    def as_read(text: str, kind: Kind) -> str:
        return read_quantity(text, kind, job.system).written()

    if maxima := maxima_in(job.fields["pump"]):
        return (
            f"The pump curve is read as a straight line from {as_read(maxima[1], Kind.HEAD)} at no flow to "
            f"{as_read(maxima[0], Kind.FLOW)} at no head. Real curves bow above that, so it is on the safe side."
        )
    points = "; ".join(
        f"{as_read(flow, Kind.FLOW)} at {as_read(head, Kind.HEAD)}" for flow, head in pump_items(job.fields["pump"])
    )
    if pump.rated.duty_point:
        shape = "It is taken to give a third more head at no flow, and none at twice the flow"
    elif pump.rated.exponent is None:
        shape = "The points are joined by straight lines"
    else:
        shape = "A smooth curve is drawn through the points"
    return f"The pump curve is read as {points}. {shape}."


def pump_set_note(answer: Answer, pump: Pump) -> str:
    """Says how the curve was scaled for several pumps or for another speed, and what each pump then gives."""
    pumps = pump.set
    factors = f"flows are × {pumps.flow_factor:.4g} and its heads × {pumps.head_factor:.4g}"
    note = f"For the {pump_set_name(pumps)}, the curve’s {factors}."
    if pumps.size > 1:
        flow = answer.show((answer.problem.flow + pump.hose) / pumps.in_parallel, Kind.FLOW)
        head = answer.show(pump.head(answer.problem.flow) / pumps.in_series, Kind.HEAD)
        note += f" Each gives {flow} at {head}; the power is that of them all."
    return note


def power_on_curve_note(answer: Answer) -> str:
    show = answer.show
    on_curve = answer.solution.on_curve
    assert on_curve is not None
    if on_curve.shaft_power is None:
        takes = f"puts {show(on_curve.water_power, Kind.POWER)} into the {answer.names.liquid}"
    else:
        takes = f"takes {show(on_curve.shaft_power, Kind.POWER)} at the shaft"
    return f"On its curve the pump gives {show(on_curve.head, Kind.HEAD)} at this flow, and so {takes}."


def pump_site_notes(answer: Answer) -> Iterator[str]:
    if answer.state.pump_ends is None or answer.circuit:
        return
    if answer.problem.supply is None:
        yield "The pump has no curve, so it is taken to add just the head that is needed."
    if "pressure" not in answer.job.fields:
        yield "No inlet pressure was given, so the pump draws from an open tank, and rises are from its surface."


def _where_the_run_starts(answer: Answer) -> str:
    if "test_pressure" in answer.job.fields:
        return "The run starts where the bucket test’s pressures were read."
    return (
        "The bucket is taken to have been filled straight from the tap, wide open, so the residual pressure is 0. "
        "The run starts at that tap."
    )


def flow_test_notes(answer: Answer) -> Iterator[str]:
    """Notes what is assumed in reading a flow test, or in boosting the tested main."""
    test = answer.problem.flow_test
    if test is None:
        return
    show = answer.show
    if isinstance(test, BucketTest):
        yield _where_the_run_starts(answer)
    if any(pitot.is_pumper and pitot.pressure < LEAST_PUMPER_READING for pitot in answer.job.pitots):
        least = show.units[Kind.PRESSURE].write(LEAST_PUMPER_READING, 2)
        yield (
            f"The pumper outlet’s factor of {PUMPER_FACTOR} is for readings of {least} or more. This reading is lower, "
            "so check its factor in NFPA 291."
        )
    if answer.problem.is_boosted_main and test.hose:
        yield (
            f"The hose allowance is taken from the {words_of_test(test).source}, and does not pass through the pump. "
            "Give any hose that the pump feeds under Flow used."
        )
