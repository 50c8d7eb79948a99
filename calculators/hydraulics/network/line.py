"""A closed run, solved outlet by outlet.

Given the pressure at the far end, everything upstream follows by a march back to the inlet, and every pressure and flow
rises with that one number. So any state of the run is a root in one unknown.
"""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass

from ..elements.outlets import Outlet
from ..numerics.roots import find_rising_root
from ..refusal import Reason, Unsolvable
from .losses import Curve, resistance_of
from .run import Run

_CEILING = 1e30  # Pa; keeps a trial that is far too high from overflowing
_WANTED, _REQUIRED = 1e-11, 1e-7  # how closely a goal is met, as a share of the line's flow or pressure
_NUDGE, _MOST_NUDGES = 5e-11, 60


@dataclass(frozen=True, slots=True)
class Reach:
    """Pipe from one outlet or segment end to the next."""

    loss: Curve  # as pressure, like the lift
    lift: float
    outlet: Outlet | None  # at its end, as is the draw-off
    draw: float


@dataclass(frozen=True, slots=True)
class Profile:
    """The lists have an entry for each reach."""

    inlet_pressure: float
    pressures: list[float]  # at its end
    flows: list[float]


@dataclass(frozen=True, slots=True)
class Goal:
    excess: Callable[[Profile], float]  # rises with the pressures, and is zero when the goal is met
    guess: float  # of the far end's pressure
    flow: float | None = None  # the size of the excess, when that is a flow and not a pressure


def reaches_of(run: Run) -> list[Reach]:
    return [reach for index in range(len(run.segments)) for reach in _segment_reaches(run, index)]


def _segment_reaches(run: Run, index: int) -> list[Reach]:
    segment, resistance, weight = run.segments[index], resistance_of(run, index), run.water.specific_weight
    count, outlet, gradient = segment.stretches, run.outlet_of(index), resistance.gradient
    per_gradient, lift = weight * segment.length / count, weight * segment.rise / count

    def pipe(flow: float) -> float:
        return per_gradient * gradient(flow)

    def fittings_and_pipe(flow: float) -> float:
        return weight * resistance.fittings_loss(flow) + pipe(flow)

    if count == 1:
        return [Reach(fittings_and_pipe, lift, outlet, segment.draw)]
    middle = [Reach(pipe, lift, outlet, 0.0)] * (count - 2)
    return [Reach(fittings_and_pipe, lift, outlet, 0.0), *middle, Reach(pipe, lift, outlet, segment.draw)]


def march(reaches: list[Reach], pressure: float, flow: float = 0.0) -> Profile:
    """Back to the inlet, from the pressure at the end of these reaches and the flow that goes on from there."""
    pressures, flows = [], []
    for reach in reversed(reaches):
        flow += reach.draw + (reach.outlet.flow(pressure) if reach.outlet else 0.0)
        pressures.append(pressure)
        flows.append(flow)
        pressure = min(pressure + reach.loss(flow) + reach.lift, _CEILING)
    return Profile(pressure, pressures[::-1], flows[::-1])


def pressure_scale(reaches: list[Reach], profile: Profile) -> float:
    return max(map(abs, [profile.inlet_pressure, *profile.pressures, *(reach.lift for reach in reaches)]))


def _remarch(reaches: list[Reach], profile: Profile, node: int, pressure: float) -> Profile:
    """The profile with a new pressure at one node, and all that is upstream of it worked out again."""
    rest = node + 1
    upstream = march(reaches[:rest], pressure, profile.flows[rest] if rest < len(reaches) else 0.0)
    pressures, flows = upstream.pressures + profile.pressures[rest:], upstream.flows + profile.flows[rest:]
    return Profile(upstream.inlet_pressure, pressures, flows)


def _miss(reaches: list[Reach], profile: Profile, goal: Goal) -> float:
    return abs(goal.excess(profile)) / (goal.flow or pressure_scale(reaches, profile) or 1.0)


def _settle_at(reaches: list[Reach], profile: Profile, node: int, goal: Goal, guess: float) -> Profile:
    """Meets the goal by the pressure at one node, or else comes as near as it can from below."""
    pressure = find_rising_root(lambda trial: goal.excess(_remarch(reaches, profile, node, trial)), guess, _CEILING)
    settled, step = _remarch(reaches, profile, node, pressure), max(1e-14 * abs(pressure), 1e-120)
    while goal.excess(settled) > 0 and _miss(reaches, settled, goal) > _WANTED and step < _CEILING:
        settled, step = _remarch(reaches, profile, node, pressure - step), 16 * step
    return settled


def _furthest_nudge(reaches: list[Reach], profile: Profile, node: int, goal: Goal, nudge: float) -> int:
    """The node nearest the inlet at which so small a rise in pressure passes the goal."""

    def passes(at: int) -> bool:
        return goal.excess(_remarch(reaches, profile, at, profile.pressures[at] + nudge)) >= 0

    return bisect_left(range(node), True, key=passes)


def settle(reaches: list[Reach], goal: Goal) -> Profile:
    """The profile that meets the goal. Raises `Unsolvable` if none is found.

    Where a starved line has no pressure left, the inlet responds so sharply to the far end that floating point has no
    value between too little and too much. The search then starts again from that spot, whose pressure is moved by less
    than rounding noise.
    """
    node = len(reaches) - 1
    profile = _settle_at(reaches, Profile(0.0, [], []), node, goal, goal.guess)
    for _ in range(_MOST_NUDGES):
        if _miss(reaches, profile, goal) <= _WANTED:
            break
        nudge = max(_NUDGE * pressure_scale(reaches, profile), 1e-40)
        before, node = node, _furthest_nudge(reaches, profile, node, goal, nudge)
        if node == before:
            break
        profile = _settle_at(reaches, profile, node, goal, nudge)
    if not _miss(reaches, profile, goal) <= _REQUIRED:
        raise Unsolvable(Reason.UNBALANCED)
    return profile
