"""The pressure that each point of a run requires, and the pressure that would really be there.

A `State` has the pressures that go with the question asked. Those may leave out what the supply has to spare, or a pump
that is being sought. They are corrected here, and nowhere else.
"""

from functools import cached_property
from typing import NamedTuple

from ..elements.supplies import Pump, without_pump
from ..network.wiring import INLET
from ..numerics.noise import net
from .problem import FlowSetBy, Problem
from .pump_duty import PumpDuty
from .state import State
from .stations import Station


class Snapshot(NamedTuple):
    """The pressures all along a run while water flows."""

    inlet: float
    after_pump: float  # the same as the inlet's, unless a pump has a place in the run
    stations: list[Station]

    def at(self, station: Station) -> float:
        return self.stations[station.stretch].pressure

    def at_start(self, problem: Problem, segment: int) -> float:
        """Gives the pressure at a segment's start: after any pump that stands there, and before its devices."""
        run = problem.run
        preceding = run.wiring.preceding[segment]
        if problem.pump_site and segment == problem.pump_site.segment:
            return self.after_pump
        if run.wiring.ends[segment][0] == INLET or preceding is None:
            return self.inlet
        return self.stations[run.stretches[preceding][-1]].pressure


class Pressures:
    """The pressures of a solved run: those that it requires, and those it has flowing, shut and at shut-off."""

    def __init__(self, problem: Problem, state: State, duty: PumpDuty | None, driven: State | None) -> None:
        """`driven` is the state at the flow that the supply drives, if that is not the flow of `state`."""
        self._problem = problem
        self._state = state
        self._driven = driven
        # A state starts from the required pressure where more would change the flows. Elsewhere it starts from the
        # supply's, which is short until a pump that is being sought makes it up.
        is_held_back = problem.run.follows_pressure and problem.flow_set_by is not FlowSetBy.SUPPLY
        self._starts_from_required = problem.circuit is not None or is_held_back
        self._weight = problem.run.liquid.specific_weight
        self._shut_off_head = _shut_off_head(problem, duty)
        self._source_static = self._static_of_source()
        self._pumped_static = self._static_beyond_pump()

    @cached_property
    def listed(self) -> Snapshot:
        """The pressures that the results list."""
        return self._snapshot(self._state)

    @cached_property
    def required(self) -> Snapshot:
        """The pressures when the run is fed with the least that carries this flow and meets every need."""
        return self._snapshot(self._state, self._state.required_pressure - self._state.fed_pressure)

    @cached_property
    def held_to_flow(self) -> Snapshot:
        """The pressures from the real supply, when valves at the outlets hold the flow to the one shown."""
        problem = self._problem
        state = self._state
        if self._starts_from_required:
            return self._snapshot(state, state.spare - (0.0 if problem.adds_pump else state.shortfall))
        return self._snapshot(state, state.spare + (state.shortfall if problem.adds_pump else 0.0))

    @cached_property
    def flowing(self) -> Snapshot:
        """The pressures from the real supply, at the flow that it drives."""
        return self._snapshot(self._driven) if self._driven else self.held_to_flow

    @property
    def at_flows_shown(self) -> Snapshot:
        """The pressures that agree with the flows shown. They are the real ones, unless those would drive others."""
        return self.required if self._starts_from_required else self.flowing

    def _snapshot(self, state: State, added: float = 0.0) -> Snapshot:
        """Gives a state's pressures, with more added wherever the supply or the pump reaches."""
        problem = self._problem
        after_pump = state.pump_ends.discharge if state.pump_ends else state.inlet_pressure
        if not added:
            return Snapshot(state.inlet_pressure, after_pump, state.stations)
        is_out_of_reach = problem.is_out_of_pumps_reach
        stations = [each if is_out_of_reach(each.segment) else each.fed_more(added) for each in state.stations]
        inlet = state.inlet_pressure if is_out_of_reach(0) else net(state.inlet_pressure, added)
        return Snapshot(inlet, net(after_pump, added), stations)

    def shut(self, segment: int, elevation: float, failed: int | None = None) -> float:
        """Gives the pressure in a segment with the end shut and any pump stopped.

        `failed` is a segment whose regulator has failed open.
        """
        level_with_inlet = self._pumped_static if self._is_pumped(segment) else self._source_static
        return net(self._held(level_with_inlet, segment, failed), -self._weight * elevation)

    def shut_off(self, segment: int, elevation: float, failed: int | None = None) -> float | None:
        """Gives the pressure in a segment with the end shut and the pump running. It is None if no pump feeds it."""
        if not self._is_pumped(segment):
            return None
        level_with_inlet = net(self._source_static, self._weight * self._shut_off_head)
        return net(self._held(level_with_inlet, segment, failed), -self._weight * elevation)

    def _held(self, static: float, segment: int, failed: int | None) -> float:
        """Gives what the regulators on the way to a segment let through. Both pressures are level with the inlet."""
        run = self._problem.run
        settings = [
            run.regulators[index].lowest_setting + self._weight * run.start_elevation(index)
            for index in run.regulated_by[segment]
            if index != failed
        ]
        is_fed = self._problem.source or self._shut_off_head
        # Whatever supply is then chosen, it is meant to reach the settings.
        return min(static, *settings) if settings and is_fed else min(settings, default=static)

    def _is_pumped(self, segment: int) -> bool:
        """Whether a pump feeds the segment. In a circuit it feeds them all, as the valve may be anywhere."""
        return self._shut_off_head > 0 and not self._problem.is_out_of_pumps_reach(segment)

    def _static_of_source(self) -> float:
        """Gives the pressure that feeds the run at no flow, without any pump, as it would be level with the inlet."""
        problem = self._problem
        if problem.circuit and problem.pump_site:
            if problem.circuit.fill_pressure is None:
                return self._weight * _top_of(problem)  # the least that fills the circuit
            return problem.circuit.fill_pressure + self._weight * problem.run.elevations[problem.pump_site.node]
        if problem.source or self._shut_off_head:
            return without_pump(problem.source).static
        return max(self._state.required_pressure, 0.0)  # whatever supplies the run has at least this much

    def _static_beyond_pump(self) -> float:
        """Gives the pressure beyond a stopped pump, as it would be level with the inlet.

        The pump's check valve holds the water up to the highest point that the pump has filled.
        """
        if self._problem.circuit:
            return self._source_static
        reach = self._source_static + self._weight * self._shut_off_head
        return max(self._source_static, min(self._weight * _top_of(self._problem), reach))


def _shut_off_head(problem: Problem, duty: PumpDuty | None) -> float:
    """Gives the pump's head at no flow, or zero if there is no pump. One with no curve has at least its duty's head."""
    if isinstance(problem.supply, Pump):
        return problem.supply.curve.head(0.0)
    has_pump = problem.adds_pump or problem.pump_site is not None
    return duty.head if has_pump and duty else 0.0


def _top_of(problem: Problem) -> float:
    """Gives the elevation of the highest point that a pump feeds."""
    run = problem.run
    if problem.circuit:
        return max(*run.elevations.values(), *problem.circuit.turning_heights.values())
    fed = (ends for index, ends in enumerate(run.wiring.ends) if index not in problem.suction_side)
    return max(run.elevations[node] for ends in fed for node in ends)
