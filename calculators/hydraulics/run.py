"""Pipes in series, and the head they lose at a given flow."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from . import friction
from .fittings import Fitting, FittingCost, cost_by_chart, cost_by_k
from .friction import Equation, area, velocity_head
from .water import Water

Curve = Callable[[float], float]


@dataclass(frozen=True, slots=True)
class Segment:
    bore: float
    length: float
    c: float | None = None
    roughness: float | None = None  # unknown roughness counts as smooth
    nominal: str | None = None  # the catalogue size, for the NFPA 13 chart
    fittings: tuple[tuple[Fitting, int], ...] = ()
    k: float = 0.0
    extra_length: float = 0.0
    rise: float = 0.0
    draw: float = 0.0


@dataclass(frozen=True, slots=True)
class Run:
    segments: tuple[Segment, ...]
    equation: Equation
    water: Water

    @property
    def length(self) -> float:
        return sum(segment.length for segment in self.segments)

    @property
    def rise(self) -> float:
        return sum(segment.rise for segment in self.segments)

    @property
    def drawn(self) -> float:
        """The least inlet flow that feeds every draw-off."""
        return sum(segment.draw for segment in self.segments)

    def with_first(self, **changes: Any) -> "Run":
        return Run((replace(self.segments[0], **changes), *self.segments[1:]), self.equation, self.water)


@dataclass(frozen=True, slots=True)
class Resistance:
    """All that sets a segment's loss apart from the flow, worked out once for many flows."""

    gradient: Curve
    fittings: tuple[FittingCost, ...]
    k: float
    equivalent_length: float


@dataclass(frozen=True, slots=True)
class SegmentLoss:
    segment: Segment
    resistance: Resistance
    flow: float
    velocity: float
    reynolds: float
    gradient: float
    friction: float
    fittings: float

    @property
    def total(self) -> float:
        return self.friction + self.fittings


@dataclass(frozen=True, slots=True)
class RunLoss:
    segments: tuple[SegmentLoss, ...]
    gradient: float  # straight-pipe friction, averaged over the length
    total: float

    @property
    def friction(self) -> float:
        return sum(part.friction for part in self.segments)

    @property
    def fittings(self) -> float:
        return sum(part.fittings for part in self.segments)


def _gradient_curve(segment: Segment, equation: Equation, water: Water) -> Curve:
    bore, c = segment.bore, segment.c
    if equation is Equation.DARCY_WEISBACH:
        return lambda flow: friction.darcy_weisbach(flow, bore, segment.roughness or 0.0, water.kinematic_viscosity)
    if c is None:
        raise ValueError(f"{equation} needs a C")
    if equation is Equation.NFPA13:
        return lambda flow: friction.nfpa13(flow, bore, c) / water.specific_weight
    if equation is Equation.EPANET:
        return lambda flow: friction.epanet(flow, bore, c)
    return lambda flow: friction.hazen_williams(flow, bore, c)


def _resistance(segment: Segment, equation: Equation, water: Water) -> Resistance:
    costs = []
    k, equivalent_length = segment.k, segment.extra_length
    for fitting, count in segment.fittings:
        if equation is Equation.NFPA13 and segment.c is not None:
            cost = cost_by_chart(fitting, count, segment.bore, segment.nominal, segment.c)
        else:
            cost = cost_by_k(fitting, count, segment.bore)
        costs.append(cost)
        k += cost.k
        equivalent_length += cost.length
    return Resistance(_gradient_curve(segment, equation, water), tuple(costs), k, equivalent_length)


def _remaining(flow: float, draw: float) -> float:
    # Draws that use up the flow leave a rounding error, not a trickle.
    return flow - draw if flow - draw > 1e-12 * flow else 0.0


def losses(run: Run, flow: float) -> RunLoss:
    """Each segment's loss, when `flow` enters the run."""
    parts = []
    length = pipe_loss = total = 0.0
    for segment in run.segments:
        resistance = _resistance(segment, run.equation, run.water)
        velocity = flow / area(segment.bore)
        gradient = resistance.gradient(flow)
        part = SegmentLoss(
            segment,
            resistance,
            flow,
            velocity,
            friction.reynolds(velocity, segment.bore, run.water.kinematic_viscosity),
            gradient,
            friction=gradient * segment.length,
            fittings=gradient * resistance.equivalent_length + resistance.k * velocity_head(velocity),
        )
        parts.append(part)
        length += segment.length
        pipe_loss += part.friction
        total += part.total
        flow = _remaining(flow, segment.draw)
    return RunLoss(tuple(parts), pipe_loss / length if len(parts) > 1 and length else parts[0].gradient, total)


def loss_curve(run: Run) -> Curve:
    """Total head loss against inlet flow: `losses(run, flow).total`, made quick for charts and solving."""
    terms = []
    for segment in run.segments:
        resistance = _resistance(segment, run.equation, run.water)
        minor = resistance.k * velocity_head(1 / area(segment.bore))
        terms.append((resistance.gradient, segment.length + resistance.equivalent_length, minor, segment.draw))

    def total(flow: float) -> float:
        head = 0.0
        for gradient, length, minor, draw in terms:
            head += gradient(flow) * length + minor * flow * flow
            if draw:
                flow = _remaining(flow, draw)
        return head

    return total


def flow_at_velocity(run: Run, velocity: float) -> float:
    """The inlet flow at which the first segment to do so reaches `velocity`."""
    flows, drawn = [], 0.0
    for segment in run.segments:
        flows.append(drawn + velocity * area(segment.bore))
        drawn += segment.draw
    return min(flows)
