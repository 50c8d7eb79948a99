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
    """The velocity in one segment and the head that it loses, at given flows.

    Only its flows have a sign. Its velocities and losses are the same whichever way the water runs.
    """

    def __init__(self, run: Run, index: int, flows: list[float], instead: Segment | None = None) -> None:
        """`flows` are those in each stretch between its outlets. `instead` stands in for the run's own segment."""
        self.segment = instead or run.segments[index]
        self.flows = flows
        self.resistance = resistance_of(run, index, instead)
        # The flow, the velocity and the Reynolds number are those at the segment's start.
        self.flow = flows[0]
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
    """What one leg of a path adds to it. A loss is negative where the path goes against the flow."""

    length: float
    rise: float
    friction: float
    fittings: float


def _leg_loss(segment_loss: SegmentLoss, leg: Leg, first_stretch: int) -> LegLoss:
    """Gives what the leg adds to its path. `first_stretch` is the number of the segment's own first stretch."""
    segment = segment_loss.segment
    positions = [stretch - first_stretch for stretch in leg.stretches]
    share = len(positions) / segment.stretch_count
    flows_along_path = {position: leg.direction * segment_loss.flows[position] for position in positions}
    friction = segment_loss.friction
    fittings = segment_loss.fittings if 0 in positions else 0.0
    if share < 1 or min(flows_along_path.values(), default=0.0) < 0:
        gradients = (copysign(segment_loss.gradients[position], flow) for position, flow in flows_along_path.items())
        friction = sum(gradients) * segment_loss.resistance.length
        if leg.direction * segment_loss.flow < 0:
            fittings = -fittings
    return LegLoss(share * segment.length, leg.direction * share * segment.rise, friction, fittings)


class RunLoss:
    """The losses of every segment of a run, and their sums along one path."""

    def __init__(self, run: Run, flows: list[float], path: list[Leg]) -> None:
        """`flows` are those in each stretch of the run."""
        self.segments = [
            SegmentLoss(run, index, flows[own.start : own.stop]) for index, own in enumerate(run.stretches)
        ]
        self.legs = [_leg_loss(self.segments[leg.segment], leg, run.stretches[leg.segment].start) for leg in path]
        self.length = sum((leg.length for leg in self.legs), 0.0)
        self.rise = net(0.0, *(leg.rise for leg in self.legs))
        self.total = sum((leg.friction + leg.fittings for leg in self.legs), 0.0)
        self.friction = sum((leg.friction for leg in self.legs), 0.0)
        self.fittings = sum((leg.fittings for leg in self.legs), 0.0)
        # This is the straight pipe's friction per length, averaged along the path.
        self.gradient = self.segments[0].gradient
        if len(run.segments) > 1 and self.length:
            self.gradient = self.friction / self.length
