"""The head that a run loses at given flows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..elements import friction
from ..elements.fittings import FittingCost, cost_by_chart, cost_by_k
from ..elements.friction import Equation, area, velocity_head
from ..elements.water import Water
from ..numerics.noise import without_noise
from .run import Run, Segment

Curve = Callable[[float], float]


@dataclass(frozen=True, slots=True)
class Resistance:
    """All that sets a segment's loss apart from the flow, worked out once for many flows."""

    gradient: Curve
    fittings: tuple[FittingCost, ...]
    k: float
    equivalent_length: float
    fixed_head: float  # of the devices with a fixed drop
    head_per_flow_squared: float  # of K and the other devices

    def fittings_loss(self, flow: float) -> float:
        """With the devices."""
        by_length = self.gradient(flow) * self.equivalent_length if self.equivalent_length else 0.0
        return by_length + self.head_per_flow_squared * flow * flow + self.fixed_head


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


def resistance_of(run: Run, index: int) -> Resistance:
    segment, before = run.segments[index], run.segments[max(index - 1, 0)]
    costs = []
    k, equivalent_length = segment.k, segment.added_length
    for fitting, count in segment.fittings:
        cost = None
        if run.equation is Equation.NFPA13 and segment.c is not None:
            cost = cost_by_chart(fitting, count, segment.bore, segment.nominal, segment.c)
        cost = cost or cost_by_k(fitting, count, segment.bore, before.bore, run.k_method)
        costs.append(cost)
        k += cost.k
        equivalent_length += cost.length
    weight = run.water.specific_weight
    fixed_drop = sum(device.drop for device in segment.devices if device.at_flow is None)
    drop_at_unit_flow = sum(device.drop_at(1.0) for device in segment.devices if device.at_flow is not None)
    return Resistance(
        gradient=_gradient_curve(segment, run.equation, run.water),
        fittings=tuple(costs),
        k=k,
        equivalent_length=equivalent_length,
        fixed_head=fixed_drop / weight,
        head_per_flow_squared=k * velocity_head(1 / area(segment.bore)) + drop_at_unit_flow / weight,
    )


def _segment_loss(run: Run, index: int, flows: Sequence[float]) -> SegmentLoss:
    segment, resistance = run.segments[index], resistance_of(run, index)
    velocity = flows[0] / area(segment.bore)
    gradient = sum(map(resistance.gradient, flows)) / len(flows)
    return SegmentLoss(
        segment,
        resistance,
        flows,
        velocity,
        friction.reynolds(velocity, segment.bore, run.water.kinematic_viscosity),
        gradient,
        friction=gradient * segment.length,
        fittings=resistance.fittings_loss(flows[0]),
    )


def losses_at(run: Run, flows: Sequence[Sequence[float]]) -> RunLoss:
    """Each segment's loss, given the flow in each of its stretches."""
    return RunLoss(tuple(_segment_loss(run, index, stretches) for index, stretches in enumerate(flows)))


def _segment_flows(run: Run, inlet_flow: float) -> list[float]:
    flows = [inlet_flow]
    for segment in run.segments[:-1]:
        flows.append(max(without_noise(flows[-1] - segment.draw, inlet_flow), 0.0))
    return flows


def losses(run: Run, inlet_flow: float) -> RunLoss:
    """Each segment's loss, in a run without outlets."""
    return losses_at(run, [(flow,) for flow in _segment_flows(run, inlet_flow)])


def loss_curve(run: Run) -> Curve:
    """`losses(run, flow).total`, with the resistances worked out once for charts and solving."""
    resistances = [resistance_of(run, index) for index in range(len(run.segments))]

    def total(inlet_flow: float) -> float:
        parts = zip(run.segments, resistances, _segment_flows(run, inlet_flow), strict=True)
        return sum(each.gradient(flow) * segment.length + each.fittings_loss(flow) for segment, each, flow in parts)

    return total
