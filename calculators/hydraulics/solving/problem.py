"""A checked problem."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from fluids.constants import foot

from ..elements.atmosphere import air_pressure
from ..elements.friction import MAX_RELATIVE_ROUGHNESS, Equation
from ..elements.supplies import FixedPressure, HydrantTest, Supply
from ..network.run import Run, Size
from ..network.wiring import Wiring
from ..ranges import MIN_BORE


def suction_side(wiring: Wiring, segment: int) -> frozenset[int]:
    """The segments that a pump at this one's start does not feed. At the first, it feeds the inlet itself."""
    return frozenset(range(len(wiring.ends))).difference(wiring.branch(segment)) if segment else frozenset()


@dataclass(frozen=True, slots=True)
class PumpSite:
    """A pump that stands at the start of a given segment.

    All the flow passes it, so beyond it the run is just as if it stood at the inlet, which is how it is solved. Only
    the suction side differs, by the pressure that the pump adds.
    """

    segment: int  # at whose start it stands
    node: int  # that start, which the pump draws from
    suction_side: frozenset[int]
    source: FixedPressure | HydrantTest  # what feeds the inlet
    npsh_required: float = 0.0


DEFAULT_VELOCITY_LIMIT: float = 10 * foot
DEFAULT_VARIATION_LIMIT = 0.2
SLACK = 1e-9  # a value this close to a limit meets it


class Unknown(StrEnum):
    LOSS = "loss"
    FLOW = "flow"
    DIAMETER = "diameter"
    C = "c"
    LENGTH = "length"


class FlowSetBy(StrEnum):
    """What fixes the flow."""

    INLET = "inlet"  # it is given, or solved for
    NEEDS = "needs"  # what the outlets need
    SUPPLY = "supply"  # what the outlets take from the supply


class LossLimit(StrEnum):
    """What `Problem.loss` limits."""

    TOTAL = "total"
    GRADIENT = "gradient"  # straight-pipe friction per length, where it is steepest
    SUPPLY = "supply"  # no figure of its own: all that the supply can spare


@dataclass(frozen=True, slots=True)
class Circuit:
    """What sets the pressures round a closed circuit. Neither of these changes any flow or loss."""

    fill_pressure: float | None  # at the pump's inlet; None if it was not given
    # A return always ends level with the inlet. Where a rise typed for it leads elsewhere, the pipe is taken to go
    # there first and then turn back. These are the elevations of those turns, by segment.
    turning_heights: Mapping[int, float]


@dataclass(frozen=True, slots=True)
class Problem:
    """The unknown's place in `flow` or `run` holds NaN until it is solved, as does a flow that outlets set."""

    run: Run
    flow: float
    unknown: Unknown = Unknown.LOSS
    flow_set_by: FlowSetBy = FlowSetBy.INLET
    loss: float = 0.0
    loss_limit: LossLimit | None = None
    keeps_to_supply: bool = False  # as well as to a figure in `loss`
    max_velocity: float | None = None
    supply: Supply | None = None
    hose_allowance: float = 0.0  # the supply has it too, if it makes any difference there
    end_pressure: float = 0.0
    draw_off_pressure: float | None = None  # needed at every draw-off; `needs.py` says what holds without it
    end_flow: float = 0.0
    max_variation: float | None = None
    efficiency: float | None = None
    pump_site: PumpSite | None = None  # where the pump has no curve, there is no `supply`
    circuit: Circuit | None = None  # a closed circuit always has a `pump_site`, and its `supply` can only be a pump
    altitude: float = 0.0
    families: tuple[tuple[Size, ...], ...] = ()  # each segment's sizes in the catalogue, smallest first
    to_size: tuple[int, ...] = ()  # the segments whose sizes are to be chosen from those

    @property
    def velocity_limit(self) -> float | None:
        """NFPA 13 sets no limit of its own, and fire hose is meant to run fast."""
        fights_fire = self.run.equation is Equation.NFPA13 or any(each.hose_coefficient for each in self.run.segments)
        if self.max_velocity is None and not fights_fire:
            return DEFAULT_VELOCITY_LIMIT
        return self.max_velocity

    @property
    def variation_limit(self) -> float | None:
        """Sprinklers are meant to be uneven, and fixed outlets do not care."""
        by_default = self.run.equation is not Equation.NFPA13 and self.run.follows_pressure
        return DEFAULT_VARIATION_LIMIT if self.max_variation is None and by_default else self.max_variation

    @property
    def source(self) -> Supply | None:
        """The supply, or else what feeds a pump that has no curve."""
        return self.supply or (self.pump_site.source if self.pump_site else None)

    @property
    def suction_side(self) -> frozenset[int]:
        return self.pump_site.suction_side if self.pump_site else frozenset()

    @property
    def air_pressure(self) -> float:
        return air_pressure(self.altitude)

    @property
    def boiling_pressure(self) -> float:
        """The vapour pressure, as a gauge would show it."""
        return self.run.liquid.vapour_pressure - self.air_pressure

    @property
    def has_own_needs(self) -> bool:
        """Whether any segment has a pressure needed of its own."""
        return any(segment.need is not None for segment in self.run.segments)

    @property
    def asks_for_pressure(self) -> bool:
        """Whether any point needs a pressure above zero, or any outlet a flow."""
        own_needs = (segment.need or 0.0 for segment in self.run.segments)
        return max(self.end_pressure, self.end_flow, *own_needs) > 0

    @property
    def is_held_to_supply(self) -> bool:
        """Whether the supply is a limit. At the operating point it is none: any pipe spends just what it has."""
        is_asked = self.keeps_to_supply or self.loss_limit is LossLimit.SUPPLY
        return is_asked and self.flow_set_by is not FlowSetBy.SUPPLY

    @property
    def gives_loss(self) -> bool:
        """Whether `loss` holds a figure, as a whole loss or a friction rate."""
        return self.loss_limit in (LossLimit.TOTAL, LossLimit.GRADIENT)

    def with_first(self, **changes: Any) -> "Problem":
        first, *rest = self.run.segments
        return replace(self, run=replace(self.run, segments=(replace(first, **changes), *rest)))

    def in_sizes(self, sizes: Mapping[int, Size]) -> "Problem":
        """`sizes` are by segment, and may leave some out."""
        segments = list(self.run.segments)
        for index, size in sizes.items():
            if segments[index].bore != size.bore:
                segments[index] = segments[index].in_size(size)
        return replace(self, run=replace(self.run, segments=tuple(segments)))

    def smallest_bore(self, index: int = 0) -> float:
        """The least that the segment's roughness allows."""
        return max(MIN_BORE, (self.run.segments[index].roughness or 0.0) / MAX_RELATIVE_ROUGHNESS)

    def usable_sizes(self, index: int = 0) -> list[Size]:
        least = self.smallest_bore(index) * (1 - SLACK)
        return [size for size in self.families[index] if size.bore >= least]
