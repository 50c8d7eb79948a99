"""Pipes in series, with their fittings and outlets."""

from dataclasses import dataclass
from itertools import accumulate

from ..elements.devices import Device
from ..elements.fittings import Fitting, KMethod
from ..elements.friction import Equation, area
from ..elements.outlets import Outlet, OutletKind, nozzle
from ..elements.water import Water
from ..numerics.noise import net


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
    extra_share: float = 0.0  # of the length, which may be the unknown
    rise: float = 0.0
    draw: float = 0.0
    devices: tuple[Device, ...] = ()
    outlet: Outlet | None = None
    outlets: int = 0  # evenly spaced, with the last at the end

    @property
    def stretches(self) -> int:
        """How many equal lengths its outlets part it into."""
        return max(self.outlets, 1)

    @property
    def added_length(self) -> float:
        """The equivalent length that was given, outright or as a share."""
        return self.extra_length + self.extra_share * self.length

    def has(self, fitting: Fitting) -> bool:
        return any(listed is fitting for listed, _ in self.fittings)


@dataclass(frozen=True, slots=True)
class Run:
    segments: tuple[Segment, ...]
    equation: Equation
    water: Water
    k_method: KMethod = KMethod.TYPICAL

    @property
    def length(self) -> float:
        return sum(segment.length for segment in self.segments)

    @property
    def rise(self) -> float:
        return net(*(segment.rise for segment in self.segments))

    @property
    def elevations(self) -> list[float]:
        """Of the inlet and of each segment's end."""
        return list(accumulate((segment.rise for segment in self.segments), net, initial=0.0))

    @property
    def drawn(self) -> float:
        """The least inlet flow that feeds every draw-off and fixed outlet."""
        fixed = (
            each.outlets * each.outlet.rated_flow for each in self.segments if each.outlet and each.outlet.is_fixed
        )
        return sum(segment.draw for segment in self.segments) + sum(fixed)

    @property
    def outlets(self) -> int:
        return sum(segment.outlets for segment in self.segments)

    @property
    def follows_pressure(self) -> bool:
        """Whether any outlet's flow depends on its pressure."""
        return any(segment.outlet and not segment.outlet.is_fixed for segment in self.segments)

    def outlet_of(self, index: int) -> Outlet | None:
        segment = self.segments[index]
        if segment.outlet and segment.outlet.kind is OutletKind.OPEN:
            return nozzle(segment.bore, 1.0, self.water, OutletKind.OPEN)
        return segment.outlet


def flow_at_velocity(run: Run, velocity: float) -> float:
    """The inlet flow at which the first segment to do so reaches `velocity`."""
    flows, drawn = [], 0.0
    for segment in run.segments:
        flows.append(drawn + velocity * area(segment.bore))
        drawn += segment.draw
    return min(flows)
