"""Predicting what one smaller size would do, without working out a whole `State` for it.

Most of the sizes that a search tries are too small. Ruling them out this way makes a large tree much quicker to size.
"""

from ...elements.friction import area
from ...elements.outlets import OutletKind
from ...network.resistance import resistance_of
from ...network.run import Run, Segment
from ...network.solver import balance
from ...network.wiring import INLET
from ...numerics.noise import net
from ...refusal import Unsolvable
from ..limits import Conditions, conditions_in
from ..losses import SegmentLoss
from ..problem import LossLimit, Problem
from ..state import State, feed_of
from ..stations import governing_station, needy_stations
from .zones import valve_head, ways_round

_CLOSE_ENOUGH = 1e-7  # a prediction only rules a size out, and its figures are shown to four digits


def _bore_matters_beyond(run: Run, index: int) -> bool:
    """Whether an open end, or a fitting in the next segment such as a change of size, goes by this segment's bore."""
    outlet = run.segments[index].outlet
    if outlet and outlet.kind is OutletKind.OPEN:
        return True
    _, end = run.wiring.ends[index]
    following = (run.segments[other] for other in run.wiring.joined[end] if other != index)
    return any(callable(fitting.k) for segment in following for fitting, _ in segment.fittings)


class HeldFlows:
    """A solved run, from which the conditions with one segment made smaller are predicted.

    Where sizes change no flow, a smaller pipe only adds its own loss to every point beyond it.
    """

    def __init__(self, problem: Problem, state: State) -> None:
        self.problem = problem
        self.state = state
        self.needy = needy_stations(problem, state.stations)

    def _adds_only_its_own_loss(self, index: int) -> bool:
        """Whether a change of this segment's size costs every point beyond it the same, and changes nothing else."""
        run = self.problem.run
        is_plain_tree = not (run.wiring.two_way or run.regulators)
        return is_plain_tree and run.segments[index].stretch_count == 1 and not _bore_matters_beyond(run, index)

    def conditions_with(self, index: int, smaller: Segment) -> Conditions | None:
        """Predicts the conditions with `smaller` in the segment's place. It gives None if only the solver can tell."""
        if not self._adds_only_its_own_loss(index):
            return None
        run = self.problem.run
        stations = self.state.stations
        present_loss = self.state.loss.segments[index]
        smaller_loss = SegmentLoss(run, index, present_loss.flows, smaller)
        extra_head = smaller_loss.total - present_loss.total

        losses_to = list(self.state.losses_to)
        pressures = [station.pressure for station in stations]
        for segment in run.wiring.branch(index):
            for stretch in run.stretches[segment]:
                losses_to[stretch] += extra_head
                pressures[stretch] -= extra_head * run.liquid.specific_weight

        spares = [pressures[station.stretch] - (station.need or 0.0) for station in self.needy]
        margin = min(spares)
        governing = self.needy[spares.index(margin)]
        if margin < 0 and self.problem.supply is None:
            # With no supply to run short, the inlet or a pump with no curve makes up what is lacking.
            for station in stations:
                if station.segment not in self.problem.suction_side:
                    pressures[station.stretch] -= margin
        return Conditions(
            stations=stations,
            pressures=pressures,
            losses_to=losses_to,
            segment_losses={index: smaller_loss},
            governing=governing,
            path_loss=losses_to[governing.stretch],
            margin=margin,
        )


