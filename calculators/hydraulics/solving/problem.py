"""The problem that the solver is set, once all the fields have been read and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from fluids.constants import foot

from ..elements.atmosphere import air_pressure
from ..elements.friction import MAX_RELATIVE_ROUGHNESS, Equation
from ..elements.supplies import OPEN_TANK, FixedPressure, FlowTest, HydrantTest, Pump, Supply, without_pump
from ..network.balancing import with_valves_set
from ..network.run import Run, Size
from ..network.wiring import Wiring
from ..ranges import MIN_BORE


def suction_side(wiring: Wiring, segment: int) -> frozenset[int]:
    """Gives the segments that a pump at this segment's start does not feed. At the first segment there are none."""
    return frozenset(range(len(wiring.ends))).difference(wiring.branch(segment)) if segment else frozenset()


@dataclass(frozen=True, slots=True)
class PumpSite:
    """A pump that stands at the start of a given segment.

    All the flow passes it, so beyond it the run is just as if it stood at the inlet, which is how it is solved. Only
    the suction side differs, by the pressure that the pump adds.
    """

    segment: int  # the pump stands at this segment's start
    node: int  # the node that the pump draws from
    suction_side: frozenset[int]
    source: FixedPressure | FlowTest  # what feeds the inlet
    npsh_required: float = 0.0
    npsh_is_wanted: bool = False  # a closed circuit has a pump whether or not anything is asked about it


DEFAULT_VELOCITY_LIMIT: float = 10 * foot
DEFAULT_VARIATION_LIMIT = 0.2
SLACK = 1e-9  # a value this close to a limit meets it


class Unknown(StrEnum):
    """What the solver has to search for. The loss takes no search, and the pressures come with it."""

    LOSS = "loss"
    FLOW = "flow"
    DIAMETER = "diameter"
    C = "c"
    LENGTH = "length"
    OUTLETS = "outlets"  # their number; one stands in until it is found


class FlowSetBy(StrEnum):
    """What decides how much water flows."""

    INLET = "inlet"  # the inlet's flow is given, or is the unknown
    NEEDS = "needs"  # the outlets take what they need
    SUPPLY = "supply"  # the outlets take what the supply drives through them


class LossLimit(StrEnum):
    """What `Problem.loss` is a limit on."""

    TOTAL = "total"
    GRADIENT = "gradient"  # straight-pipe friction per length, where it is steepest
    SUPPLY = "supply"  # the loss has no figure, and may be all that the supply can spare


@dataclass(frozen=True, slots=True)
class Circuit:
    """What sets the pressures round a closed circuit. Neither of these changes any flow or loss."""

    fill_pressure: float | None  # at the pump's inlet; None if it was not given
    # A return always ends level with the inlet, and a zone at the tee where it joins the others. Where a rise typed for
    # either leads elsewhere, the pipe is taken to go there first and then turn back. These are the elevations of those
    # turns, by segment.
    turning_heights: Mapping[int, float]


