"""What each regulator of a solved run does, and whether its setting leaves enough for the points beyond it."""

from contextlib import suppress
from math import inf
from typing import NamedTuple

from ..elements.devices import Regulator, pressure_after
from ..network.regulation import setting_lacking
from ..numerics.noise import net
from ..refusal import Unsolvable
from .needs import needs_to_meet
from .pressures import Snapshot
from .problem import Problem
from .state import State
from .stations import Station


class Regulation(NamedTuple):
    """One regulator, with the pressures on its two sides."""

    segment: int
    position: int  # among its segment's devices
    regulator: Regulator
    before: float
    after: float

    @property
    def drop(self) -> float:
        return net(self.before, -self.after)

    @property
    def is_wide_open(self) -> bool:
        return not self.drop


def regulations_in(problem: Problem, snapshot: Snapshot, index: int) -> list[Regulation]:
    """Lists what the regulators of one segment do, in their order."""
    devices = problem.run.segments[index].devices
    found = []
    for position, device in enumerate(devices):
        if isinstance(device, Regulator):
            flow = snapshot.stations[problem.run.stretches[index][0]].flow
            before = pressure_after(devices[:position], snapshot.at_start(problem, index), flow)
            found.append(Regulation(index, position, device, before, device.leaves(before, flow)))
    return found


class LowSetting(NamedTuple):
    """A regulator that leaves a point less than it needs, whatever the pressure before it."""

    segment: int
    position: int  # among its segment's devices
    regulator: Regulator
    point: Station  # the one that is furthest short


def low_setting(problem: Problem, state: State) -> LowSetting | None:
    """Finds the regulator that leaves a point furthest short, if any does."""
    run = problem.run
    if not run.regulators:
        return None
    point = min(state.stations, key=lambda station: station.most_spare)
    if point.most_spare >= 0:
        return None
    starts = {index: state.stations[run.stretches[index][0]] for index in run.regulated_by[point.segment]}
    index = min(starts, key=lambda index: starts[index].headroom)
    devices = run.segments[index].devices
    regulators = {position: each for position, each in enumerate(devices) if isinstance(each, Regulator)}

    def most_left(position: int) -> float:
        """The most that the segment's devices leave, if this is the first that regulates."""
        return pressure_after(devices[position:], inf, starts[index].flow)

    position = min(reversed(regulators), key=most_left)
    return LowSetting(index, position, regulators[position], point)


def setting_needed(problem: Problem, state: State, low: LowSetting) -> float | None:
    """Gives the setting at which the points beyond a regulator would just get what they need, if any would."""
    if not problem.run.follows_pressure:
        return low.regulator.setting - low.point.most_spare
    stretch = problem.run.stretches[low.segment][0]
    with suppress(Unsolvable):
        return low.regulator.setting + setting_lacking(state.network, stretch, needs_to_meet(problem, state.network))
    return None