class RebalancedFlows:
    """A solved run whose outlets follow pressure, from which the conditions with one smaller segment are predicted.

    One smaller pipe changes every flow, so the solver balances the network again. That is still quicker than a new
    `State`, since only that one segment and the figures that the limits read are made afresh.
    """

    def __init__(self, problem: Problem, state: State) -> None:
        self.problem = problem
        self.state = state
        self.network = state.network
        self.feed = feed_of(problem, self.network)
        self.areas = [area(problem.run.segments[station.segment].bore) for station in state.stations]

    def conditions_with(self, index: int, smaller: Segment) -> Conditions | None:
        """Predicts the conditions with `smaller` in the segment's place. It gives None if only a `State` can tell."""
        problem = self.problem
        run = problem.run
        if run.regulators or _bore_matters_beyond(run, index):
            return None
        network = self.network.with_resistances(run.stretches[index], resistance_of(run, index, smaller))
        try:
            found = balance(network, self.feed, self.state.balance, _CLOSE_ENOUGH)
        except Unsolvable:
            return None

        stations = self.state.stations
        pressures = [found.pressures[network.stretches[station.stretch].end] for station in stations]
        governing = governing_station(problem, stations, pressures)
        # What the pressure has fallen by, and the height has not taken, was lost.
        at_inlet = found.pressures[INLET]
        losses_to = [
            (at_inlet - pressure) / network.weight - station.elevation
            for station, pressure in zip(stations, pressures, strict=True)
        ]
        if site := problem.pump_site:
            # The run was solved with the pump at the inlet, so its suction side has yet to lose what the pump adds.
            added = at_inlet - site.source.pressure(found.inflow)
            for segment in site.suction_side:
                for stretch in run.stretches[segment]:
                    pressures[stretch] -= added
        return Conditions(
            stations=stations,
            pressures=pressures,
            losses_to=losses_to,
            segment_losses=self._segments_at_risk(index, smaller, found.flows),
            governing=governing,
            path_loss=losses_to[governing.stretch],
            margin=net(problem.supply.pressure(found.inflow), -at_inlet) if problem.supply else 0.0,
        )

    def _segments_at_risk(self, index: int, smaller: Segment, flows: list[float]) -> dict[int, SegmentLoss]:
        """Gives the losses of the segments that may be the worst, by velocity or by friction rate."""
        run = self.problem.run
        velocities = [abs(flow) / section for flow, section in zip(flows, self.areas, strict=False)]
        fastest = self.state.stations[velocities.index(max(velocities))].segment
        has_rate_limit = self.problem.loss_limit is LossLimit.GRADIENT
        at_risk = range(len(run.segments)) if has_rate_limit else sorted({index, fastest})
        losses = {}
        for each in at_risk:
            own = run.stretches[each]
            losses[each] = SegmentLoss(run, each, flows[own.start : own.stop], smaller if each == index else None)
        return losses


class DesignFlows:
    """A balanced circuit, from which the conditions with one segment made smaller are predicted.

    No flow changes. The valves of the zones that the segment serves open to make up its loss, until one is wide open.
    Only the rest adds to the pump's head.
    """

    def __init__(self, problem: Problem, state: State) -> None:
        self.problem = problem
        self.state = state
        self.least_valve_head: dict[int, float] = {}  # among the zones that each segment serves
        for zone, way in ways_round(problem.run).items():
            head = valve_head(problem.run, zone)
            for index in way:
                self.least_valve_head[index] = min(head, self.least_valve_head.get(index, head))

    def conditions_with(self, index: int, smaller: Segment) -> Conditions | None:
        """Predicts the conditions with `smaller` in the segment's place. It gives None if only a `State` can tell."""
        run = self.problem.run
        state = self.state
        if _bore_matters_beyond(run, index):
            return None
        present_loss = state.loss.segments[index]
        smaller_loss = SegmentLoss(run, index, present_loss.flows, smaller)
        extra_head = max(smaller_loss.total - present_loss.total - self.least_valve_head.get(index, 0.0), 0.0)
        present = conditions_in(state)
        losses_to = list(present.losses_to)
        losses_to[state.governing.stretch] += extra_head
        return present._replace(
            losses_to=losses_to,
            segment_losses={index: smaller_loss},
            path_loss=present.path_loss + extra_head,
            margin=present.margin - extra_head * run.liquid.specific_weight,
        )


Predictor = HeldFlows | RebalancedFlows | DesignFlows


def predictor_for(problem: Problem, state: State) -> Predictor:
    if problem.run.zones:
        return DesignFlows(problem, state)
    return RebalancedFlows(problem, state) if problem.run.follows_pressure else HeldFlows(problem, state)
