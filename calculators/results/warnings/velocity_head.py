"""The warning that the water's own speed, which pressures leave out, is too large to leave out."""

from dataclasses import replace

from fluids.constants import psi

from ...catalog.fittings import ENTRANCE, EXIT
from ...hydraulics.elements.friction import Equation, velocity_head
from ...hydraulics.elements.outlets import OutletKind
from ...hydraulics.elements.supplies import OPEN_TANK
from ...hydraulics.solving import what_if
from ...hydraulics.solving.losses import SegmentLoss
from ...hydraulics.solving.problem import LossLimit, Unknown
from ...inputs.fields import segment_field
from ...inputs.run.fittings import with_one_more
from ...quantities.units import Kind
from ..answer import Answer
from .caution import Fix

_MOST_FLOW_CUT = 0.02
_LEAST_VELOCITY_HEADS = 2  # a flow that is solved from a loss of fewer velocity heads is suspect
# A narrowing matters when the gain in velocity head passes both of these.
_MOST_GAIN = 1 * psi
_MOST_GAIN_SHARE = 0.1


def _last(answer: Answer) -> SegmentLoss:
    return answer.state.loss.segments[answer.run.wiring.last]


def _has_uncounted_exit(answer: Answer) -> bool:
    """Whether the water leaves at the tip of the last segment, where the path ends, with no exit fitting there."""
    if answer.circuit:
        return False
    wiring = answer.run.wiring
    ends_there = answer.state.governing.segment == wiring.last and wiring.is_tip(wiring.exit)
    return ends_there and not _last(answer).segment.has(EXIT)


def flow_with_exit(answer: Answer, flow: float) -> float | None:
    """Gives what the supply delivers into the open, if that may be the question and is notably less than `flow`."""
    if answer.state.far_end.need or answer.run.outlet_count or not _has_uncounted_exit(answer):
        return None
    real = what_if.flow_with_ends(replace(answer.problem, loss_limit=None), EXIT)
    return real if real is not None and real < flow * (1 - _MOST_FLOW_CUT) else None


def _unless_in_k(answer: Answer) -> str:
    return " Ignore this if the K you gave includes the exit’s 1.0." if _last(answer).segment.k >= 1 else ""


def _free_discharge(answer: Answer) -> str | None:
    """Warns that a flow or a size that was solved from a supply leaves out the speed of the water leaving."""
    problem = answer.problem
    show = answer.show
    flow_from_supply = problem.unknown is Unknown.FLOW and problem.loss_limit is None
    spends_supply = problem.unknown is not Unknown.LOSS and problem.loss_limit is LossLimit.SUPPLY
    real = flow_with_exit(answer, problem.flow) if flow_from_supply or spends_supply else None
    if real is None:
        return None
    message = (
        f"The speed of the {answer.names.liquid} leaving is left out. If the pipe ends in the open or in a tank, "
        f"it carries {show(real, Kind.FLOW)}, which is {1 - real / problem.flow:.0%} less"
    )
    from_tank = problem.supply == OPEN_TANK and not answer.run.segments[0].has(ENTRANCE)
    if from_tank and (with_entrance := what_if.flow_with_ends(problem, EXIT, ENTRANCE)):
        message += f", or {show(with_entrance, Kind.FLOW)} with a square entrance from the tank too"
    return f"{message}.{_unless_in_k(answer)}"


def _head_leaving(answer: Answer) -> float:
    return velocity_head(_last(answer).velocity)


def _flow_is_from_small_loss(answer: Answer) -> bool:
    problem = answer.problem
    flow_from_loss = problem.unknown is Unknown.FLOW and problem.loss_limit is LossLimit.TOTAL
    return flow_from_loss and problem.loss < _LEAST_VELOCITY_HEADS * _head_leaving(answer)


def _small_loss(answer: Answer) -> str:
    """Warns that the loss given may be the depth of water over a drain, much of which goes into speed."""
    problem = answer.problem
    show = answer.show
    leaving = _head_leaving(answer)
    opening = (
        f"The loss is taken as friction and fittings alone, and the {answer.names.liquid}’s speed takes "
        f"{show(leaving, Kind.HEAD)} more. If {show.given(problem.loss, Kind.HEAD)} is all the head there is, such as "
        "the depth over a drain,"
    )
    if answer.run.outlet_count:
        return f"{opening} clear it, and give it as the inlet pressure."
    entrance = None if answer.run.segments[0].has(ENTRANCE) else ENTRANCE
    real = what_if.flow_with_ends(problem, EXIT, entrance)
    if real is None:
        return f"{opening} it cannot feed even the flows used on the way."
    counted = "a square entrance and the exit" if entrance else "the exit"
    return f"{opening} the flow is {show(real, Kind.FLOW)}, with {counted} counted.{_unless_in_k(answer)}"


def _narrowing(answer: Answer) -> str | None:
    """Warns that a run narrows so much that speeding the liquid up takes a pressure worth counting."""
    if answer.run.equation is Equation.NFPA13:
        return None  # fire sprinkler calculations are made on total pressure
    state = answer.state
    show = answer.show
    speed_at_inlet = state.loss.segments[state.path[0].segment].velocity
    speed_at_end = _last(answer).velocity
    at_end = answer.as_pressure(velocity_head(speed_at_end))
    gain = at_end - answer.as_pressure(velocity_head(speed_at_inlet))
    counted = max(answer.as_pressure(state.loss.total), abs(state.required_pressure))
    if gain <= max(_MOST_GAIN, _MOST_GAIN_SHARE * counted):
        return None
    return (
        f"The run narrows, and speeding the {answer.names.liquid} from {show(speed_at_inlet, Kind.VELOCITY)} to "
        f"{show(speed_at_end, Kind.VELOCITY)} takes {show(gain, Kind.PRESSURE)} that this result leaves out. "
        f"It leaves with a velocity head of {show(at_end, Kind.PRESSURE)}."
    )


def left_out(answer: Answer) -> str | None:
    if not _has_uncounted_exit(answer):
        return None
    if _flow_is_from_small_loss(answer):
        return _small_loss(answer)
    return None if answer.run.outlet_count else _free_discharge(answer) or _narrowing(answer)


def count_exit(answer: Answer) -> Fix | None:
    """Offers a button that counts the speed of the water leaving, as an open end or as an exit fitting."""
    if answer.run.outlet_count:
        return None
    last_row = answer.run.wiring.last + 1
    is_from_loss = _flow_is_from_small_loss(answer)
    if not (is_from_loss or answer.state.far_end.need):
        return Fix("Make it an open end", segment_field(last_row, "outlet"), OutletKind.OPEN)
    # As a fitting, the speed counts towards a loss that was given, and comes on top of the pressure needed.
    name = segment_field(last_row, "fittings")
    fittings = with_one_more(answer.job.fields.get(name, ""), EXIT.id)
    if not is_from_loss or answer.run.segments[0].has(ENTRANCE):
        return Fix("Count the exit", name, fittings)
    if last_row > 1:
        return None  # a button sets one field, and in a run the entrance is in another
    return Fix("Count the entrance and exit", name, with_one_more(fittings, ENTRANCE.id))
