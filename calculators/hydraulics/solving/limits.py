"""The limits that pipe is sized to. Each is stated here once, as a class.

Sizing asks three things of a limit. It asks how a run stands against it, whether that run was solved or only predicted
by `sizing/predictions.py`. For `sizing/plan.py` it asks whether one segment's size breaks it whatever the others are,
and what heads it allows along the run.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from math import inf
from typing import ClassVar, NamedTuple

from ..numerics.noise import net
from ..refusal import Reason, Unsolvable
from .losses import SegmentLoss
from .problem import SLACK, LossLimit, Problem, Unknown
from .state import State, pressure_spread
from .stations import Station, needy_stations

_MOST_THROTTLED = 5  # with only a spread to meet, the inlet is planned at up to this many times the outlets' pressure


class Limit(StrEnum):
    """The limits, as results name them. Each has its field's name, except the supply, which has several fields."""

    SUPPLY = "supply"
    SETTING = "device"
    LOSS = "loss"
    VELOCITY = "max_velocity"
    VARIATION = "max_variation"


@dataclass(frozen=True, slots=True)
class Comparison:
    """A figure, and the most that it is allowed to be."""

    value: float
    most: float

    @property
    def overshoot(self) -> float:
        """How far the figure is over its limit, as a share of the larger of the two. It is negative when under."""
        if self.value == inf:
            return 1.0
        return (self.value - self.most) / (max(self.value, abs(self.most)) or 1.0)

    @property
    def is_broken(self) -> bool:
        return self.overshoot > SLACK


@dataclass(frozen=True, slots=True)
class Reading(Comparison):
    """A comparison with a limit, taken where the run is worst. For a limit on a segment, `at` is that segment's end."""

    at: Station


class Conditions(NamedTuple):
    """The figures that the limits are read from. They come from a solved state, or from a prediction of one."""

    stations: list[Station]  # these only name the places; their own pressures may be out of date
    pressures: list[float]  # at each station
    losses_to: list[float]  # the head lost from the inlet to each station
    segment_losses: Mapping[int, SegmentLoss]  # a segment that is known to be within the limits may be left out
    governing: Station
    path_loss: float  # from the inlet to the governing station
    margin: float  # the pressure that the supply has to spare


def conditions_in(state: State) -> Conditions:
    return Conditions(
        stations=state.stations,
        pressures=[station.pressure for station in state.stations],
        losses_to=state.losses_to,
        segment_losses=dict(enumerate(state.loss.segments)),
        governing=state.governing,
        path_loss=state.loss.total,
        margin=state.margin or 0.0,
    )


@dataclass
class HeadsAllowed:
    """The heads, above the inlet's elevation, that a plan must keep within."""

    least: list[float]  # at each station
    most: list[float]
    most_at_inlet: float


class Rule(ABC):
    """One limit, as it applies to one problem."""

    limit: ClassVar[Limit]

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.weight = problem.run.liquid.specific_weight

    @abstractmethod
    def reading(self, conditions: Conditions) -> Reading | None:
        """Reads the limit where the run is worst, whether or not that is on the governing path."""

    def rules_out(self, segment_loss: SegmentLoss) -> bool:
        """Whether a segment breaks the limit by itself, whatever the sizes of the others."""
        return False

    def narrow(self, heads: HeadsAllowed, state: State, inflow: float) -> None:
        """Narrows the heads to those that meet the limit, for a plan that starts from `state` and carries `inflow`."""
        return

    def _keep_needs_met(self, heads: HeadsAllowed, state: State) -> None:
        """Holds every point to its need. Where a flow or the supply sets the pressures, the weakest stays as it is."""
        needy = needy_stations(self.problem, state.stations)
        self._hold_above_needs(heads, needy, _least_spare(needy, state))

    def _hold_above_needs(self, heads: HeadsAllowed, stations: list[Station], spare: float) -> None:
        """Sets the least head at each of these stations to its need, plus the pressure `spare`."""
        for station in stations:
            heads.least[station.stretch] = station.elevation + ((station.need or 0.0) + spare) / self.weight


def _least_spare(stations: list[Station], state: State) -> float:
    """The least pressure that any of these stations has beyond its need, with the inlet at its required pressure."""
    at_required = (station.fed_more(state.required_pressure - state.fed_pressure) for station in stations)
    # What a low setting leaves short is for the sizes to make up.
    return min(station.spare - min(station.most_spare, 0.0) for station in at_required)


class SupplyRule(Rule):
    """The run may lose no more than the supply can spare."""

    limit = Limit.SUPPLY

    def reading(self, conditions: Conditions) -> Reading:
        lost = conditions.path_loss
        return Reading(lost, lost + conditions.margin / self.weight, conditions.governing)

    def narrow(self, heads: HeadsAllowed, state: State, inflow: float) -> None:
        self._keep_needs_met(heads, state)
        if self.problem.supply:
            heads.most_at_inlet = self.problem.supply.pressure(inflow) / self.weight


