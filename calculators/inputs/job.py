"""Reading all the fields together, into a problem to solve and what is needed to present its solution."""

from dataclasses import dataclass, replace
from math import nan

from ..catalog.pipes import Family, SizeSet
from ..hydraulics.elements.fittings import KMethod
from ..hydraulics.elements.friction import LAMINAR_BELOW, Equation, reynolds
from ..hydraulics.elements.liquids import Liquid
from ..hydraulics.elements.supplies import Pitot
from ..hydraulics.network.run import Run
from ..hydraulics.solving.problem import Problem, Unknown
from ..hydraulics.solving.solution import Solution
from ..quantities.reading import Quantity
from ..quantities.units import UnitSystem
from .circuit import is_closed, read_circuit, refuse_open_run_fields
from .closing_time import why_no_surge
from .errors import FieldError
from .fields import AT_DRAW_OFFS, PIN_FIELDS, SUPPLY_FIELDS, TITLE_BLOCK_FIELDS, segment_count, segment_field
from .flow.coverage import Coverage, names_density, read_coverage
from .flow.heat_load import HeatLoad
from .flow.inflow import Inflow, check_draws, flow_at, flow_of_fixtures, read_inflow
from .links import MAX_REQUEST_BYTES, write_query
from .liquids import read_equation, read_liquid
from .question_checks import settle_question
from .questions import Asked, Find
from .reader import Reader
from .run.fixtures import FixtureLoad, Fixtures, read_fixtures
from .run.nodes import Nodes
from .run.pipe_names import families_named
from .run.regulators import check_regulators
from .run.segments import Pipe, read_segments
from .run.zones import flow_of_zones, read_zone_load, refuse_in_open_run, zones_given
from .supply.pump_installation import lacks_curve, read_pump_site
from .supply.supplies import read_pitot_readings, read_supply
from .unknown import auto_fields, finds_length, read_find, read_loss_limit, segments_to_size


@dataclass(frozen=True, slots=True)
class Job:
    """All that the fields say: the problem to solve, the question asked, and how each value was typed.

    If there are errors, `problem` is None, and the rest holds whatever could be read. The form is drawn from that.
    """

    problem: Problem | None
    asked: Asked
    errors: list[FieldError]
    roughness_errors: dict[int, FieldError]  # for each segment with no roughness, which laminar flow does without
    fields: dict[str, str]  # the fields in use, with choices and sizes in their standard spelling
    query: str
    system: UnitSystem
    liquid: Liquid
    quantities: dict[str, Quantity]
    worked_out: dict[str, Quantity]  # those that were typed as several figures, such as 5 gal in 23 s
    pipes: list[Pipe]
    compared: list[Family]  # the other materials to chart
    nodes: Nodes
    rises: list[float]  # by segment, including those that loops imply
    outlet_counts: list[int]  # by segment, including those that a spacing implies
    labels: list[str]
    title: str
    title_block: dict[str, str]  # the project, by, checked and remarks, any of which may be blank
    assumes_open_tank: bool
    fixture_load: FixtureLoad | None  # if the flow was given so
    heat_load: HeatLoad | None  # if the flow was given so
    zone_loads: dict[int, HeatLoad]  # by segment, for the design flows that were given so
    fixtures: Fixtures | None  # if any draw-off was given in fixture units
    coverage: Coverage | None  # if the outlets' flow was given as a density
    pitots: tuple[Pitot, ...]  # if the test's flow was given as pitot readings
    inlet_velocity: float | None  # if the flow was given so
    why_no_surge: str  # if a closing time was given, and the surge cannot be worked out

    @property
    def gives_supply(self) -> bool:
        """Whether the user said what feeds the run."""
        return any(name in self.fields for name in SUPPLY_FIELDS)

    @property
    def lacks_pump_position(self) -> bool:
        """Whether the suction head is asked for with no word of where the pump stands.

        A closed circuit needs none, since its fill pressure is at the pump's inlet wherever that is.
        """
        return "npsh_required" in self.fields and "pump_at" not in self.fields and not is_closed(self.fields)

    def errors_once_solved(self, solution: Solution) -> list[FieldError]:
        """Asks for the roughness of any segment that lacks one, and whose flow has turned out not to be laminar."""
        segment_losses = solution.state.loss.segments
        viscosity = self.liquid.kinematic_viscosity
        errors = [
            error
            for index, error in self.roughness_errors.items()
            if reynolds(segment_losses[index].top_velocity, segment_losses[index].segment.bore, viscosity)
            > LAMINAR_BELOW
        ]
        return list(dict.fromkeys(errors))


