"""The head that a run loses at given flows, segment by segment and along a path."""

from math import copysign
from typing import NamedTuple

import numpy as np

from ..elements.friction import area, reynolds
from ..network.path import Leg
from ..network.resistance import resistance_of
from ..network.run import Run, Segment
from ..numerics.noise import net


class SegmentLoss:
    """Only its flows have a sign. Velocities and losses are the same whichever way the water runs."""

    def __init__(self, run: Run, index: int, flows: list[float], instead: Segment | None = None) -> None:
        """`flows` are those in each stretch between its outlets. `instead` stands in for the run's own segment."""
        self.segment = instead or run.segments[index]
        self.flows = flows
        self.resistance = resistance_of(run, index, instead)
        self.flow = flows[0]  # where it starts, as are the velocity and the Reynolds number
        self.velocity = abs(self.flow) / area(self.segment.bore)
        self.top_velocity = max(abs(flows[0]), abs(flows[-1])) / area(self.segment.bore)
        self.reynolds = reynolds(self.velocity, self.segment.bore, run.liquid.kinematic_viscosity)
        self.inlet_gradient = self.gradient = self.resistance.gradient(self.flow)
        self.gradients = [self.gradient]
        if len(flows) > 1:
            gradients = self.resistance.law(np.abs(flows), self.segment.bore, self.resistance.wall)
            self.gradients = gradients.tolist()
            self.gradient = float(gradients.mean())
        self.friction = self.gradient * self.segment.length
        self.fittings = self.resistance.fittings_loss(self.flow)
        self.total = self.friction + self.fittings


class LegLoss(NamedTuple):
    """In the direction of the path, so negative where that is against the flow."""

    length: float
    rise: float
    friction: float
    fittings: float


def _leg_loss(segment_loss: SegmentLoss, leg: Leg, first_stretch: int) -> LegLoss:
    positions = [stretch - first_stretch for stretch in leg.stretches]
    share = len(positions) / len(segment_loss.flows)
    backwards = any(leg.direction * segment_loss.flows[each] < 0 for each in positions)
    friction = segment_loss.friction
    fittings = segment_loss.fittings if 0 in positions else 0.0
    if share < 1 or backwards:
        gradients = (
            copysign(segment_loss.gradients[each], leg.direction * segment_loss.flows[each]) for each in positions
        )
        friction = sum(gradients) * segment_loss.resistance.length
        fittings = -fittings if leg.direction * segment_loss.flow < 0 else fittings
    return LegLoss(
        share * segment_loss.segment.length, leg.direction * share * segment_loss.segment.rise, friction, fittings
    )


class RunLoss:
    def __init__(self, run: Run, flows: list[float], path: list[Leg]) -> None:
        """`flows` are those in each stretch. The sums are along the `path`."""
        self.segments = [
            SegmentLoss(run, index, flows[own.start : own.stop]) for index, own in enumerate(run.stretches)
        ]
        self.legs = [_leg_loss(self.segments[leg.segment], leg, run.stretches[leg.segment].start) for leg in path]
        self.length = sum((leg.length for leg in self.legs), 0.0)
        self.rise = net(0.0, *(leg.rise for leg in self.legs))
        self.total = sum((leg.friction + leg.fittings for leg in self.legs), 0.0)
        self.friction = sum((leg.friction for leg in self.legs), 0.0)
        self.fittings = sum((leg.fittings for leg in self.legs), 0.0)
        # Straight-pipe friction, averaged over the length.
        self.gradient = self.friction / self.length if run.segments[1:] and self.length else self.segments[0].gradient
