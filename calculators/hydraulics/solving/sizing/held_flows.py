"""Where sizes change no flow, a smaller pipe only adds its own loss. So most can be ruled out without the solver."""

from ...network.run import Segment
from ..limits import Limit, Reading
from ..losses import SegmentLoss
from ..problem import SLACK, LossLimit, Problem
from ..state import State
from ..stations import needy_stations


class HeldFlows:
    def __init__(self, problem: Problem, state: State) -> None:
        self.problem = problem
        self.state = state
        self.run = problem.run
        self.needy = set(needy_stations(problem, state.stations))

    def _adds_only_its_own_loss(self, index: int) -> bool:
        """And adds it alike to every point beyond. A change of size costs the next segment something too."""
        run = self.run
        wiring = self.run.wiring
        following = (run.segments[other] for other in wiring.joined[wiring.ends[index][1]] if other != index)
        is_felt = any(callable(fitting.k) for segment in following for fitting, _ in segment.fittings)
        return not run.follows_pressure and not (is_felt or wiring.two_way or run.segments[index].stretch_count > 1)

    def surely_broken(self, index: int, smaller: Segment) -> dict[Limit, Reading]:
        """With `smaller` in the segment's place. If there are none, only the solver can say whether it will do."""
        if not self._adds_only_its_own_loss(index):
            return {}
        problem = self.problem
        state = self.state
        run = self.run
        lost = self.state.losses_to
        now = state.loss.segments[index]
        end = state.stations[run.stretches[index][-1]]
        segment_loss = SegmentLoss(run, index, now.flows, smaller)
        weight = run.liquid.specific_weight
        beyond = [state.stations[stretch] for other in run.wiring.branch(index) for stretch in run.stretches[other]]
        extra = segment_loss.total - now.total
        found = {}
        spare = {each: each.spare for each in beyond if each in self.needy}
        if problem.is_held_to_supply and spare:
            weakest = min(spare, key=spare.__getitem__)
            found[Limit.SUPPLY] = Reading(
                lost[weakest.stretch] + extra, lost[weakest.stretch] + spare[weakest] / weight, weakest
            )
        if problem.loss_limit is LossLimit.GRADIENT:
            found[Limit.LOSS] = Reading(segment_loss.gradient, problem.loss, end)
        elif problem.loss_limit is LossLimit.TOTAL:
            furthest = max(beyond, key=lambda each: lost[each.stretch])
            found[Limit.LOSS] = Reading(lost[furthest.stretch] + extra, problem.loss, furthest)
        if problem.max_velocity:
            found[Limit.VELOCITY] = Reading(segment_loss.velocity, problem.max_velocity, end)
        return {limit: reading for limit, reading in found.items() if reading.overshoot > SLACK}
