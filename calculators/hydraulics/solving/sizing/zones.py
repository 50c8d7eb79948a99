"""Sizing a balanced circuit, in which the design flows settle the flow in every pipe that is sized.

Each zone's way round may lose no more than the pump's head. The ways share both a supply and a return, so they make no
tree, and `plan.py` cannot plan them.
"""

from itertools import pairwise

import numpy as np

from ...network.run import Run
from ...network.wiring import INLET
from ...numerics.noise import NEARLY_ZERO
from ..limits import heads_allowed, rules_of
from ..losses import SegmentLoss
from ..problem import Problem
from ..state import State
from .choices import Choices, Design


def ways_round(run: Run) -> dict[int, list[int]]:
    """Gives the segments on one way round by each zone."""
    wiring = run.wiring
    supply = wiring.ways_from(INLET, run.zones)
    back = wiring.ways_from(wiring.exit, run.zones)
    return {zone: [*supply[wiring.ends[zone][0]], zone, *back[wiring.ends[zone][1]]] for zone in run.zones}


def valve_head(run: Run, zone: int) -> float:
    """Gives the head that a zone's valve takes at its design flow."""
    return run.valve_drop(zone, run.segments[zone].design_flow) / run.liquid.specific_weight


def _losses_by_size(choices: Choices, problem: Problem, state: State, index: int) -> dict[int, float]:
    """Gives a segment's loss in each size that it may take, by its place. The largest is never ruled out."""
    rules = rules_of(problem)
    flows = state.loss.segments[index].flows
    losses = {
        place: SegmentLoss(problem.run, index, flows, choices.segment(index, place)) for place in choices.places(index)
    }
    return {
        place: loss.total
        for place, loss in losses.items()
        if place == choices.largest[index] or not any(rule.rules_out(loss) for rule in rules)
    }


def plan_for_zones(choices: Choices, problem: Problem, state: State, allowance: float) -> Design | None:
    """Plans the pipe, with the head divided by `allowance`. It gives None if nothing will do.

    It starts from the smallest sizes. Each step enlarges the segment that most cuts the zones' excess for its pipe.
    """
    run = problem.run
    heads = heads_allowed(problem, state, state.flow)
    most_head = (heads.most_at_inlet - heads.least[state.governing.stretch]) / allowance
    ways = ways_round(run)
    serves = np.array([[index in way for way in ways.values()] for index in choices.to_size])
    excess = np.array([state.loss.total - valve_head(run, zone) - most_head for zone in ways])
    design = list(choices.largest)
    steps = []  # for each segment, the steps up that are left: the place reached, the head saved and the pipe added
    for index, served in zip(choices.to_size, serves, strict=True):
        losses = _losses_by_size(choices, problem, state, index)
        design[index] = min(losses)
        excess += served * (losses[design[index]] - state.loss.segments[index].total)
        steps.append(
            [
                (larger, losses[place] - losses[larger], choices.pipe_in(index, larger) - choices.pipe_in(index, place))
                for place, larger in pairwise(losses)
            ]
        )

    while excess.max() > 0:
        _, saved, added = np.array([left[0] if left else (0, 0.0, 0.0) for left in steps]).T
        gains = saved * serves[:, excess > 0].sum(axis=1)
        if not (gains > 0).any():
            return None
        best = int((gains / np.maximum(added, NEARLY_ZERO)).argmax())
        design[choices.to_size[best]], head_saved, _ = steps[best].pop(0)
        excess -= serves[best] * head_saved
    return choices.with_feeders_raised(tuple(design))
