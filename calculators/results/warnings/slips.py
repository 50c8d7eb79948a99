"""Warnings that an input is probably in the wrong unit."""

from math import isclose

from ...hydraulics.elements.supplies import Pump
from ...hydraulics.ranges import ROUNDING
from ...inputs.fields import NAMES, SEGMENT_NAMES
from ...inputs.flow.heat_load import HeatLoad
from ...inputs.supply.pump_curve import pump_items, with_units
from ...quantities.numbers import write_number
from ...quantities.reading import named_unit
from ...quantities.units import FEET_PER_SECOND, Kind, Unit
from ..answer import Answer
from .caution import Fix, joined, where

_FASTEST_PLAUSIBLE = FEET_PER_SECOND.to_si(100)
_WIDEST_NOZZLE = 2  # as a multiple of the pipe's bore
_HIGHEST_USUAL_GRAVITY = 3.5
_LARGEST_USUAL_DROP = 50  # K, which is 90 °F
_LARGEST_COOLING_DROP = 17  # K, which is just over 30 °F
_SMOOTHEST_MM = 0.001  # drawn tube is 0.0015
# As textbooks list them. Not 0.01, which is also cast iron in inches.
_USUAL_ROUGHNESS_FT = {0.000005, 0.000007, 0.00015, 0.0004, 0.0005, 0.0006, 0.00085, 0.001, 0.003, 0.03}


def implausible(answer: Answer) -> str | None:
    return joined(
        _too_fast(answer) or _oversized_nozzle(answer),
        _too_smooth(answer),
        _too_dense(answer),
        _large_drop(answer),
        _point_for_thousands(answer),
    )


def _too_dense(answer: Answer) -> str | None:
    typed = answer.job.quantities.get("density")
    if not (typed and typed.bare and answer.liquid.gravity > _HIGHEST_USUAL_GRAVITY):
        return None
    density = answer.show.given(answer.liquid.density, Kind.DENSITY)
    return f"A density of {density} is that of a liquid metal. If it is in another unit, add that, like 850 kg/m³."


def _heat_loads(answer: Answer) -> dict[str, HeatLoad]:
    """Gives each heat load that was typed, by its field."""
    job = answer.job
    of_zones = {SEGMENT_NAMES[index + 1]["design_flow"]: load for index, load in job.zone_loads.items()}
    return ({"flow": job.heat_load} if job.heat_load else {}) | of_zones


def _load_like_thousands(answer: Answer) -> tuple[str, HeatLoad] | None:
    return next(((name, load) for name, load in _heat_loads(answer).items() if load.may_be_thousands), None)


def _point_for_thousands(answer: Answer) -> str | None:
    if (found := _load_like_thousands(answer)) is None:
        return None
    name, load = found
    meant = load.in_thousands()
    place = "" if name == "flow" else where(answer, NAMES[name].segment_number - 1)
    return (
        f"The heat load{place} is read as {load.power_words}, since a point is a decimal point. If it groups "
        f"thousands, the load is {meant.power_words}, and takes {answer.show(meant.flow_of(answer.liquid), Kind.FLOW)}."
    )


def _large_drop(answer: Answer) -> str | None:
    """Warns of a temperature drop that is probably a temperature."""
    return next(filter(None, (_doubt_about_drop(answer, load) for load in _heat_loads(answer).values())), None)


def _doubt_about_drop(answer: Answer, heat_load: HeatLoad) -> str | None:
    if _drop_repeats_temperature(answer, heat_load):
        doubt = "is the same figure as the temperature"
    elif heat_load.drop > (_LARGEST_COOLING_DROP if heat_load.is_cooling else _LARGEST_USUAL_DROP):
        doubt = "is unusually large"
    else:
        return None
    return (
        f"A temperature drop of {heat_load.drop_words} {doubt}. If that is the supply temperature, give the "
        "difference between supply and return instead."
    )


def _drop_repeats_temperature(answer: Answer, heat_load: HeatLoad) -> bool:
    typed = answer.job.quantities.get("temperature")
    return typed is not None and isclose(typed.unit.scale * typed.number, heat_load.drop, rel_tol=ROUNDING)


def _bare_roughness(answer: Answer) -> dict[int, float]:
    """Gives each roughness that was typed with no unit, by segment."""
    given = (answer.job.quantities.get(SEGMENT_NAMES[index + 1]["roughness"]) for index in range(len(answer.job.pipes)))
    return {index: quantity.number for index, quantity in enumerate(given) if quantity and quantity.bare}


