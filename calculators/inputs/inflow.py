"""The flow at the inlet, in each of its forms, and whether it can feed the draw-offs."""

from math import isclose, isnan

from ..hydraulics.elements.friction import area
from ..hydraulics.network.run import Run
from ..hydraulics.network.wiring import INLET
from ..hydraulics.numerics.noise import without_noise
from ..hydraulics.ranges import MAX_FLOW
from ..quantities.units import Kind
from .fields import ROUNDING, segment_field
from .fixture_units import FixtureLoad, table_range
from .fixtures import read_load
from .reader import Reader


def read_flow(reader: Reader) -> tuple[float | None, FixtureLoad | None]:
    if (load := read_load(reader, "flow")) is None:
        return reader.quantity("flow"), None
    if load.units < load.least_tabled:
        reader.refuse("flow", table_range(load))
        return None, None
    return load.flow, load


def flow_of_fixtures(reader: Reader, run: Run, flow: float | None) -> float:
    """They leave no room for any more."""
    if flow is not None and not isclose(flow, run.drawn, rel_tol=1e-3):
        drawn = reader.system[Kind.FLOW].write(run.drawn, 4)
        cause = f"the draw-offs set it, at {drawn}. Leave it blank, and give every load at the row where it is drawn."
        reader.refuse("flow", cause)
    return run.drawn


def flow_at(reader: Reader, velocity: float, run: Run, is_sized: bool) -> float | None:
    flow = velocity * area(run.segments[0].bore)
    if is_sized:
        reader.refuse("flow", "a velocity gives no flow until the size is known. Give the flow, and a velocity limit.")
    elif len(run.wiring.joined[INLET]) > 1:
        reader.refuse("flow", "several segments join the inlet, so a velocity does not give its flow. Give the flow.")
    elif flow > MAX_FLOW:
        reader.refuse("flow", f"at this velocity it is more than {reader.system[Kind.FLOW].write(MAX_FLOW)}.")
    return None if "flow" in reader.errors or isnan(flow) else flow


def check_draws(reader: Reader, run: Run, flow: float | None) -> None:
    inflow = MAX_FLOW if flow is None else flow
    left, unit = inflow, reader.system[Kind.FLOW]
    drawn = sum(segment.draw for segment in run.segments)
    if flow is not None and drawn > flow * (1 + ROUNDING) and not run.wiring.in_series:
        reader.refuse(
            "flow", f"is less than the draw-offs, which take {unit.write(drawn)}. Leave it blank, or raise it."
        )
        return
    for number, segment in enumerate(run.segments, 1):
        if segment.draw > left + ROUNDING * inflow:
            cause = f"{unit.write(segment.draw)} is more than the {unit.write(max(left, 0))} that can reach it."
            reader.refuse(segment_field(number, "draw"), cause)
            return
        left = without_noise(left - segment.draw, inflow)
