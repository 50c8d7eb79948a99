"""What segments, points, the supply and the liquid are called, with or without an answer."""

from typing import NamedTuple

from fluids.constants import Btu, lb

from ..catalog.pipes import PipeSize
from ..catalog.ratings import Rating
from ..hydraulics.elements.liquids import Liquid, LiquidKind
from ..hydraulics.elements.supplies import OPEN_TANK, RATING_PRESSURE, FlowTest, HydrantTest, Pump, PumpSet
from ..hydraulics.network.run import Run, Segment
from ..hydraulics.solving.solution import Solution
from ..hydraulics.solving.stations import Station
from ..inputs.circuit import is_closed
from ..inputs.fields import EQUATION_NAMES
from ..inputs.job import Job
from ..inputs.liquids import glycol_name
from ..inputs.run.nodes import is_made_up_name
from ..quantities.figures import Figures
from ..quantities.units import FAHRENHEIT, Kind, UnitSystem


def segment_name(job: Job, index: int) -> str:
    label = job.labels[index]
    return f"segment {index + 1} ({label})" if label else f"segment {index + 1}"


def point_name(job: Job, run: Run, station: Station) -> str:
    """Names a station by its node, or by its place between two nodes."""
    start, end = job.nodes.of_segment(station.segment)
    count = station.stretch - run.stretches[station.segment].start + 1
    return end if station.ends_segment else f"outlet {count} between {start} and {end}"


def place_by_node(job: Job, run: Run, station: Station) -> str:
    """Names a station for a sentence, where the nodes have names. A name such as J3 or 20.5 means little by itself."""
    name = point_name(job, run, station)
    if station.ends_segment and is_made_up_name(name):
        return f"the end of segment {station.segment + 1} ({job.labels[station.segment] or name})"
    return f"node {name}" if name[0].isdigit() else name


def place_in_refusal(job: Job, run: Run, station: Station) -> str:
    """Names a station for a sentence, where there is no answer to name it by."""
    if job.nodes.typed:
        return place_by_node(job, run, station)
    if not station.ends_segment:
        return f"outlet {station.number}"
    return f"the end of {segment_name(job, station.segment)}" if len(run.segments) > 1 else "the far end"


def supply_name(job: Job) -> str:
    if is_closed(job.fields):
        return "the pump"
    return "the fall alone" if job.assumes_open_tank else "the supply"


class FlowTestWords(NamedTuple):
    """What one kind of flow test is called, and what it tests."""

    name: str
    point: str  # where it was made
    source: str  # what it stands for
    place: str  # where its pressure is


def words_of_test(test: FlowTest) -> FlowTestWords:
    if isinstance(test, HydrantTest):
        return FlowTestWords("hydrant test", "hydrant", "main", "in the main")
    return FlowTestWords("bucket test", "tap", "tap", "at the tap")


def supply_field(job: Job) -> str:
    """Names the field to blame when the supply falls short."""
    return "pump" if "pump" in job.fields else "pressure"


def liquid_word(liquid: Liquid) -> str:
    return "water" if liquid.is_water else "liquid"


def liquid_name(liquid: Liquid) -> str:
    if liquid.glycol:
        return glycol_name(liquid.glycol)
    return "water" if liquid.is_water else f"liquid of sg {liquid.gravity:.4g}"


def liquid_as_used(job: Job) -> str:
    """Names the liquid, with its temperature if its properties go by that."""
    name = liquid_name(job.liquid)
    if job.liquid.kind is LiquidKind.OTHER:
        return name
    return f"{name} at {Figures(job.system).given(job.liquid.temperature, Kind.TEMPERATURE)}"


def liquid_properties(job: Job) -> str:
    show = Figures(job.system)
    liquid = job.liquid
    viscosities = (
        f"{show(liquid.viscosity, Kind.VISCOSITY)} ({show(liquid.kinematic_viscosity, Kind.KINEMATIC_VISCOSITY)})"
    )
    words = f"density {show(liquid.density, Kind.DENSITY)} (sg {liquid.gravity:.4g}), viscosity {viscosities}"
    if liquid.given_vapour_pressure is not None:
        words += f", vapour pressure {show.given(liquid.vapour_pressure, Kind.ABSOLUTE_PRESSURE)}"
    if glycol := liquid.glycol:
        words += f", freezing point {show.units[Kind.TEMPERATURE].write(glycol.freezing_point, 3)}"
    return words


def liquid_in_full(job: Job) -> str:
    """Names the liquid so that it can stand alone. Any but water needs its properties for that."""
    return liquid_as_used(job) + ("" if job.liquid.is_water else f", {liquid_properties(job)}")


def specific_heat_words(job: Job) -> str:
    specific_heat = job.liquid.specific_heat or 0.0
    if job.system.metric:
        return f"{specific_heat / 1e3:.5g} kJ/(kg K)"
    return f"{specific_heat * lb * FAHRENHEIT.scale / Btu:.5g} Btu/(lb °F)"


