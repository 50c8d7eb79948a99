"""Predicting what a smaller size would do, without calling the solver.

Where sizes change no flow, a smaller pipe only adds its own loss to every point beyond it. Most sizes that are too
small can be ruled out that way, which makes a large tree much quicker to size.
"""

from ...network.run import Segment
from ..limits import Conditions
from ..losses import SegmentLoss
from ..problem import Problem
from ..state import State
from ..stations import needy_stations


class HeldFlows:
    """A solved run, from which the conditions with one segment made smaller are predicted."""

    def __init__(self, problem: Problem, state: State) -> None:
        self.problem = problem
        self.state = state
        self.needy = needy_stations(problem, state.stations)

    def _adds_only_its_own_loss(self, index: int) -> bool:
        """Whether a change of this segment's size costs every point beyond it the same, and changes nothing else."""
        run = self.problem.run
        wiring = run.wiring
        if run.follows_pressure or wiring.two_way or run.segments[index].stretch_count > 1:
            return False
        # A fitting in the next segment, such as a change of size, may depend on this one's bore.
        _, end = wiring.ends[index]
        following = (run.segments[other] for other in wiring.joined[end] if other != index)
        return not any(callable(fitting.k) for segment in following for fitting, _ in segment.fittings)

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