def _roughness_in_metres(answer: Answer) -> dict[int, str]:
    typed = _bare_roughness(answer) if answer.job.system.metric else {}
    return {index: write_number(number) for index, number in typed.items() if 0 < number < _SMOOTHEST_MM}


def _too_smooth(answer: Answer) -> str | None:
    doubtful = _roughness_in_metres(answer)
    if not doubtful:
        return None
    first = min(doubtful)
    return (
        f"A roughness of {doubtful[first]} mm{where(answer, first, list(doubtful))} is smoother than any pipe. "
        f"Textbooks give it in metres; if this is, type {doubtful[first]} m."
    )


def implausible_fix(answer: Answer) -> Fix | None:
    if found := _load_like_thousands(answer):
        name, load = found
        meant = load.in_thousands()
        return Fix(f"Read it as {meant.power_words}", name, f"{meant.power_words} @ {meant.drop_words}")
    doubtful = _roughness_in_metres(answer)
    if not doubtful:
        return None
    first = min(doubtful)
    return Fix("Read the roughness in metres", SEGMENT_NAMES[first + 1]["roughness"], f"{doubtful[first]} m")


def roughness_in_feet(answer: Answer) -> list[str]:
    """Notes a bare roughness that is a usual value in feet. It is only a note, since it could be inches too."""
    typed = {} if answer.job.system.metric else _bare_roughness(answer)
    doubtful = [index for index, number in typed.items() if number in _USUAL_ROUGHNESS_FT]
    if not doubtful:
        return []
    number = write_number(typed[doubtful[0]])
    return [
        f"The roughness{where(answer, doubtful[0], doubtful)}, {number}, is read in inches, but is a usual value in "
        f"feet. If that was meant, type {number} ft."
    ]


def _oversized_nozzle(answer: Answer) -> str | None:
    for segment in answer.run.segments:
        if segment.outlet and segment.outlet.bore > _WIDEST_NOZZLE * segment.bore:
            nozzle = answer.show.given(segment.outlet.bore, Kind.DIAMETER)
            pipe = answer.show.given(segment.bore, Kind.DIAMETER)
            return f"An input is probably in the wrong unit: a nozzle of {nozzle} is on a pipe of {pipe} bore."
    return None


def _too_fast(answer: Answer) -> str | None:
    """Warns of a velocity that no real pipe runs at."""
    segment_losses = answer.state.loss.segments
    show = answer.show
    # A later segment with no length stands for a nozzle, which may well be this fast.
    pipes = [index for index, segment_loss in enumerate(segment_losses) if index == 0 or segment_loss.segment.length]
    fast = [index for index in pipes if segment_losses[index].velocity > _FASTEST_PLAUSIBLE]
    if not fast:
        return None
    worst = max(fast, key=lambda index: segment_losses[index].velocity)
    segment_loss = segment_losses[worst]
    flow = show.given(abs(segment_loss.flow), Kind.FLOW)
    bore = show.given(segment_loss.segment.bore, Kind.DIAMETER)
    return (
        f"An input is probably in the wrong unit: no {answer.names.liquid} pipe runs at "
        f"{show(segment_loss.velocity, Kind.VELOCITY)}. This is {flow} through a bore of {bore}"
        f"{where(answer, worst, fast)}. Any value can carry its own unit, like 4 in or 300 L/h."
    )


def _likely_curve_unit(answer: Answer) -> Unit | None:
    """Gives the unit that other flows name, if the curve has bare flows that were read in another."""
    job = answer.job
    if not isinstance(answer.problem.supply, Pump):
        return None
    units = [named_unit(flow, Kind.FLOW) for flow, _ in pump_items(job.fields["pump"])]
    if all(units):
        return None
    units += [quantity.unit for quantity in job.quantities.values() if quantity.unit.dimension is Kind.FLOW]
    return next((unit for unit in units if unit and unit is not job.system[Kind.FLOW]), None)


def pump_units(answer: Answer) -> str | None:
    likely = _likely_curve_unit(answer)
    if likely is None:
        return None
    return (
        f"The pump curve’s bare flows were read as {answer.show.symbol(Kind.FLOW)}, though another flow is in "
        f"{likely.symbol}. If the curve is in {likely.symbol} too, this result is wrong: give its points their unit."
    )


def pump_units_fix(answer: Answer) -> Fix | None:
    likely = _likely_curve_unit(answer)
    if likely is None:
        return None
    curve = with_units(answer.job.fields["pump"], {Kind.FLOW: likely.symbol})
    return Fix(f"Read the curve in {likely.symbol}", "pump", curve)
