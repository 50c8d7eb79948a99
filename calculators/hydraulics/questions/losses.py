"""The head that a run loses at given flows."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..elements.friction import area, reynolds
from ..network.resistance import Resistance, resistance_of
from ..network.run import Run, Segment


@dataclass(frozen=True, slots=True)
class SegmentLoss:
    segment: Segment
    resistance: Resistance
    flows: Sequence[float]  # in each stretch between its outlets
    velocity: float  # where it starts, as is the Reynolds number
    reynolds: float
    gradient: float  # the mean over its stretches
    friction: float
    fittings: float

    @property
    def flow(self) -> float:
        return self.flows[0]

    @property
    def inlet_gradient(self) -> float:
        return self.resistance.gradient(self.flow)

    @property
    def total(self) -> float:
        return self.friction + self.fittings


@dataclass(frozen=True, slots=True)
class RunLoss:
    segments: tuple[SegmentLoss, ...]

    @property
    def total(self) -> float:
        return sum(part.total for part in self.segments)

    @property
    def gradient(self) -> float:
        """Straight-pipe friction, averaged over the length."""
        length = sum(part.segment.length for part in self.segments)
        return self.friction / length if len(self.segments) > 1 and length else self.segments[0].gradient

    @property
    def steepest_gradient(self) -> float:
        return max(part.inlet_gradient for part in self.segments)

    @property
    def friction(self) -> float:
        return sum(part.friction for part in self.segments)

    @property
    def fittings(self) -> float:
        return sum(part.fittings for part in self.segments)


def _segment_loss(run: Run, index: int, flows: Sequence[float]) -> SegmentLoss:
    segment, resistance = run.segments[index], resistance_of(run, index)
    velocity = flows[0] / area(segment.bore)
    gradient = sum(map(resistance.gradient, flows)) / len(flows)
    return SegmentLoss(
        segment,
        resistance,
        flows,
        velocity,
        reynolds(velocity, segment.bore, run.water.kinematic_viscosity),
        gradient,
        friction=gradient * segment.length,
        fittings=resistance.fittings_loss(flows[0]),
    )


def losses_at(run: Run, flows: Sequence[Sequence[float]]) -> RunLoss:
    """Each segment's loss, given the flow in each of its stretches."""
    return RunLoss(tuple(_segment_loss(run, index, stretches) for index, stretches in enumerate(flows)))
