"""The answer, which every output is made from."""

from dataclasses import replace
from functools import cached_property
from math import sqrt

from ..catalog.pipes import PipeSize
from ..catalog.ratings import Rating
from ..hydraulics.elements.supplies import HydrantTest, Pump, without_pump
from ..hydraulics.network.run import Segment
from ..hydraulics.numerics.noise import net
from ..hydraulics.solving.circuit_top import CircuitTop, circuit_top
from ..hydraulics.solving.highest_pressure import HighestPressures
from ..hydraulics.solving.limits import unmet_need
from ..hydraulics.solving.needs import least_outlet_pressure
from ..hydraulics.solving.pump_duty import CurvePower, PumpDuty, power_on_curve
from ..hydraulics.solving.solution import Solution
from ..hydraulics.solving.state import PumpEnds
from ..hydraulics.solving.stations import Station, lowest
from ..hydraulics.solving.surge import Surge
from ..hydraulics.solving.what_if import solution_or_none
from ..inputs.fields import EQUATION_NAMES, ROUNDING, segment_field
from ..inputs.job import Job, read_job
from ..inputs.run.outlets import outlet_parts
from ..inputs.supply.pump_installation import PUMP_SITE_FIELDS
from ..quantities.figures import Figures
from ..quantities.reading import named_unit
from ..quantities.units import Kind
from .names import liquid_word, place_by_node, point_name, segment_name


