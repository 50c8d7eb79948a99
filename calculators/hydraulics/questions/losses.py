"""The head that a run loses at given flows, part by part."""

from itertools import accumulate, pairwise

import numpy as np

from ..elements.friction import area, reynolds
from ..network.resistance import resistance_of
from ..network.run import Run


class SegmentLoss:
    def __init__(self, run: Run, index: int, flows: list[float]) -> None:
        """`flows` are those in each stretch between its outlets."""
        self.segment, self.resistance, self.flows = run.segments[index], resistance_of(run, index), flows
        self.flow = flows[0]  # where it starts, as are the velocity and the Reynolds number
        self.velocity = self.flow / area(self.segment.bore)
        self.reynolds = reynolds(self.velocity, self.segment.bore, run.water.kinematic_viscosity)
        self.inlet_gradient = self.gradient = self.resistance.gradient(self.flow)
        if len(flows) > 1:
            self.gradient = float(self.resistance.law(np.abs(flows), self.segment.bore, self.resistance.wall).mean())
        self.friction = self.gradient * self.segment.length
        self.fittings = self.resistance.fittings_loss(self.flow)
        self.total = self.friction + self.fittings


class RunLoss:
    def __init__(self, run: Run, flows: list[float]) -> None:
        """`flows` are those in each stretch of the whole run."""
        spans = pairwise(accumulate((segment.stretches for segment in run.segments), initial=0))
        self.segments = [SegmentLoss(run, index, flows[start:end]) for index, (start, end) in enumerate(spans)]
        self.total = sum(part.total for part in self.segments)
        self.friction = sum(part.friction for part in self.segments)
        self.fittings = sum(part.fittings for part in self.segments)
        # Straight-pipe friction, averaged over the length.
        self.gradient = self.friction / run.length if run.segments[1:] and run.length else self.segments[0].gradient
