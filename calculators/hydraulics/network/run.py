"""A run: segments of pipe with their fittings and outlets, and how they are joined."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from heapq import heappop, heappush
from itertools import accumulate, pairwise
from typing import NamedTuple

from ..elements.devices import Device, Regulator, RegulatorSet
from ..elements.fittings import Fitting, KMethod
from ..elements.friction import Equation, area, fire_hose_factor
from ..elements.liquids import Liquid
from ..elements.outlets import Outlet, OutletKind, nozzle
from .wiring import INLET, Wiring, elevations_along


class Wall(NamedTuple):
    """The wall of one size of pipe."""

    outside_diameter: float
    thickness: float
    modulus: float | None  # of elasticity, where that is known


@dataclass(frozen=True, slots=True)
class Size:
    """One size of a family of pipe in the catalogue."""

    name: str
    bore: float
    nominal: str | None  # the name again, where it is in inches like the NFPA 13 chart's
    hose_coefficient: float | None = field(default=None, kw_only=True)  # only fire hose has one
    wall: Wall | None = field(default=None, kw_only=True)  # hose and SIDR poly are made to a bore, and have none


@dataclass(frozen=True, slots=True)
class Segment:
    """One length of one kind of pipe, with all that it holds. It is one row of the form."""

    bore: float
    length: float
    c: float | None = None
    roughness: float | None = None  # unknown roughness counts as smooth
    given_factor: float | None = None  # a Darcy f
    size: Size | None = None  # None unless the pipe is from the catalogue
    fittings: tuple[tuple[Fitting, int], ...] = ()
    k: float = 0.0
    extra_length: float = 0.0
    extra_share: float = 0.0  # fittings allowed for as a share of the length, which may be the unknown
    rise: float = 0.0
    draw: float = 0.0
    has_fixtures: bool = False  # fixtures draw at its end; their flow is in the run's `fixture_draws`
    devices: tuple[Device, ...] = ()
    outlet: Outlet | None = None
    outlet_count: int = 0  # evenly spaced, with the last at the end
    spacing: float | None = None  # between its outlets, if that was given in place of their number
    need: float | None = None  # the pressure needed at its outlets or else its end, in place of the problem's own
    design_flow: float = 0.0  # this makes it a zone of a closed circuit, with a valve that balances it to this flow

    @property
    def stretch_count(self) -> int:
        """The number of equal stretches that the segment's outlets divide it into."""
        return max(self.outlet_count, 1)

    @property
    def added_length(self) -> float:
        """The equivalent length that was given, either outright or as a share of the length."""
        return self.extra_length + self.extra_share * self.length

    @property
    def volume(self) -> float:
        """The volume of the straight pipe. Fittings and equivalent lengths add nothing."""
        return area(self.bore) * self.length

    @property
    def hose_coefficient(self) -> float | None:
        """The fire service's coefficient, if the segment is fire hose and has no friction factor given."""
        return self.size.hose_coefficient if self.size and self.given_factor is None else None

    @property
    def friction_factor(self) -> float | None:
        """A Darcy f that holds at any flow, in place of the run's equation. Most segments have none."""
        return fire_hose_factor(self.hose_coefficient, self.bore) if self.hose_coefficient else self.given_factor

    @property
    def fixed_drop(self) -> float:
        """The pressure that its devices lose even at no flow."""
        return sum(device.drop_at(0.0) for device in self.devices)

    @property
    def regulators(self) -> RegulatorSet | None:
        return RegulatorSet(self.devices) if any(isinstance(each, Regulator) for each in self.devices) else None

    @property
    def has_draw_off(self) -> bool:
        return self.draw > 0 or self.has_fixtures

    def in_size(self, size: Size) -> "Segment":
        return replace(self, bore=size.bore, size=size)

    def has(self, fitting: Fitting) -> bool:
        return any(listed is fitting for listed, _ in self.fittings)


class Balancing(NamedTuple):
    """How the valves of a closed circuit's zones are set."""

    index_zone: int  # its way round loses most, so its valve stays open
    drops: Mapping[int, float]  # what each zone's valve takes at its design flow


