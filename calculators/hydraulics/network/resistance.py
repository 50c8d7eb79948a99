"""What a length of pipe loses, with its fittings and devices."""

from dataclasses import dataclass, replace
from functools import lru_cache

from ..elements.devices import RegulatorSet, drop_per_flow_squared
from ..elements.fittings import FittingCost, KMethod, cost_by_chart, cost_by_k
from ..elements.friction import Equation, FrictionLaw, area, at_factor, friction_law, velocity_head
from ..elements.liquids import Liquid
from .run import Run, Segment


@dataclass(frozen=True, slots=True)
class Resistance:
    """Everything but the flow that sets the head lost in a stretch. It is worked out once, for many flows."""

    law: FrictionLaw
    bore: float
    wall: float  # C, roughness or f, as the law takes
    length: float
    fittings: tuple[FittingCost, ...] = ()
    k: float = 0.0
    equivalent_length: float = 0.0
    fixed_head: float = 0.0  # the head lost in the devices that have a fixed drop
    head_per_flow_squared: float = 0.0  # for the K factors and the other devices
    regulators: RegulatorSet | None = None

    @property
    def without_devices(self) -> "Resistance":
        """The same pipe and fittings alone."""
        for_k = self.k * velocity_head(1 / area(self.bore))
        return replace(self, fixed_head=0.0, head_per_flow_squared=for_k, regulators=None)

    @property
    def without_fittings(self) -> "Resistance":
        """The same length of straight pipe alone."""
        return Resistance(self.law, self.bore, self.wall, self.length)

    def gradient(self, flow: float) -> float:
        """Gives the head lost per length of straight pipe."""
        gradient: float = self.law(abs(flow), self.bore, self.wall)
        return gradient

    def fittings_loss(self, flow: float) -> float:
        """Gives the head lost in the fittings and the devices."""
        by_length = self.gradient(flow) * self.equivalent_length if self.equivalent_length else 0.0
        return by_length + self.head_per_flow_squared * flow * flow + self.fixed_head

    def loss(self, flow: float) -> float:
        """Gives all the head that is lost. It is negative where the flow is."""
        loss = self.gradient(flow) * self.length + self.fittings_loss(flow)
        return -loss if flow < 0 else loss


def resistance_of(run: Run, index: int, instead: Segment | None = None) -> Resistance:
    """Gives the resistance of a segment's first stretch, which holds all its fittings and devices.

    If `instead` is given, it stands in for the run's own segment.
    """
    segment = instead or run.segments[index]
    before = run.wiring.preceding[index]
    bore_before = segment.bore if before is None else run.segments[before].bore
    return _resistance(segment, bore_before, run.equation, run.liquid, run.k_method)


@lru_cache(maxsize=8192)  # a search for sizes goes again and again through every size of up to 200 segments
def _resistance(
    segment: Segment, bore_before: float, equation: Equation, liquid: Liquid, k_method: KMethod
) -> Resistance:
    costs = []
    k = segment.k
    equivalent_length = segment.added_length
    for fitting, count in segment.fittings:
        cost = None
        if equation is Equation.NFPA13 and segment.c is not None and not segment.friction_factor:
            nominal = segment.size.nominal if segment.size else None
            cost = cost_by_chart(fitting, count, segment.bore, nominal, segment.c)
        cost = cost or cost_by_k(fitting, count, segment.bore, bore_before, k_method)
        costs.append(cost)
        k += cost.k
        equivalent_length += cost.length

    law: FrictionLaw
    wall: float | None
    if segment.friction_factor:
        law = at_factor
        wall = segment.friction_factor
    else:
        law = friction_law(equation, liquid)
        wall = segment.c if equation.uses_c else segment.roughness

    weight = liquid.specific_weight
    for_devices = drop_per_flow_squared(segment.devices) / weight
    return Resistance(
        law=law,
        bore=segment.bore,
        wall=wall or 0.0,
        length=segment.length / segment.stretch_count,
        fittings=tuple(costs),
        k=k,
        equivalent_length=equivalent_length,
        fixed_head=segment.fixed_drop / weight,
        head_per_flow_squared=k * velocity_head(1 / area(segment.bore)) + for_devices,
        regulators=segment.regulators,
    )
