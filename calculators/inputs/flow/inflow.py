"""The flow at the inlet, in each of its forms, and whether it can feed the draw-offs."""

from math import isclose, isnan
from typing import NamedTuple

from ...hydraulics.elements.friction import area
from ...hydraulics.network.run import Run
from ...hydraulics.network.wiring import INLET
from ...hydraulics.numerics.noise import without_noise
from ...hydraulics.ranges import MAX_FLOW, ROUNDING
from ...quantities.units import Kind
from ..fields import segment_field
from ..reader import Reader
from ..run.fixtures import FixtureLoad, read_load, table_range
from .heat_load import HeatLoad, names_heat_load, read_heat_load


class Inflow(NamedTuple):
    """What the flow field holds. The flow is None if it is blank, at fault, or a velocity, which needs the bore."""

    flow: float | None = None
    velocity: float | None = None
    fixture_load: FixtureLoad | None = None
    heat_load: HeatLoad | None = None


def read_inflow(reader: Reader) -> Inflow:
    """Reads the `flow` field, which may be a flow, a velocity, a heat load or fixture units."""
    if (velocity := reader.other_form("flow")) is not None:
        return Inflow(velocity=velocity)
    heat_load = reader.parse_if(
        "flow", names_heat_load, lambda text: read_heat_load(text, reader.system, reader.liquid)
    )
    if heat_load:
        return Inflow(heat_load.flow_of(reader.liquid), heat_load=heat_load)
    fixture_load = read_load(reader, "flow")
    if fixture_load is None:
        return Inflow(reader.quantity("flow"))
    if fixture_load.units < fixture_load.least_tabled:
        reader.refuse("flow", table_range(fixture_load))
        return Inflow()
    return Inflow(fixture_load.flow, fixture_load=fixture_load)


def flow_of_fixtures(reader: Reader, run: Run, flow: float | None) -> float:
    """Gives the inlet flow that the fixture units call for. A typed flow that differs is refused."""
    if flow is not None and not isclose(flow, run.drawn, rel_tol=1e-3):
        drawn = reader.system[Kind.FLOW].write(run.drawn, 4)
        cause = f"the fixtures set it, at {drawn}. Leave it blank, and give every load in the row where it is used."
        reader.refuse("flow", cause)
    return run.drawn


def flow_at(reader: Reader, velocity: float, run: Run, is_sized: bool) -> float | None:
    """Gives the inlet flow at a velocity in the first segment. It is None if the velocity does not settle it."""
    flow = velocity * area(run.segments[0].bore)
    if is_sized:
        reader.refuse("flow", "a velocity gives no flow until the size is known. Give the flow, and a velocity limit.")
    elif len(run.wiring.joined[INLET]) > 1:
        reader.refuse("flow", "several segments join the inlet, so a velocity does not give its flow. Give the flow.")
    elif flow > MAX_FLOW:
        reader.refuse("flow", f"at this velocity it is more than {reader.system[Kind.FLOW].write(MAX_FLOW)}.")
    return None if "flow" in reader.errors or isnan(flow) else flow


def check_draws(reader: Reader, run: Run, flow: float | None) -> None:
    """Refuses draw-offs that take more than the inlet's flow."""
    inflow = MAX_FLOW if flow is None else flow
    left = inflow
    unit = reader.system[Kind.FLOW]
    drawn = sum(segment.draw for segment in run.segments)
    if flow is not None and drawn > flow * (1 + ROUNDING) and not run.wiring.in_series:
        reader.refuse(
            "flow", f"is less than the flows used, which come to {unit.write(drawn)}. Leave it blank, or raise it."
        )
        return
    for number, segment in enumerate(run.segments, 1):
        if segment.draw > left + ROUNDING * inflow:
            cause = f"{unit.write(segment.draw)} is more than the {unit.write(max(left, 0))} that can reach it."
            reader.refuse(segment_field(number, "draw"), cause)
            return
        left = without_noise(left - segment.draw, inflow)
