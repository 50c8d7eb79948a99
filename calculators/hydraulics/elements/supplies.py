"""Supplies: the pressure on offer at the inlet, against the flow into the run.

A `hose` allowance is taken from the supply as well, and passes through no pipe.
"""

from dataclasses import dataclass
from functools import cached_property
from math import log, sqrt
from typing import NamedTuple

from fluids.constants import inch, psi

from ..numerics.interpolation import interpolate
from ..numerics.noise import net
from .friction import GPM, NFPA13_FORM

Point = tuple[float, float]  # flow, head
HYDRANT_EXPONENT = NFPA13_FORM.flow_exponent  # the mains behind a hydrant are pipe too
PITOT_CONSTANT = 29.84
# A pumper outlet is too large to run full, so a pitot reading there overstates its flow. Source: NFPA 291, second-hand.
PUMPER_FACTOR = 0.83
LEAST_PUMPER_READING: float = 7 * psi  # the factor is for readings from this up
RATING_PRESSURE: float = 20 * psi  # the residual at which a main's fire flow is stated
MAX_PUMP_EXPONENT = 20.0  # EPANET refuses a steeper fit too


@dataclass(frozen=True, slots=True)
class FixedPressure:
    """A supply whose pressure is the same at any flow, such as a tank."""

    static: float

    def pressure(self, flow: float) -> float:
        return self.static

    def covers(self, flow: float) -> bool:
        """Whether the supply's figures reach this flow without being extrapolated."""
        return True


@dataclass(frozen=True, slots=True)
class Pitot:
    """A pitot gauge's reading in the stream from one outlet of a hydrant."""

    pressure: float
    bore: float
    cd: float
    is_pumper: bool = False

    @property
    def flow(self) -> float:
        """The outlet's flow: Q = 29.84 cd d² √p, in gpm, in and psi, and 0.83 of that at a pumper outlet.

        >>> round(Pitot(25 * psi, 2 * inch, 1.0).flow / GPM, 1)
        596.8
        """
        gpm: float = PITOT_CONSTANT * self.cd * (self.bore / inch) ** 2 * sqrt(self.pressure / psi)
        return gpm * GPM * (PUMPER_FACTOR if self.is_pumper else 1.0)


@dataclass(frozen=True, slots=True)
class FlowTest:
    """A supply that is known by its static pressure and by the residual pressure at one test flow."""

    static: float
    residual: float
    test_flow: float
    hose: float = 0.0

    def pressure(self, flow: float) -> float:
        """Gives the pressure at a flow: P = static - (static - residual)(Q / Q_test)^1.85.

        >>> round(FlowTest(95, 90, 300).pressure(16.974), 3)
        94.975
        """
        drop: float = (self.static - self.residual) * ((flow + self.hose) / self.test_flow) ** HYDRANT_EXPONENT
        return net(self.static, -drop)

    def covers(self, flow: float) -> bool:
        """Whether the test reaches this flow without being extrapolated."""
        return flow + self.hose <= self.test_flow * (1 + 1e-9)


@dataclass(frozen=True, slots=True)
class HydrantTest(FlowTest):
    """A water main that was tested at a hydrant. The fire service holds it to 20 psi."""

    @property
    def rated_flow(self) -> float | None:
        """All that the main gives at 20 psi, hose included. It is None if the test shows no drop to go by."""
        spare = net(self.static, -RATING_PRESSURE)
        drop = net(self.static, -self.residual)
        if spare <= 0:
            return 0.0
        return self.test_flow * (spare / drop) ** (1 / HYDRANT_EXPONENT) if drop else None


@dataclass(frozen=True, slots=True)
class BucketTest(FlowTest):
    """A tap whose flow was timed into a bucket. The pipe behind it is taken to lose as a main does."""


