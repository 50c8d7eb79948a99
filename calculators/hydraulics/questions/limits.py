"""The limits that a pipe is sized to, and how a state stands against them."""

from enum import StrEnum
from math import inf
from typing import NamedTuple

from .problem import SLACK, Basis, LossLimit, Problem
from .run_state import State


class Limit(StrEnum):
    """Named for their fields."""

    LOSS = "loss"
    VELOCITY = "max_velocity"
    VARIATION = "max_variation"


class Reading(NamedTuple):
    value: float
    most: float

    @property
    def overshoot(self) -> float:
        """Above zero when the limit is passed, as a share of the larger figure."""
        return 1.0 if self.value == inf else (self.value - self.most) / (max(self.value, abs(self.most)) or 1.0)


def loss_reading(problem: Problem, state: State) -> Reading:
    if problem.loss_limit is LossLimit.GRADIENT:
        return Reading(max(max(part.gradients) for part in state.loss.segments), problem.loss)
    if problem.loss_limit is LossLimit.SUPPLY:
        spare = (state.margin or 0.0) / problem.run.water.specific_weight
        return Reading(state.loss.total, state.loss.total + spare)
    return Reading(state.loss.total, problem.loss)


def readings(problem: Problem, state: State, from_first: bool = False) -> dict[Limit, Reading]:
    found = {}
    # At the operating point any pipe spends just what the supply has.
    if problem.gives_loss or (problem.loss_limit and problem.basis is not Basis.SUPPLY):
        found[Limit.LOSS] = loss_reading(problem, state)
    if problem.max_velocity:
        found[Limit.VELOCITY] = Reading(state.loss.segments[0].velocity, problem.max_velocity)
    if problem.max_variation and problem.run.outlets > 1:
        spread = state.pressure_variation(from_first)
        found[Limit.VARIATION] = Reading(inf if spread is None else spread, problem.max_variation)
    return found


def limits_broken(problem: Problem, state: State) -> tuple[Limit, ...]:
    return tuple(limit for limit, reading in readings(problem, state).items() if reading.overshoot > SLACK)
