"""The pressure that each point of a run needs. This is decided here, and nowhere else.

The governing point, the path, the margin, the pump's head and the sizes all follow from these needs.
"""

from ..network.graph import Network
from ..network.run import Segment
from ..ranges import ROUNDING
from .problem import Problem


def pressures_needed(problem: Problem) -> dict[int, float]:
    """Gives the pressure needed at the end of each stretch. A stretch whose end needs nothing is left out."""
    run = problem.run
    at_junctions = _needs_at_junctions(problem)
    needs: dict[int, float] = {}
    for index, segment in enumerate(run.segments):
        stretches = run.stretches[index]
        _, end = run.wiring.ends[index]
        if outlet := run.outlet_of(index):
            need = least_outlet_pressure(problem, segment)
            if problem.end_flow:
                need = max(need, outlet.pressure_for(problem.end_flow))
            needs |= dict.fromkeys(stretches, need)
        elif end in at_junctions:
            needs[stretches[-1]] = at_junctions[end]
    return needs


def least_outlet_pressure(problem: Problem, segment: Segment) -> float:
    """The pressure that was asked for at this segment's outlets. A flow that was asked for may take more."""
    return problem.end_pressure if segment.need is None else segment.need


def needs_to_meet(problem: Problem, network: Network) -> dict[int, float]:
    """Gives the needs that the inlet's pressure has to meet, by the network's nodes.

    No pump can raise the pressure on its own suction side, so a need there is left out, and is only checked.
    """
    run = problem.run
    before_pump = {stretch for index in problem.suction_side for stretch in run.stretches[index]}
    needs: dict[int, float] = {}
    for stretch, need in pressures_needed(problem).items():
        if stretch not in before_pump:
            node = network.stretches[stretch].end
            needs[node] = max(need, needs.get(node, need))
    return needs


def _needs_at_junctions(problem: Problem) -> dict[int, float]:
    """Gives the needs other than those of outlets, by node. A row's own need replaces any other at its end."""
    run = problem.run
    wiring = run.wiring
    usual: list[tuple[int, float]] = []
    own: list[tuple[int, float]] = []
    if not (run.outlet_count or _ends_in_capped_stub(problem)):
        usual.append((wiring.exit, problem.end_pressure))
    for segment, (_, end) in zip(run.segments, wiring.ends, strict=True):
        if segment.need is not None and not segment.outlet:
            own.append((end, segment.need))
        if segment.has_draw_off and not (run.outlet_count or wiring.in_series):
            usual.append((end, problem.end_pressure))
        if segment.has_draw_off and problem.draw_off_pressure is not None:
            usual.append((end, problem.draw_off_pressure))
    # In rising order, so that the highest need at a node is the one that is kept.
    return dict(sorted(usual)) | dict(sorted(own))


def _ends_in_capped_stub(problem: Problem) -> bool:
    """Whether the need is for the draw-offs, and they take all the flow. The far end is then no point of use."""
    is_all_drawn = 0 < problem.flow <= problem.run.drawn * (1 + ROUNDING)
    return is_all_drawn and problem.draw_off_pressure == problem.end_pressure