class SettingRule(Rule):
    """The pipe beyond a regulator may lose no more than its setting can spare, whatever the supply."""

    limit = Limit.SETTING

    def _held(self, stations: list[Station]) -> list[Station]:
        """Lists the points beyond a regulator whose needs are to be met, and not only checked."""
        if not (self.problem.run.regulators and self.problem.meets_needs):
            return []
        return [station for station in stations if station.most_spare < inf]

    def reading(self, conditions: Conditions) -> Reading | None:
        weakest = min(self._held(conditions.stations), key=lambda station: station.most_spare, default=None)
        if weakest is None:
            return None
        lost = conditions.losses_to[weakest.stretch]
        return Reading(lost, lost + weakest.most_spare / self.weight, weakest)

    def narrow(self, heads: HeadsAllowed, state: State, inflow: float) -> None:
        held = self._held(state.stations)
        self._hold_above_needs(heads, held, spare=0.0)
        if held and heads.most_at_inlet == inf:
            # Nothing limits the inlet, so it is given as much again to lose before the regulators as there is beyond.
            highest = max(heads.least[station.stretch] + station.most_spare / self.weight for station in held)
            heads.most_at_inlet = 2 * highest - min(heads.least[station.stretch] for station in held)


class CheckedNeedRule(Rule):
    """A junction must have the pressure that it needs, even where the inlet's pressure is not set to meet that need.

    That is so on a pump's suction side, and wherever the inlet's flow or the supply drives the outlets.
    """

    limit = Limit.SUPPLY

    def reading(self, conditions: Conditions) -> Reading | None:
        problem = self.problem
        is_driven = not problem.meets_needs
        if not (is_driven or problem.suction_side):
            return None
        shortfalls = {
            station: station.need - pressure
            for station, pressure in zip(conditions.stations, conditions.pressures, strict=True)
            if station.need is not None
            and not station.outlet
            and (is_driven or station.segment in problem.suction_side)
            and net(pressure, -station.need) < 0
        }
        if not shortfalls:
            return None
        weakest = max(shortfalls, key=shortfalls.__getitem__)
        lost = conditions.losses_to[weakest.stretch]
        return Reading(lost, lost - shortfalls[weakest] / self.weight, weakest)


class OutletNeedRule(Rule):
    """Every outlet must have its need, at what the supply really gives it. Only their number is held to this."""

    limit = Limit.SUPPLY

    def reading(self, conditions: Conditions) -> Reading:
        weakest = min((each for each in conditions.stations if each.outlet), key=lambda station: station.spare)
        lost = conditions.losses_to[weakest.stretch]
        return Reading(lost, lost + net(weakest.pressure, -(weakest.need or 0.0)) / self.weight, weakest)


class SpreadRule(Rule):
    """The outlets' pressures may differ by no more than a share of their mean.

    With `from_first`, the spread is measured down from the first outlet's pressure, and not from the highest.
    `sizing/bore.py` and `most_outlets.py` search on that spread first.
    """

    limit = Limit.VARIATION

    def __init__(self, problem: Problem, most: float, from_first: bool) -> None:
        super().__init__(problem)
        self.most = most
        self.from_first = from_first

    def reading(self, conditions: Conditions) -> Reading:
        outlets = [station for station in conditions.stations if station.outlet]
        pressures = [conditions.pressures[outlet.stretch] for outlet in outlets]
        spread = pressure_spread(pressures, self.from_first)
        weakest = outlets[pressures.index(min(pressures))]
        return Reading(inf if spread is None else spread, self.most, weakest)

    def narrow(self, heads: HeadsAllowed, state: State, inflow: float) -> None:
        self._keep_needs_met(heads, state)
        outlets = state.outlets
        mean_head = max(sum(outlet.pressure for outlet in outlets) / len(outlets), 0.0) / self.weight
        # A draw-off may hold the outlets above their own need, and their spread then starts from there.
        spare = _least_spare(outlets, state)
        highest = (max(outlet.need or 0.0 for outlet in outlets) + spare) / self.weight
        highest += mean_head * self.most * state.flow / inflow
        self._hold_above_needs(heads, outlets, spare)
        for outlet in outlets:
            heads.most[outlet.stretch] = outlet.elevation + highest
        if heads.most_at_inlet == inf:
            heads.most_at_inlet = max(heads.least) + _MOST_THROTTLED * mean_head