def read_job(fields: dict[str, str], errors: list[FieldError]) -> Job:
    """Reads and checks every field. `errors` are those that were found already, as the request was gathered."""
    reader = Reader(fields, errors)
    reader.liquid = read_liquid(reader)
    equation = read_equation(reader)
    reader.choice("circuit")  # this checks it, and gives it its standard spelling
    closed = is_closed(reader.fields)
    if closed:
        refuse_open_run_fields(reader)
    else:
        refuse_in_open_run(reader)

    find = read_find(reader)
    unknown = find.unknown if find else None
    sizes_all = unknown is Unknown.DIAMETER and not auto_fields(reader.fields)
    if unknown is not None:
        _ignore_unknown(reader, unknown)

    inflow = read_inflow(reader)

    segments, pipes, nodes = read_segments(reader, equation, unknown, sizes_all)
    to_size = segments_to_size(reader, pipes, nodes.wiring) if unknown is Unknown.DIAMETER else ()
    # A choice that is at fault gets a stand-in, so that the other fields can still be checked.
    sizes_asked = SizeSet(reader.choice("sizes") or SizeSet.ALL)
    size_set = sizes_asked if to_size else SizeSet.ALL
    k_method = KMethod(reader.choice("fitting_k") or KMethod.TYPICAL)
    run = Run(tuple(segments), nodes.wiring, equation or Equation.HAZEN_WILLIAMS, reader.liquid, k_method)
    run, flow, fixtures = _settle_flow(reader, run, inflow, is_sized=sizes_all or pipes[0].is_auto)
    if zones := zones_given(reader) if closed else []:
        design_flow = flow_of_zones(reader, run, nodes, flow)
        flow = None if unknown is Unknown.FLOW else design_flow
    elif not (reader.given("flow") or run.outlet_count or unknown is Unknown.FLOW):
        flow = run.drawn or None  # the draw-offs then set the flow

    loss_limit, loss = read_loss_limit(reader)
    pitots = read_pitot_readings(reader)
    hose = reader.quantity("hose_allowance") or 0.0
    coverage = reader.parse_if("end_flow", names_density, lambda text: read_coverage(text, reader.system))
    supply = read_supply(reader, pitots, hose)
    end_pressure = reader.quantity("end_pressure") or 0.0
    closing_time = reader.quantity("closing_time")
    no_surge = "" if closing_time is None else why_no_surge(run, pipes)
    draft = Problem(
        run=run,
        flow=nan if flow is None else flow,
        unknown=unknown or Unknown.LOSS,
        loss=loss,
        loss_limit=loss_limit,
        max_velocity=reader.quantity("max_velocity"),
        max_variation=reader.quantity("max_variation"),
        supply=None if lacks_curve(reader.fields) else supply,
        hose_allowance=hose,
        end_pressure=end_pressure,
        draw_off_pressure=end_pressure if reader.choice("needed_at") == AT_DRAW_OFFS else None,
        end_flow=coverage.flow if coverage else reader.quantity("end_flow") or 0.0,
        efficiency=reader.quantity("efficiency"),
        running_time=reader.quantity("hours"),
        energy_price=reader.quantity("energy_price"),
        pump_site=read_pump_site(reader, run, nodes, supply),
        circuit=read_circuit(reader, run) if closed else None,
        altitude=reader.quantity("altitude") or 0.0,
        closing_time=None if no_surge else closing_time,
        families=tuple(pipe.family.sizes_in(size_set) if pipe.family else () for pipe in pipes),
        to_size=to_size,
    )
    check_regulators(reader, draft)
    problem, asked = settle_question(reader, find or Find.LOSS, draft)

    zone_loads = {index: load for index in zones if (load := read_zone_load(reader, index))}
    labels = [reader.text(segment_field(number, "label")) for number in range(1, len(segments) + 1)]
    title = reader.text("title")
    title_block = {name: reader.text(name) for name in TITLE_BLOCK_FIELDS}
    compared = reader.parse("compare", families_named) or []
    if compared:
        reader.fields["compare"] = ",".join(family.id for family in compared)
    reader.choice("view")
    reader.read_the_rest()

    query = write_query(reader.fields)
    if len(query) > MAX_REQUEST_BYTES and not reader.errors:
        _refuse_long_link(reader)
    if reader.errors:
        # There will be no flow to judge by, and every error is reported at once.
        for error in reader.roughness_errors.values():
            reader.errors.setdefault(error.field, error)
    return Job(
        problem=None if reader.errors else problem,
        asked=asked,
        errors=list(reader.errors.values()),
        roughness_errors=reader.roughness_errors,
        fields=reader.fields,
        query=query,
        system=reader.system,
        liquid=reader.liquid,
        quantities=reader.quantities,
        worked_out=reader.worked_out,
        pipes=pipes,
        compared=compared,
        nodes=nodes,
        rises=[segment.rise for segment in segments],
        outlet_counts=[segment.outlet_count for segment in segments],
        labels=labels,
        title=title,
        title_block=title_block,
        assumes_open_tank=problem.supply is not draft.supply,
        fixture_load=inflow.fixture_load,
        heat_load=inflow.heat_load,
        zone_loads=zone_loads,
        fixtures=fixtures,
        coverage=coverage,
        pitots=pitots,
        inlet_velocity=inflow.velocity,
        why_no_surge=no_surge,
    )


def _refuse_long_link(reader: Reader) -> None:
    if pins := list(filter(reader.given, PIN_FIELDS)):
        reader.refuse(pins[-1], "the calculation and its options no longer fit in a 64 KiB link. Remove an option.")
    else:
        reader.refuse("label", "the run no longer fits in a 64 KiB link. Shorten the labels.")


def _ignore_unknown(reader: Reader, unknown: Unknown) -> None:
    """Drops any value given for the unknown. Among several segments, one that is not sized keeps its bore."""
    if unknown is not Unknown.DIAMETER:
        reader.ignore(unknown)
        if finds_length(reader.fields):
            reader.ignore("length")
    elif segment_count(reader.fields) == 1:
        reader.ignore("diameter")
        if not auto_fields(reader.fields):
            reader.ignore("size")


def _settle_flow(reader: Reader, run: Run, inflow: Inflow, is_sized: bool) -> tuple[Run, float | None, Fixtures | None]:
    """Finds the inlet's flow now that the run is known, and gives the run the draw-offs of any fixture units."""
    flow = inflow.flow
    if inflow.velocity is not None:
        flow = flow_at(reader, inflow.velocity, run, is_sized)
    fixtures = read_fixtures(reader, run)
    if fixtures:
        run = replace(run, fixture_draws=fixtures.draws)
        flow = flow_of_fixtures(reader, run, flow)
    check_draws(reader, run, flow)
    return run, flow, fixtures
