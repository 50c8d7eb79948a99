"""The limits that pipe is sized to, and how a state stands against them."""

from dataclasses import dataclass
from enum import StrEnum
from math import inf

from ..numerics.noise import net
from ..refusal import Reason, Unsolvable
from .problem import SLACK, FlowSetBy, LossLimit, Problem
from .state import State
from .stations import Station


class Limit(StrEnum):
    """Named for their fields, but for the supply, which has several."""

    SUPPLY = "supply"
    LOSS = "loss"
    VELOCITY = "max_velocity"
    VARIATION = "max_variation"


@dataclass(frozen=True, slots=True)
class Comparison:
    value: float
    most: float

    @property
    def overshoot(self) -> float:
        """Above zero when the limit is passed, as a share of the larger figure."""
        return 1.0 if self.value == inf else (self.value - self.most) / (max(self.value, abs(self.most)) or 1.0)


@dataclass(frozen=True, slots=True)
class Reading(Comparison):
    at: Station  # where it is worst; for a segment, its end


def _worst_segment(problem: Problem, state: State, values: list[float], most: float) -> Reading:
    worst = max(values)
    return Reading(worst, most, state.stations[problem.run.stretches[values.index(worst)][-1]])


def _supply_reading(problem: Problem, state: State) -> Reading:
    spare = (state.margin or 0.0) / problem.run.liquid.specific_weight
    return Reading(state.loss.total, state.loss.total + spare, state.governing)


def loss_reading(problem: Problem, state: State) -> Reading:
    """A whole loss is that along the path. In series it is that of the whole run, whichever point governs."""
    if problem.loss_limit is LossLimit.GRADIENT:
        return _worst_segment(
            problem, state, [max(segment_loss.gradients) for segment_loss in state.loss.segments], problem.loss
        )
    if problem.loss_limit is LossLimit.SUPPLY:
        return _supply_reading(problem, state)
    if state.stops_short:
        return Reading(state.losses_to[state.far_end.stretch], problem.loss, state.far_end)
    return Reading(state.loss.total, problem.loss, state.governing)


def unmet_need(problem: Problem, state: State) -> Station | None:
    """The junction that is furthest short of its need, among those whose pressure was not worked back from the needs.

    That is so on a pump's suction side, and wherever the inlet's flow or the supply drives the outlets.
    """
    is_driven = problem.run.follows_pressure and problem.flow_set_by is not FlowSetBy.NEEDS
    if not (is_driven or problem.suction_side):
        return None
    short = (
        station
        for station in state.stations
        if station.need is not None
        and not station.outlet
        and (is_driven or station.segment in problem.suction_side)
        and net(station.pressure, -station.need) < 0
    )
    return min(short, key=lambda station: station.spare, default=None)


def readings(problem: Problem, state: State, from_first: bool = False) -> dict[Limit, Reading]:
    """Each where it is worst, whether on the path or not."""
    found = {}
    if problem.is_held_to_supply:
        found[Limit.SUPPLY] = _supply_reading(problem, state)
    if short := unmet_need(problem, state):
        lost = state.losses_to[short.stretch]
        found[Limit.SUPPLY] = Reading(lost, lost + short.spare / problem.run.liquid.specific_weight, short)
    if problem.loss_limit is LossLimit.GRADIENT:
        found[Limit.LOSS] = loss_reading(problem, state)
    elif problem.loss_limit is LossLimit.TOTAL:
        worst = max(state.losses_to)
        found[Limit.LOSS] = Reading(worst, problem.loss, state.stations[state.losses_to.index(worst)])
    if problem.max_velocity:
        velocities = [segment_loss.top_velocity for segment_loss in state.loss.segments]
        found[Limit.VELOCITY] = _worst_segment(problem, state, velocities, problem.max_velocity)
    if problem.max_variation and problem.run.outlet_count > 1:
        spread = state.pressure_variation(from_first)
        weakest = min(state.outlets, key=lambda each: each.pressure)
        found[Limit.VARIATION] = Reading(inf if spread is None else spread, problem.max_variation, weakest)
    return found


def limits_broken(problem: Problem, state: State) -> dict[Limit, Reading]:
    return {limit: reading for limit, reading in readings(problem, state).items() if reading.overshoot > SLACK}


class NothingFits(Unsolvable):
    """Even the largest pipe that is allowed breaks these limits."""

    def __init__(self, broken: dict[Limit, Reading], held_down_by: int | None = None) -> None:
        super().__init__(Reason.NOTHING_FITS)
        self.broken = broken
        self.held_down_by = held_down_by  # a segment of given size, than which those beyond it can be no larger
