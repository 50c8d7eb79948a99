"""The answer, which every output is made from."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..catalog.pipes import PipeSize
from ..catalog.ratings import Rating
from ..hydraulics.ranges import ROUNDING
from ..hydraulics.solving.limits import unmet_need
from ..hydraulics.solving.needs import least_outlet_pressure
from ..hydraulics.solving.problem import FlowSetBy
from ..hydraulics.solving.pump_duty import PumpDuty
from ..hydraulics.solving.regulators import LowSetting
from ..hydraulics.solving.solution import Solution
from ..hydraulics.solving.stations import Station
from ..inputs.fields import segment_field
from ..inputs.job import Job
from ..inputs.links import write_query
from ..inputs.questions import Find
from ..inputs.run.outlets import outlet_parts, unit_of_part
from ..inputs.run.segments import Pipe
from ..quantities.figures import Figures
from ..quantities.units import Kind, Unit
from .names import Names


def _size_of(job: Job, solution: Solution, index: int) -> PipeSize | None:
    """Gives a segment's size in the catalogue, whether that was typed or chosen. A typed bore has none."""
    pipe = job.pipes[index]
    chosen = solution.chosen.get(index)
    return pipe.family.size_named(chosen.size.name) if chosen and pipe.family else pipe.size


class Pin(NamedTuple):
    """Another calculation that is kept beside an answer, in the same units."""

    field: str
    name: str
    title: str
    answer: "Answer"  # without its title, so that it can be named without being solved again

    @property
    def query(self) -> str:
        return write_query(self.answer.job.fields | {"title": self.title})


