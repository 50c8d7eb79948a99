"""What a run loses, and needs at its inlet, at flows other than its own."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..network.graph import INLET, network_of
from ..network.run import Run
from ..network.solver import balance
from ..refusal import Unsolvable
from .problem import Problem
from .run_state import feed_at, feed_of


class SystemPoint(NamedTuple):
    loss: float
    required_pressure: float


def least_flow(run: Run) -> float:
    """Where the curve starts. Where every outlet is fixed, other flows stand for larger or smaller outlets."""
    return run.drawn if run.follows_pressure else sum(segment.draw for segment in run.segments)


def _with_fixed_outlets_taking(run: Run, flow: float) -> Run:
    least = least_flow(run)
    share = max(flow - least, 0.0) / ((run.drawn - least) or 1.0)
    segments = (
        replace(each, outlet=replace(each.outlet, rated_flow=share * each.outlet.rated_flow)) if each.outlet else each
        for each in run.segments
    )
    return replace(run, segments=tuple(segments))


def system_points(problem: Problem, flows: list[float]) -> list[SystemPoint | None]:
    """None at a flow too small to feed the draw-offs, or at which the outlets cannot be balanced."""
    network, least, found = network_of(problem.run), min(least_flow(problem.run), problem.flow), None
    points: list[SystemPoint | None] = [None] * len(flows)
    for index, flow in enumerate(flows):
        if flow < least:
            continue
        with suppress(Unsolvable):
            if network.outlets or network.exit:
                found = balance(network, feed_at(problem, network, flow), found)
            else:
                found = balance(network_of(_with_fixed_outlets_taking(problem.run, flow)), feed_of(problem, network))
            points[index] = SystemPoint(sum(found.losses), found.pressures[INLET])
    return points