class TotalLossRule(Rule):
    """The head lost from the inlet to any point may be no more than the loss that was given."""

    limit = Limit.LOSS

    def reading(self, conditions: Conditions) -> Reading:
        worst = max(conditions.losses_to)
        return Reading(worst, self.problem.loss, conditions.stations[conditions.losses_to.index(worst)])

    def narrow(self, heads: HeadsAllowed, state: State, inflow: float) -> None:
        if heads.most_at_inlet == inf:
            heads.most_at_inlet = 0.0  # nothing else fixes the inlet's head, so any datum will do
        else:
            heads.most_at_inlet = min(heads.most_at_inlet, max(heads.least) + self.problem.loss)
        heads.least = [max(head, heads.most_at_inlet - self.problem.loss) for head in heads.least]


class _SegmentRule(Rule):
    """A limit that each segment must meet by itself."""

    def __init__(self, problem: Problem, most: float) -> None:
        super().__init__(problem)
        self.most = most

    @abstractmethod
    def measure(self, segment_loss: SegmentLoss) -> float: ...

    def reading(self, conditions: Conditions) -> Reading:
        values = {index: self.measure(each) for index, each in conditions.segment_losses.items()}
        worst = max(values, key=values.__getitem__)
        return Reading(values[worst], self.most, conditions.stations[self.problem.run.stretches[worst][-1]])

    def rules_out(self, segment_loss: SegmentLoss) -> bool:
        return Comparison(self.measure(segment_loss), self.most).is_broken


class FrictionRateRule(_SegmentRule):
    """No stretch of straight pipe may lose more per length than the rate that was given."""

    limit = Limit.LOSS

    def measure(self, segment_loss: SegmentLoss) -> float:
        return max(segment_loss.gradients)


class VelocityRule(_SegmentRule):
    """The liquid may run no faster than the limit in any segment."""

    limit = Limit.VELOCITY

    def measure(self, segment_loss: SegmentLoss) -> float:
        return segment_loss.top_velocity


def rules_of(problem: Problem, spread_from_first: bool = False) -> list[Rule]:
    """Lists the limits that apply to a problem, in the order in which they narrow a plan's heads."""
    rules: list[Rule] = []
    if problem.is_held_to_supply:
        rules.append(SupplyRule(problem))
    rules += [SettingRule(problem), CheckedNeedRule(problem)]
    if problem.unknown is Unknown.OUTLETS and problem.supply:
        rules.append(OutletNeedRule(problem))
    if problem.max_variation and problem.run.outlet_count > 1:
        rules.append(SpreadRule(problem, problem.max_variation, spread_from_first))
    if problem.loss_limit is LossLimit.TOTAL:
        rules.append(TotalLossRule(problem))
    if problem.loss_limit is LossLimit.GRADIENT:
        rules.append(FrictionRateRule(problem, problem.loss))
    if problem.max_velocity:
        rules.append(VelocityRule(problem, problem.max_velocity))
    return rules


def readings(problem: Problem, conditions: Conditions, spread_from_first: bool = False) -> dict[Limit, Reading]:
    """Reads every limit that applies. Where two rules share a limit's name, the later one's reading is kept."""
    rules = rules_of(problem, spread_from_first)
    found = {rule.limit: reading for rule in rules if (reading := rule.reading(conditions))}
    return {limit: found[limit] for limit in Limit if limit in found}


def limits_broken(problem: Problem, conditions: Conditions, spread_from_first: bool = False) -> dict[Limit, Reading]:
    found = readings(problem, conditions, spread_from_first)
    return {limit: reading for limit, reading in found.items() if reading.is_broken}


def heads_allowed(problem: Problem, state: State, inflow: float) -> HeadsAllowed:
    """Gives the heads that meet every limit, for a plan that starts from `state` and carries `inflow`."""
    count = len(state.stations)
    heads = HeadsAllowed(least=[-inf] * count, most=[inf] * count, most_at_inlet=inf)
    for rule in rules_of(problem):
        rule.narrow(heads, state, inflow)
    return heads


def unmet_need(problem: Problem, state: State) -> Station | None:
    """Finds the junction that is furthest short of a need that is only checked."""
    reading = CheckedNeedRule(problem).reading(conditions_in(state))
    return reading.at if reading else None


class SupplyShort(Unsolvable):
    """The supply falls short even in this state, which asks the least of it."""

    def __init__(self, at_best: State) -> None:
        super().__init__(Reason.SUPPLY_SHORT)
        self.at_best = at_best


class NothingFits(Unsolvable):
    """Even the largest pipe that is allowed breaks these limits."""

    def __init__(self, at_best: State, broken: dict[Limit, Reading], held_down_by: int | None = None) -> None:
        super().__init__(Reason.NOTHING_FITS)
        self.at_best = at_best  # the run in that pipe
        self.broken = broken
        self.held_down_by = held_down_by  # a segment whose size is given, and which limits the sizes beyond it