class Answer:
    """A job together with its solution.

    The physics is in `solution`. `show` writes its numbers in the job's units, and `names` says what its parts are
    called. To answer the same job with something changed, see `alternatives.py`.
    """

    def __init__(self, job: Job, solution: Solution, pins: Sequence[Pin] = ()) -> None:
        self.job = job
        self.pins = pins
        self.asked = job.asked
        self.show = Figures(job.system)
        self.liquid = job.liquid

        self.solution = solution
        self.problem = solution.problem  # unlike the job's own, it has the unknown filled in
        self.run = solution.problem.run
        self.state = solution.state
        self.low_setting = self._low_setting_that_shows()
        # Where a flow or the supply drives the outlets, the pressure and the head for that flow still stand.
        self.no_pressure_is_enough = self.low_setting is not None and self.problem.meets_needs
        self.duty = None if self.no_pressure_is_enough else solution.duty
        self.circuit = solution.problem.circuit  # None unless the run is a closed circuit

        self.has_several_segments = len(self.run.segments) > 1
        self.is_system = not self.run.wiring.in_series  # it branches or loops
        self.has_nodes = self.is_system or bool(job.nodes.typed)

        self.sizes = [_size_of(job, solution, index) for index in range(len(job.pipes))]
        self.names = Names(job, solution, self.sizes, by_nodes=self.has_nodes)

    def _low_setting_that_shows(self) -> LowSetting | None:
        low = self.solution.low_setting
        need = (low.point.need or 0.0) if low else 0.0
        return low if low and self.exceeds(need, need + low.point.most_spare, Kind.PRESSURE) else None

    @property
    def is_out_of_reach(self) -> bool:
        """Whether the question is what pressure or head meets the needs, and a regulator lets none do so."""
        return self.no_pressure_is_enough and self.asked.find in (Find.INLET_PRESSURE, Find.PUMP_HEAD)

    @property
    def is_flow_given(self) -> bool:
        """Whether the user gave the flow, so that it was neither searched for nor set by the outlets."""
        return self.problem.flow_set_by is FlowSetBy.INLET and not self.asked.finds_flow

    @property
    def is_at_design_flow(self) -> bool:
        return self.problem.flow == self.run.design_flow

    @property
    def pump(self) -> PumpDuty | None:
        """The pump's duty, if it is to be shown."""
        supply_fails = self.problem.supply and (self.lacks_pressure or self.cavitates)
        return self.duty if self.asked.shows_pump or supply_fails else None

    def as_pressure(self, head: float) -> float:
        return head * self.liquid.specific_weight

    def as_head(self, pressure: float) -> float:
        return pressure / self.liquid.specific_weight

    def exceeds(self, value: float, other: float, kind: Kind) -> bool:
        """Whether one figure is more than another, by enough to show. No check may hang on a digit that is hidden."""
        is_more = value > other + ROUNDING * abs(other)
        return is_more and self.show.number(value, kind) != self.show.number(other, kind)

    @cached_property
    def pipes(self) -> list[Pipe]:
        """What each segment is made of, with any size that was chosen filled in."""
        return [pipe._replace(size=size) for pipe, size in zip(self.job.pipes, self.sizes, strict=True)]

    @cached_property
    def sizes_on_offer(self) -> list[PipeSize]:
        """The sizes to compare a single pipe with: its own, and those that it could have been sized to."""
        family = self.job.pipes[0].family
        usable = self.problem.usable_sizes()
        return [size for size in family.sizes if size in usable or size is self.sizes[0]] if family else []

    @cached_property
    def ratings(self) -> list[Rating | None]:
        """Each segment's pressure rating, if it has one."""
        return [pipe.rating_at(self.liquid.temperature) for pipe in self.pipes]

    def known_rating(self, index: int) -> float | None:
        rating = self.ratings[index]
        return rating.pressure if rating and rating.is_known else None

    @cached_property
    def outlet_flow_units(self) -> set[Unit | None]:
        """The units that the outlets' flows were typed in, with None for any outlet that names none."""
        texts = (self.job.fields.get(segment_field(index + 1, "outlet"), "") for index in range(len(self.run.segments)))
        flows = (outlet_parts(text)[1].get("flow", "") for text in texts if text)
        return {unit_of_part(flow, Kind.FLOW) for flow in flows}

    @cached_property
    def show_outlets(self) -> Figures:
        """A writer of flows in the unit that the outlets are rated in. A dripper gives 1 gph, not 0.0167 gpm."""
        units = self.outlet_flow_units
        unit = next(iter(units)) if len(units) == 1 else None
        system = self.job.system
        return Figures(replace(system, units=system.units | {Kind.FLOW: unit})) if unit else self.show

    @property
    def starved_outlet(self) -> Station | None:
        """The weakest of the outlets that get less pressure or flow than they need."""
        starved = list(filter(self._is_starved, self.state.outlets))
        return self.state.weakest_of(starved) if starved else None

    def _is_starved(self, outlet: Station) -> bool:
        lacks_pressure = self.exceeds(self.pressure_asked_at(outlet), max(outlet.pressure, 0.0), Kind.PRESSURE)
        return lacks_pressure or self.exceeds(self.problem.end_flow, outlet.discharge, Kind.FLOW)

    def pressure_asked_at(self, outlet: Station) -> float:
        return least_outlet_pressure(self.problem, self.run.segments[outlet.segment])

    @cached_property
    def starved_junction(self) -> Station | None:
        """A point other than an outlet that lacks its pressure, though the margin does not show it."""
        station = unmet_need(self.problem, self.state)
        return station if station and self.exceeds(station.need or 0.0, station.pressure, Kind.PRESSURE) else None

    @property
    def shortfall(self) -> float:
        """The pressure that the supply lacks. It is zero if that is too little to show beside the need."""
        state = self.state
        if not state.shortfall:
            return 0.0
        if self.circuit:
            need, lack = self.as_head(state.required_pressure), self.as_head(state.shortfall)
            shows = self.exceeds(need, need - lack, Kind.HEAD)
        else:
            need = state.weakest_point.need or 0.0
            shows = self.exceeds(need, need - state.shortfall, Kind.PRESSURE)
        return state.shortfall if shows else 0.0

    @property
    def margin(self) -> float | None:
        """The supply's margin, as it is put into words: a shortfall that is too little to show counts as none."""
        margin = self.state.margin
        return None if margin is None else max(margin, 0.0) - self.shortfall

    @property
    def lacks_pressure(self) -> bool:
        """Whether the supply is short, or some point does not get what it needs."""
        is_starved = self.starved_outlet is not None or self.starved_junction is not None
        return is_starved or self.low_setting is not None or (self.shortfall > 0 and not self.problem.adds_pump)

    @property
    def cavitates(self) -> bool:
        available = self.solution.npsh_available
        return available is not None and self.exceeds(self.problem.npsh_required, available, Kind.HEAD)