@dataclass(frozen=True, slots=True)
class Problem:
    """A run, with what feeds it, what it must deliver, the limits on it, and what is unknown.

    The unknown's place in `flow` or in `run` holds NaN until it is solved. So does a flow that the outlets set.
    """

    run: Run
    flow: float
    unknown: Unknown = Unknown.LOSS
    flow_set_by: FlowSetBy = FlowSetBy.INLET
    loss: float = 0.0
    loss_limit: LossLimit | None = None
    keeps_to_supply: bool = False  # the supply is a limit, even beside a figure in `loss`
    max_velocity: float | None = None
    supply: Supply | None = None
    hose_allowance: float = 0.0  # a supply whose pressure the hose lowers has its own copy of this
    end_pressure: float = 0.0
    draw_off_pressure: float | None = None  # needed at every draw-off; `needs.py` says what holds without it
    end_flow: float = 0.0
    max_variation: float | None = None
    efficiency: float | None = None
    running_time: float | None = None  # of the pump, in a year
    energy_price: float | None = None
    adds_pump: bool = False  # a pump is being sought, which will make up whatever the supply lacks
    pump_site: PumpSite | None = None  # where the pump has no curve, there is no `supply`
    circuit: Circuit | None = None  # a closed circuit always has a `pump_site`, and its `supply` can only be a pump
    altitude: float = 0.0
    closing_time: float | None = None  # of a valve at the far end; the run is then in series, and its walls are known
    families: tuple[tuple[Size, ...], ...] = ()  # the sizes that each segment may take, smallest first
    to_size: tuple[int, ...] = ()  # the segments whose sizes are to be chosen from those

    @property
    def fights_fire(self) -> bool:
        return self.run.equation is Equation.NFPA13 or any(each.hose_coefficient for each in self.run.segments)

    @property
    def velocity_limit(self) -> float | None:
        """The velocity to warn at. Fire protection has none unless it is given, since it is meant to run fast."""
        if self.max_velocity is None and not self.fights_fire:
            return DEFAULT_VELOCITY_LIMIT
        return self.max_velocity

    @property
    def variation_limit(self) -> float | None:
        """The outlets' spread to warn at. Sprinklers and fixed outlets have none unless it is given."""
        by_default = self.run.equation is not Equation.NFPA13 and self.run.follows_pressure
        return DEFAULT_VARIATION_LIMIT if self.max_variation is None and by_default else self.max_variation

    @property
    def source(self) -> Supply | None:
        """The supply, or else what feeds a pump that has no curve."""
        return self.supply or (self.pump_site.source if self.pump_site else None)

    @property
    def flow_test(self) -> FlowTest | None:
        """The tested main or tap, whether it is the supply itself or feeds a pump."""
        source = without_pump(self.source)
        return source if isinstance(source, FlowTest) else None

    @property
    def hydrant(self) -> HydrantTest | None:
        """The flow test, if it is one that the fire service's rules apply to."""
        return self.flow_test if isinstance(self.flow_test, HydrantTest) else None

    @property
    def is_boosted_main(self) -> bool:
        """Whether the supply is a pump's curve on top of a flow test."""
        return self.flow_test is not None and isinstance(self.supply, Pump)

    @property
    def total_demand(self) -> float:
        """All the flow that is taken from the supply, with the hose allowance."""
        return self.flow + self.hose_allowance

    @property
    def knows_pressures(self) -> bool:
        """Whether the pressures are true gauge pressures. In a closed circuit with no fill, they are only relative."""
        return self.circuit is None or self.circuit.fill_pressure is not None

    @property
    def npsh_required(self) -> float:
        return self.pump_site.npsh_required if self.pump_site else 0.0

    @property
    def suction_side(self) -> frozenset[int]:
        return self.pump_site.suction_side if self.pump_site else frozenset()

    def is_out_of_pumps_reach(self, segment: int) -> bool:
        """Whether the segment is an open run's suction pipe. A circulator's pressure comes all the way round."""
        return segment in self.suction_side and self.circuit is None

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
    def meets_needs(self) -> bool:
        """Whether the inlet's pressure is set to meet the needs. Outlets that are driven only have theirs checked."""
        return not self.run.follows_pressure or self.flow_set_by is FlowSetBy.NEEDS

    @property
    def is_held_to_supply(self) -> bool:
        """Whether the supply is a limit. At the operating point it is none: any pipe spends just what it has."""
        is_asked = self.keeps_to_supply or self.loss_limit is LossLimit.SUPPLY
        return is_asked and self.flow_set_by is not FlowSetBy.SUPPLY

    @property
    def flow_follows_pipe(self) -> bool:
        """Whether nothing but the pipe and its outlets holds the flow back, so that a larger pipe would carry more."""
        is_searched_for = self.unknown is Unknown.FLOW and self.flow_set_by is FlowSetBy.INLET
        return is_searched_for or self.flow_set_by is FlowSetBy.SUPPLY

    @property
    def gives_loss(self) -> bool:
        """Whether `loss` holds a figure, as a whole loss or a friction rate."""
        return self.loss_limit in (LossLimit.TOTAL, LossLimit.GRADIENT)

    def with_first(self, **changes: Any) -> "Problem":
        """Gives the same problem with some attributes of its first segment changed."""
        first, *rest = self.run.segments
        return replace(self, run=replace(self.run, segments=(replace(first, **changes), *rest)))

    def left_to_its_source(self) -> "Problem":
        """Gives the same problem with its outlets taking whatever its source, or else an open tank, drives."""
        return replace(self, supply=self.source or OPEN_TANK, flow_set_by=FlowSetBy.SUPPLY, adds_pump=False)

    def in_sizes(self, sizes: Mapping[int, Size]) -> "Problem":
        """Gives the same problem with other sizes, by segment. A segment that is left out keeps its own."""
        segments = list(self.run.segments)
        for index, size in sizes.items():
            if segments[index].bore != size.bore:
                segments[index] = segments[index].in_size(size)
        return replace(self, run=replace(self.run, segments=tuple(segments)))

    def balanced(self) -> "Problem":
        """Gives the same problem with the valves of any zones set, for the pipe that it now has."""
        return replace(self, run=with_valves_set(self.run)) if self.run.zones else self

    def smallest_bore(self, index: int = 0) -> float:
        """Gives the smallest bore that the segment's roughness allows."""
        return max(MIN_BORE, (self.run.segments[index].roughness or 0.0) / MAX_RELATIVE_ROUGHNESS)

    def usable_sizes(self, index: int = 0) -> list[Size]:
        """Lists the sizes of the segment's family that its roughness allows."""
        least = self.smallest_bore(index) * (1 - SLACK)
        return [size for size in self.families[index] if size.bore >= least]