def pump_set_name(pumps: PumpSet) -> str:
    name = "pump"
    if pumps.size > 1:
        name = f"{pumps.size} pumps in {'parallel' if pumps.in_parallel > 1 else 'series'}"
    if pumps.speed != 1:
        name += f" at {100 * pumps.speed:.4g}% speed"
    return name


def rating_words(job: Job, rating: Rating) -> str:
    """Writes a pipe's pressure rating, with the temperature if that has lowered it."""
    words = job.system[Kind.PRESSURE].write(rating.pressure, 4)
    if not rating.is_known:
        words = f"at most {words}"
    if rating.pressure < rating.cold or not rating.is_known:
        return f"{words} at {Figures(job.system).given(job.liquid.temperature, Kind.TEMPERATURE)}"
    # Another liquid is given no temperature, and may attack the pipe.
    return f"{words} in cold water" if job.liquid.kind is LiquidKind.OTHER else words


def rating_pressure(system: UnitSystem) -> str:
    """Writes the 20 psi at which a main's fire flow is stated, in the system's own unit."""
    return system[Kind.PRESSURE].write(RATING_PRESSURE, 3)


def _law_of(run: Run, segment: Segment) -> tuple[str, str]:
    """Gives the name of the template that typesets a segment's friction law, and that law's own name."""
    if segment.hose_coefficient:
        return "fire-hose", "Hose coefficients"
    if segment.given_factor:
        return "given-factor", "Darcy-Weisbach, with f given"
    return run.equation, EQUATION_NAMES[run.equation]


class Names:
    """What the parts of one solved job are called. An answer has these as `answer.names`."""

    def __init__(self, job: Job, solution: Solution, sizes: list[PipeSize | None], by_nodes: bool) -> None:
        """With `by_nodes`, points are named by their nodes, and not by the segments that they end."""
        self._job = job
        self._solution = solution
        self._run = solution.problem.run
        self._sizes = sizes
        self._by_nodes = by_nodes
        self._is_system = not self._run.wiring.in_series

        self.liquid = liquid_word(job.liquid)
        # Each friction law's name, keyed by its template's name.
        self.laws = dict(_law_of(self._run, segment) for segment in self._run.segments)
        self.equation = "; ".join(self.laws.values())
        # The place where the pressure is required and supplied. A pump further on counts as there.
        self.inlet = "inlet + pump" if solution.problem.suction_side else "inlet"

    def pipe(self, index: int) -> str:
        family = self._job.pipes[index].family
        size = self._sizes[index]
        if family and size:
            return f"{size.label} {family.name}"
        return f"{Figures(self._job.system).given(self._run.segments[index].bore, Kind.DIAMETER)} bore"

    def segment(self, index: int) -> str:
        return segment_name(self._job, index)

    def zone(self, index: int) -> str:
        return self._job.labels[index] or f"segment {index + 1}"

    def point(self, station: Station) -> str:
        return point_name(self._job, self._run, station)

    def by_node(self, station: Station) -> str:
        return place_by_node(self._job, self._run, station)

    def place(self, station: Station) -> str:
        """Names any point in words that fit a sentence: by its outlet, its node, or the segment that it ends."""
        if station.outlet:
            return self.outlet(station)
        if self._by_nodes:
            return self.by_node(station)
        if station.stretch == self._solution.state.far_end.stretch and not self._run.outlet_count:
            return "the outlet"
        return f"the end of {self.segment(station.segment)}"

    def outlet(self, station: Station) -> str:
        if self._is_system:
            return f"the outlet at {self.by_node(station)}" if station.ends_segment else self.point(station)
        return f"outlet {station.number}" if self._run.outlet_count > 1 else "the outlet"

    @property
    def driver(self) -> str:
        """What drives the flow."""
        supply = self._solution.problem.supply
        if isinstance(supply, Pump):
            return "the pump"
        return "the fall" if supply == OPEN_TANK else "the supply"

    @property
    def flow_as_driven(self) -> str:
        """The flow, with what drives it."""
        return f"the {Figures(self._job.system)(self._solution.state.flow, Kind.FLOW)} that {self.driver} drives"

    @property
    def governing(self) -> str:
        governing = self._solution.state.governing
        return self.by_node(governing) if self._is_system else self.place(governing)

    @property
    def way_round(self) -> str:
        """Which way the path goes round a closed circuit that has several."""
        return "by the index zone" if self._run.balancing else "by the larger flows"

    @property
    def path(self) -> str:
        """The name of the path that the losses are added up along."""
        if self._solution.problem.circuit:
            return f"Round the circuit, {self.way_round}" if self._is_system else "Whole circuit"
        return f"Path to {self.governing}" if self._solution.has_governing_point else "Whole run"
