"""The zones of a balanced circuit: what each one's valve takes, and what it would get with no valves."""

from dataclasses import replace
from math import sqrt
from typing import NamedTuple

from ..elements.liquids import WATER_DENSITY
from ..numerics.noise import net
from .problem import Problem
from .state import State, state_or_none


class Zone(NamedTuple):
    """One zone of a balanced circuit, at the flows shown."""

    segment: int
    is_index: bool
    flow: float
    valve_drop: float
    coefficient: float | None  # of its valve, as flow / √(drop / sg); None if the valve stays open
    loss_round: float  # the head lost round the circuit by this zone, without its valve
    unbalanced_flow: float | None  # None in the rare circuit that cannot be solved without its valves


def unbalanced_state(problem: Problem, state: State) -> State | None:
    """Solves a balanced circuit at the same flow in all, with every valve open."""
    if problem.run.balancing is None:
        return None
    return state_or_none(replace(problem, run=replace(problem.run, balancing=None)), near=state)


def zones_of(problem: Problem, state: State, unbalanced: State | None) -> dict[int, Zone]:
    """Gives each zone, by its segment. Most runs have none."""
    run = problem.run
    if run.balancing is None:
        return {}
    zones = {}
    for index in run.zones:
        flow = state.loss.segments[index].flow
        drop = run.valve_drop(index, flow)
        zones[index] = Zone(
            segment=index,
            is_index=index == run.balancing.index_zone,
            flow=flow,
            valve_drop=drop,
            coefficient=flow * sqrt(run.liquid.density / WATER_DENSITY / drop) if drop else None,
            loss_round=net(state.loss.total, -drop / run.liquid.specific_weight),
            unbalanced_flow=unbalanced.loss.segments[index].flow if unbalanced else None,
        )
    return zones