@dataclass(frozen=True)
class Run:
    """All the pipe of one calculation: its segments, how they are joined, and what flows in them.

    A run may be in series, branched or looped. It does not say what feeds it, or what is asked of it.
    """

    segments: tuple[Segment, ...]
    wiring: Wiring
    equation: Equation
    liquid: Liquid
    k_method: KMethod = KMethod.TYPICAL
    # By node: the fixtures' peak flow into it, less those out of it. Peaks do not add up, so at a tee it is negative.
    fixture_draws: Mapping[int, float] = field(default_factory=dict)
    balancing: Balancing | None = None  # `balancing.py` works it out, for a circuit that has zones

    @cached_property
    def stretches(self) -> list[range]:
        """The numbers of each segment's stretches. They are counted through the whole run."""
        firsts = accumulate((segment.stretch_count for segment in self.segments), initial=0)
        return [range(first, following) for first, following in pairwise(firsts)]

    @cached_property
    def elevations(self) -> dict[int, float]:
        """The height of each node above the inlet."""
        return elevations_along(self.wiring.tree, [segment.rise for segment in self.segments])

    def start_elevation(self, index: int) -> float:
        start, _ = self.wiring.ends[index]
        return self.elevations[start]

    @property
    def distances(self) -> dict[int, float]:
        """The distance from the inlet to each node, by the shortest way."""
        distances: dict[int, float] = {}
        waiting = [(0.0, INLET)]
        while waiting:
            distance, node = heappop(waiting)
            if node not in distances:
                distances[node] = distance
                for index in self.wiring.joined[node]:
                    heappush(waiting, (distance + self.segments[index].length, self.wiring.other_end(index, node)))
        return distances

    @cached_property
    def _far_ends(self) -> list[int]:
        """The nodes by which the run is said to climb or fall. In series that is only the far end."""
        if self.wiring.in_series:
            return [self.wiring.exit]
        ends = zip(self.segments, self.wiring.ends, strict=True)
        if self.outlet_count:
            return [end for segment, (_, end) in ends if segment.outlet]
        return [*(end for segment, (_, end) in ends if segment.has_draw_off), self.wiring.exit]

    @property
    def falls(self) -> bool:
        return any(self.elevations[node] < 0 for node in self._far_ends)

    @property
    def climbs(self) -> bool:
        return any(self.elevations[node] > 0 for node in self._far_ends)

    @cached_property
    def draws(self) -> list[float]:
        """The flow that leaves at each node, other than by outlets."""
        draws = [self.fixture_draws.get(node, 0.0) for node in range(len(self.wiring.joined))]
        for segment, (_, end) in zip(self.segments, self.wiring.ends, strict=True):
            draws[end] += segment.draw
        return draws

    @property
    def drawn(self) -> float:
        """The least inlet flow that feeds every draw-off and fixed outlet."""
        fixed = (
            each.outlet_count * each.outlet.rated_flow for each in self.segments if each.outlet and each.outlet.is_fixed
        )
        return sum(self.draws) + sum(fixed)

    @cached_property
    def outlet_count(self) -> int:
        return sum(segment.outlet_count for segment in self.segments)

    @property
    def volume(self) -> float:
        return sum(segment.volume for segment in self.segments)

    @cached_property
    def follows_pressure(self) -> bool:
        """Whether any outlet's flow depends on its pressure."""
        return any(segment.outlet and not segment.outlet.is_fixed for segment in self.segments)

    @cached_property
    def regulators(self) -> dict[int, RegulatorSet]:
        """The devices of each segment that has a regulator."""
        return {index: found for index, each in enumerate(self.segments) if each.devices and (found := each.regulators)}

    @cached_property
    def regulated_by(self) -> list[list[int]]:
        """For each segment, those with regulators that its water passes, from the inlet on and with itself last."""
        if not self.regulators:
            return [[] for _ in self.segments]
        routes = [self.wiring.route_through(index) for index in range(len(self.segments))]
        return [sorted(route & self.regulators.keys(), key=lambda index: len(routes[index])) for route in routes]

    @cached_property
    def zones(self) -> list[int]:
        """The segments that have a design flow. Every way round the circuit passes exactly one."""
        return [index for index, segment in enumerate(self.segments) if segment.design_flow]

    @property
    def design_flow(self) -> float:
        return sum(segment.design_flow for segment in self.segments)

    def valve_drop(self, index: int, flow: float) -> float:
        """Gives what a segment's balancing valve takes at a flow. That is no part of the segment's own loss."""
        drop = self.balancing.drops.get(index) if self.balancing else None
        return drop * (flow / self.segments[index].design_flow) ** 2 if drop else 0.0

    def c_in_use(self, segment: Segment) -> float | None:
        """Gives the segment's C, or None if its friction does not go by one."""
        return segment.c if self.equation.uses_c and not segment.friction_factor else None

    def outlet_of(self, index: int) -> Outlet | None:
        """Gives the segment's outlet. An open end becomes a nozzle of the pipe's own bore."""
        segment = self.segments[index]
        if segment.outlet and segment.outlet.kind is OutletKind.OPEN:
            return nozzle(segment.bore, 1.0, self.liquid, OutletKind.OPEN)
        return segment.outlet


def flow_at_velocity(run: Run, velocity: float) -> float:
    """Gives the inlet flow at which a run in series first reaches `velocity` in any of its segments."""
    flows = []
    drawn = 0.0
    for step in run.wiring.tree:
        flows.append(drawn + velocity * area(run.segments[step.edge].bore))
        drawn += run.draws[step.far_node]
    return min(flows)