@dataclass(frozen=True, slots=True)
class PumpCurve:
    """A pump's head against its flow, read as EPANET reads it.

    The points rise in flow. After any level top, they fall in head.
    """

    points: tuple[Point, ...]
    exponent: float | None  # n in H = A - BQⁿ; None for straight lines
    duty_point: Point | None = None  # set if only this point was given, so the rest is assumed

    def head(self, flow: float) -> float:
        """Gives the head at a flow. Beyond its points the curve carries on, even below zero head.

        >>> round(pump_curve(((2.0, 30.0),)).head(1.0), 6)
        37.5
        """
        if self.exponent is not None:
            (_, shut_off), _, (last_flow, last_head) = self.points
            # The cap keeps an absurd flow from overflowing.
            drop: float = (shut_off - last_head) * min(flow / last_flow, 1e9) ** self.exponent
            return net(shut_off, -drop)
        return interpolate(self.points, flow)


def pump_curve(points: tuple[Point, ...]) -> PumpCurve:
    """Makes a curve from its points, as EPANET does.

    One point implies 4/3 of its head at shut-off, and no head at twice its flow. Three points from zero flow are fitted
    by H = A - BQⁿ. Any others are joined by straight lines.
    """
    if len(points) == 1:
        ((flow, head),) = points
        return PumpCurve(((0.0, 4 / 3 * head), (flow, head), (2 * flow, 0.0)), 2.0, duty_point=(flow, head))
    if len(points) == 3 and points[0][0] == 0 and points[1][1] < points[0][1]:
        (_, shut_off), (flow_1, head_1), (flow_2, head_2) = points
        return PumpCurve(points, log((shut_off - head_2) / (shut_off - head_1)) / log(flow_2 / flow_1))
    return PumpCurve(points, None)


def curve_between_maxima(flow: float, head: float) -> PumpCurve:
    """Makes a straight line between a pump's maximum head and its maximum flow. Real curves bow above it."""
    return PumpCurve(((0.0, head), (flow, 0.0)), None)


class PumpSet(NamedTuple):
    """Several identical pumps, at a share of their curve's speed. Flow goes as speed, and head as its square."""

    in_parallel: int = 1
    in_series: int = 1
    speed: float = 1.0

    @property
    def size(self) -> int:
        return self.in_parallel * self.in_series

    @property
    def flow_factor(self) -> float:
        return self.in_parallel * self.speed

    @property
    def head_factor(self) -> float:
        return self.in_series * self.speed**2

    def curve_from(self, curve: PumpCurve) -> PumpCurve:
        """Gives the curve of the whole set, from that of one pump at full speed.

        >>> PumpSet(in_parallel=3, speed=0.5).curve_from(curve_between_maxima(10.0, 20.0)).points
        ((0.0, 5.0), (15.0, 0.0))
        """
        points = tuple((self.flow_factor * flow, self.head_factor * head) for flow, head in curve.points)
        return PumpCurve(points, curve.exponent)


ONE_PUMP = PumpSet()


@dataclass(frozen=True)
class Pump:
    """A supply that adds a pump's head to the pressure of whatever feeds it."""

    rated: PumpCurve  # the curve of one pump, at full speed
    source: FixedPressure | FlowTest  # what feeds it
    specific_weight: float
    hose: float = 0.0  # taken at its outlet. Where a tested main feeds it, the hose is taken from the main instead
    set: PumpSet = ONE_PUMP

    @cached_property
    def curve(self) -> PumpCurve:
        return self.set.curve_from(self.rated)

    def head(self, flow: float) -> float:
        return self.curve.head(flow + self.hose)

    def suction(self, flow: float) -> float:
        return self.source.pressure(flow)

    def pressure(self, flow: float) -> float:
        return net(self.suction(flow), self.specific_weight * self.head(flow))

    def covers(self, flow: float) -> bool:
        """Whether the curve's points reach this flow without being extrapolated."""
        return self.curve.points[0][0] * (1 - 1e-9) <= flow + self.hose <= self.curve.points[-1][0] * (1 + 1e-9)


Supply = FixedPressure | FlowTest | Pump
OPEN_TANK = FixedPressure(0.0)


def without_pump(supply: Supply | None) -> FixedPressure | FlowTest:
    """Gives what feeds the inlet apart from any pump. With no supply, that is an open tank."""
    if isinstance(supply, Pump):
        return supply.source
    return supply or OPEN_TANK
