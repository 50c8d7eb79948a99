"""What feeds the run in an EPANET file: the reservoir, and the pump with its curve."""

from ...hydraulics.elements.supplies import ONE_PUMP, FlowTest, Point, Pump, PumpCurve, pump_curve
from ...hydraulics.solving.problem import FlowSetBy
from ...results.answer import Answer
from ...results.names import pump_set_name, words_of_test
from .network import SMALLEST_SAVED


def source_head(answer: Answer, pump: Pump | None) -> tuple[float, str]:
    """Gives the reservoir's head, and a remark on what it stands for."""
    supply = answer.problem.supply
    state = answer.state
    if pump and answer.circuit:
        return _expansion_tank(answer)
    if pump:
        hose = " The hose allowance is a demand at the pump's outlet." if pump.hose else ""
        test = answer.problem.flow_test
        at_flow = f" It is the {words_of_test(test).point}'s, at the stated flow only." if test else ""
        remark = f"The reservoir stands for the pressure that feeds the pump.{hose}{at_flow}"
        return answer.as_head(pump.suction(state.flow)), remark
    head = answer.as_head(state.inlet_pressure if answer.circuit else state.fed_pressure)
    if answer.problem.pump_site:
        return head, "The pump is idle, and is left out. The reservoir gives the pressures that are shown beyond it."
    if answer.run.outlet_count and not _fed_by_supply(answer):
        return head, "The reservoir holds the inlet pressure that the outlets require, and stands for no supply."
    if isinstance(supply, FlowTest):
        flow = "the stated flow and the hose allowance" if supply.hose else "the stated flow"
        point = words_of_test(supply).point
        return head, f"The reservoir holds the {point}'s pressure at {flow}, and is right at that flow only."
    if isinstance(supply, Pump):
        return head, "The reservoir holds the pump's head at no flow, where EPANET would shut a pump off."
    if supply is not None:
        return head, "The reservoir stands for the inlet pressure."
    if answer.run.regulators:
        return head, "No supply was given. The reservoir holds the inlet pressure that is required."
    # With a tenth more loss, since EPANET's equation may not be the one in use.
    climbs = (1.1 * (head - answer.as_head(each.pressure)) - 0.1 * each.elevation for each in state.stations)
    head = max(0.0, *climbs) + max(0.0, answer.as_head(state.governing.need or 0.0)) + 1.0
    return head, "No supply was given. The reservoir's head is arbitrary, set to keep every pressure positive."


def _expansion_tank(answer: Answer) -> tuple[float, str]:
    """Gives the head of the reservoir at the inlet of a closed circuit's pump, and a remark on it."""
    run = answer.run
    site = answer.problem.pump_site
    ends = answer.state.pump_ends
    assert site is not None and ends is not None
    remark = "The reservoir stands for the closed circuit's expansion tank. All the flow returns to it."
    if not answer.problem.knows_pressures:
        arbitrary = "No fill pressure was given, so its head is arbitrary, set to keep every pressure positive."
        return max(run.elevations.values()) + 1.0, f"{remark} {arbitrary}"
    return run.elevations[site.node] + answer.as_head(ends.suction), f"{remark} It holds the fill pressure."


def _fed_by_supply(answer: Answer) -> bool:
    """Whether the pressures shown are those that the supply gives."""
    if answer.circuit:
        return answer.state.margin == 0  # at any other flow, the pump is throttled or falls short
    is_driven = answer.state.margin == 0 or answer.problem.flow_set_by is FlowSetBy.SUPPLY
    return is_driven or (answer.state.margin is not None and not answer.run.follows_pressure)


def pump_in_file(answer: Answer) -> tuple[Pump, str] | None:
    """Gives the pump to put in the file, if there is one, and a remark on its curve."""
    supply = answer.problem.supply
    site = answer.problem.pump_site
    state = answer.state
    if not state.flow:
        return None
    if isinstance(supply, Pump) and _fed_by_supply(answer):
        return supply, "" if supply.set == ONE_PUMP else f"The curve is that of the {pump_set_name(supply.set)}."
    if site and state.pump_ends and state.pump_ends.added > 0:
        curve = pump_curve(((state.flow, answer.as_head(state.pump_ends.added)),))
        pump = Pump(curve, site.source, answer.liquid.specific_weight)
        return pump, "The curve is no maker's. It is drawn through the flow and head that are needed."
    return None


def pump_points(curve: PumpCurve) -> list[Point]:
    """Gives points that EPANET will read as this same curve."""
    points = list(curve.points)
    if points[0][0] > 0:
        # EPANET shuts a pump off above its first point's head, so the line is carried back to zero flow.
        points.insert(0, (0.0, curve.head(0.0)))
    if curve.exponent is None and len(points) == 3:
        # It would fit three points from zero as a power curve.
        halfway = points[1][0] / 2
        points.insert(1, (halfway, curve.head(halfway)))
    # It refuses a curve that is level anywhere.
    for index in reversed(range(len(points) - 1)):
        flow, head = points[index]
        if head <= points[index + 1][1]:
            points[index] = (flow, points[index + 1][1] + 2 * SMALLEST_SAVED)
    return points
