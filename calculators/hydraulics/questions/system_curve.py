"""What a run loses, and needs at its inlet, at flows other than its own."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..network import goals, line
from ..network.losses import loss_curve
from ..network.run import Run
from ..numerics.noise import net, without_noise
from ..refusal import Unsolvable
from .problem import Problem


class SystemPoint(NamedTuple):
    loss: float
    required_pressure: float


def least_flow(run: Run) -> float:
    """Where the curve starts. Where every outlet is fixed, other flows stand for larger or smaller outlets."""
    return run.drawn if run.follows_pressure else sum(segment.draw for segment in run.segments)


def _open_points(problem: Problem, flows: list[float]) -> list[SystemPoint | None]:
    run, weight = problem.run, problem.run.water.specific_weight
    lift = weight * run.rise
    return [SystemPoint(loss, net(problem.end_pressure, weight * loss, lift)) for loss in map(loss_curve(run), flows)]


def _with_fixed_outlets_taking(run: Run, flow: float) -> Run:
    least = least_flow(run)
    share = max(flow - least, 0.0) / ((run.drawn - least) or 1.0)
    segments = (
        replace(each, outlet=replace(each.outlet, rated_flow=share * each.outlet.rated_flow)) if each.outlet else each
        for each in run.segments
    )
    return replace(run, segments=tuple(segments))


def _closed_points(problem: Problem, flows: list[float]) -> list[SystemPoint | None]:
    run, reaches, guess = problem.run, line.reaches_of(problem.run), 1e3
    points: list[SystemPoint | None] = [None] * len(flows)
    for index, flow in enumerate(flows):
        with suppress(Unsolvable):
            if run.follows_pressure:
                profile = goals.at_flow(reaches, flow, run.drawn, guess)
                guess = profile.pressures[-1] or guess
            else:
                reaches = line.reaches_of(_with_fixed_outlets_taking(run, flow))
                profile = goals.at_demand(reaches, problem.end_pressure, 0.0)
            required = without_noise(profile.inlet_pressure, line.pressure_scale(reaches, profile))
            points[index] = SystemPoint(goals.lost(reaches, profile) / run.water.specific_weight, required)
    return points


def system_points(problem: Problem, flows: list[float]) -> list[SystemPoint | None]:
    """None at a flow too small to feed the draw-offs, or at which the outlets cannot be balanced."""
    least = min(least_flow(problem.run), problem.flow)
    points = (_closed_points if problem.run.is_closed else _open_points)(problem, flows)
    return [point if flow >= least else None for flow, point in zip(flows, points, strict=True)]