class Answer:
    """A job together with its solution, and the facts and names that several outputs share.

    `show` writes numbers in the job's units. Nothing here solves anything, except `with_fields`.
    """

    def __init__(self, job: Job, solution: Solution) -> None:
        self.job = job
        self.asked = job.asked
        self.show = Figures(job.system)
        self.liquid = job.liquid
        self.liquid_word = liquid_word(job.liquid)

        self.solution = solution
        self.problem = solution.problem  # unlike the job's own, it has the unknown filled in
        self.run = solution.problem.run
        self.state = solution.state
        self.duty = solution.duty
        self.circuit = solution.problem.circuit  # None unless the run is a closed circuit

        self.laws = dict(map(self._law_of, self.run.segments))  # each friction law's name, keyed by its template's name
        self.equation_name = "; ".join(self.laws.values())

        self.has_several_segments = len(self.run.segments) > 1
        self.is_system = not self.run.wiring.in_series  # it branches or loops
        self.is_open_system = self.is_system and not self.circuit
        self.has_nodes = self.is_system or bool(job.nodes.typed)
        # Every way round a closed circuit loses the same head, so no point in it governs.
        self.has_governing_point = self.is_open_system or self.state.stops_short

        self._other_answers: dict[tuple[tuple[str, str], ...], Answer | None] = {}

    def _law_of(self, segment: Segment) -> tuple[str, str]:
        """Gives the name of the template that typesets a segment's friction law, and that law's own name."""
        if segment.hose_coefficient:
            return "fire-hose", "Hose coefficients"
        if segment.given_factor:
            return "given-factor", "Darcy-Weisbach, with f given"
        return self.run.equation, EQUATION_NAMES[self.run.equation]

    @property
    def pump(self) -> PumpDuty | None:
        """The pump's duty, if it is to be shown."""
        return self.duty if self.asked.shows_pump or (self.problem.supply and self.falls_short) else None

    @cached_property
    def on_curve(self) -> CurvePower | None:
        return power_on_curve(self.problem, self.state)

    @property
    def is_off_duty(self) -> bool:
        """Whether the pump's curve gives another head than the run needs, so that the duty's power is not its own."""
        return self.on_curve is not None and self.state.margin != 0

    @property
    def hydrant(self) -> HydrantTest | None:
        """The tested main, whether it is the supply itself or feeds a pump."""
        source = without_pump(self.problem.source)
        return source if isinstance(source, HydrantTest) else None

    @property
    def is_boosted_main(self) -> bool:
        """Whether the supply is a pump's curve on top of a hydrant test."""
        return self.hydrant is not None and isinstance(self.problem.supply, Pump)

    @property
    def inlet_name(self) -> str:
        """The name of the place where the pressure is required and supplied. A pump further on counts as there."""
        return "inlet + pump" if self.problem.suction_side else "inlet"

    def pump_before(self, stretch: int) -> PumpEnds | None:
        """Gives the pump's pressures if it stands at the start of this stretch, and has suction pipe before it."""
        site = self.problem.pump_site
        return (
            self.state.pump_ends
            if site and site.suction_side and stretch == self.run.stretches[site.segment][0]
            else None
        )

    @cached_property
    def top(self) -> CircuitTop | None:
        return circuit_top(self.problem, self.state)

    @cached_property
    def highest(self) -> HighestPressures:
        return HighestPressures(self.solution, self.asked.adds_pump)

    @cached_property
    def surge(self) -> Surge | None:
        closing_time = self.problem.closing_time
        return None if closing_time is None else Surge(self.problem, self.state, self.highest, closing_time)

    @property
    def knows_pressures(self) -> bool:
        """Whether the pressures are true gauge pressures. In a closed circuit with no fill, they are only relative."""
        return self.circuit is None or self.circuit.fill_pressure is not None

    @property
    def npsh_available(self) -> float | None:
        """The NPSH available, if a field places the pump and the pressure at the pump's inlet is known."""
        is_wanted = any(name in self.job.fields for name in PUMP_SITE_FIELDS)
        ends = self.state.pump_ends
        return ends.npsh_available if ends and is_wanted and self.knows_pressures else None

    @property
    def npsh_required(self) -> float:
        site = self.problem.pump_site
        return site.npsh_required if site else 0.0

    def with_fields(self, changes: dict[str, str]) -> "Answer | None":
        """Answers the same question with some fields changed, or cleared by a blank. It gives None if it cannot."""
        key = tuple(changes.items())
        if key not in self._other_answers:
            job = read_job(self.job.fields | changes, [])
            solution = solution_or_none(job.problem) if job.problem else None
            if solution and job.errors_once_solved(solution):
                solution = None
            self._other_answers[key] = Answer(job, solution) if solution else None
        return self._other_answers[key]

    @property
    def total_demand(self) -> float:
        """All the flow that is taken from the supply, with the hose allowance."""
        return self.problem.flow + self.problem.hose_allowance

    @property
    def highest_velocity(self) -> float:
        return max(each.top_velocity for each in self.state.loss.segments)

    def as_pressure(self, head: float) -> float:
        return head * self.liquid.specific_weight

    def as_head(self, pressure: float) -> float:
        return pressure / self.liquid.specific_weight

    @property
    def equivalent_k(self) -> float | None:
        """The K-factor of one outlet that would take as much as all of them, as seen from the inlet.

        Like any K-factor, it is for water.
        """
        pressure = self.state.required_pressure / self.liquid.gravity
        return self.state.flow / sqrt(pressure) if self.run.outlet_count and pressure > 0 else None

    def size(self, index: int) -> PipeSize | None:
        """Gives a segment's size in the catalogue, whether that was typed or chosen. A typed bore has none."""
        pipe = self.job.pipes[index]
        chosen = self.solution.chosen.get(index)
        return pipe.family.size_named(chosen.size.name) if chosen and pipe.family else pipe.size

    @cached_property
    def ratings(self) -> list[Rating | None]:
        """Each segment's pressure rating, if it has one."""
        pipes = (pipe._replace(size=self.size(index)) for index, pipe in enumerate(self.job.pipes))
        return [pipe.rating_at(self.liquid.temperature) for pipe in pipes]

    def known_rating(self, index: int) -> float | None:
        rating = self.ratings[index]
        return rating.pressure if rating and rating.is_known else None

    def pipe_name(self, index: int) -> str:
        family = self.job.pipes[index].family
        size = self.size(index)
        if family and size:
            return f"{size.label} {family.name}"
        return f"{self.show.given(self.run.segments[index].bore, Kind.DIAMETER)} bore"

    def segment_name(self, index: int) -> str:
        return segment_name(self.job, index)

    @cached_property
    def show_outlets(self) -> Figures:
        """A writer of flows in the unit that the outlets are rated in. A dripper gives 1 gph, not 0.0167 gpm."""
        texts = (self.job.fields.get(segment_field(index + 1, "outlet"), "") for index in range(len(self.run.segments)))
        units = {named_unit(outlet_parts(text)[1].get("flow", ""), Kind.FLOW) for text in texts if text}
        unit = units.pop() if len(units) == 1 else None
        system = self.job.system
        return Figures(replace(system, units=system.units | {Kind.FLOW: unit})) if unit else self.show

    def point_name(self, station: Station) -> str:
        return point_name(self.job, self.run, station)

    def place_by_node(self, station: Station) -> str:
        return place_by_node(self.job, self.run, station)

    def place_name(self, station: Station) -> str:
        """Names any point in words that fit a sentence: by its outlet, its node, or the segment that it ends."""
        if station.outlet:
            return self.outlet_name(station)
        if self.has_nodes:
            return self.place_by_node(station)
        if station is self.state.far_end and not self.run.outlet_count:
            return "the outlet"
        return f"the end of {self.segment_name(station.segment)}"

    @property
    def governing_name(self) -> str:
        governing = self.state.governing
        return self.place_by_node(governing) if self.is_system else self.place_name(governing)

    def outlet_name(self, station: Station) -> str:
        if self.is_system:
            return f"the outlet at {self.place_by_node(station)}" if station.ends_segment else self.point_name(station)
        return f"outlet {station.number}" if self.run.outlet_count > 1 else "the outlet"

    @property
    def path_name(self) -> str:
        """The name of the path that the losses are added up along."""
        if self.circuit:
            return "Round the circuit, by the larger flows" if self.is_system else "Whole circuit"
        return f"Path to {self.governing_name}" if self.has_governing_point else "Whole run"

    @property
    def undrawn(self) -> float:
        """The flow that leaves by the last row, in a system that has no outlets."""
        rest = self.state.flow - self.run.drawn
        return rest if self.is_open_system and not self.run.outlet_count and rest > ROUNDING * self.state.flow else 0.0

    @property
    def weakest_outlet(self) -> Station:
        """The outlet with the least pressure. Of equals, it is the furthest."""
        return lowest(reversed(self.state.outlets)) or self.state.stations[-1]

    @property
    def starved_outlet(self) -> Station | None:
        """The weakest of the outlets that get less pressure or flow than they need."""
        return lowest(filter(self._is_starved, reversed(self.state.outlets)))

    def _is_starved(self, outlet: Station) -> bool:
        lacks_pressure = max(outlet.pressure, 0.0) < self.pressure_asked_at(outlet) * (1 - ROUNDING)
        return lacks_pressure or outlet.discharge < self.problem.end_flow * (1 - ROUNDING)

    def pressure_asked_at(self, outlet: Station) -> float:
        return least_outlet_pressure(self.problem, self.run.segments[outlet.segment])

    @cached_property
    def starved_junction(self) -> Station | None:
        """A point other than an outlet that lacks its pressure, though the margin does not show it."""
        return unmet_need(self.problem, self.state)

    @property
    def shortfall(self) -> float:
        """The pressure that the supply lacks."""
        return self.state.shortfall

    def real_pressure(self, shown: float) -> float:
        """Adds to a pressure what the state leaves out: an open tank's head, or that of a booster being sought."""
        if self.run.follows_pressure:
            return shown  # the outlets would take more, so it is not known how much would reach any point
        boost = self.shortfall if self.asked.adds_pump else 0.0
        return net(shown, self.state.spare + boost)

    @property
    def falls_short(self) -> bool:
        """Whether the job fails: the supply is short, a need is not met, or the pump lacks NPSH."""
        cavitates = self.npsh_available is not None and self.npsh_available < self.npsh_required
        is_starved = self.starved_outlet is not None or self.starved_junction is not None
        return (self.shortfall > 0 and not self.asked.adds_pump) or is_starved or cavitates
