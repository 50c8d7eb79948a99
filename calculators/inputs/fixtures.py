"""Fixture units at draw-offs. They are added up first, and each pipe's sum is then turned into a flow."""

from dataclasses import dataclass

from ..catalog.fixture_demand import MOST_UNITS
from ..hydraulics.network.run import Run
from ..hydraulics.network.wiring import INLET
from .fields import SEGMENT_NAMES
from .fixture_units import FixtureLoad, names_fixture_units, read_fixture_load, table_range
from .reader import Reader


@dataclass(frozen=True, slots=True)
class Fixtures:
    at_ends: dict[int, FixtureLoad]  # by segment, as are the next
    served: dict[int, FixtureLoad]  # at its end and beyond
    total: FixtureLoad
    draws: dict[int, float]  # as in `Run.fixture_draws`


def read_load(reader: Reader, name: str) -> FixtureLoad | None:
    """None for a field that is not in fixture units, or is at fault."""
    return reader.parse_if(name, names_fixture_units, lambda text: read_fixture_load(text, reader.system))


def read_fixtures(reader: Reader, run: Run) -> Fixtures | None:
    names = {index: SEGMENT_NAMES[index + 1]["draw"] for index, each in enumerate(run.segments) if each.has_fixtures}
    at_ends = {index: load for index, name in names.items() if (load := read_load(reader, name))}
    if not at_ends:
        return None
    first, wiring = names[min(at_ends)], run.wiring
    if wiring.in_loops:
        reader.refuse(first, "fixture units need a tree: in a loop, no pipe has its own fixtures. Give it as a flow.")
    elif run.follows_pressure:
        cause = (
            "fixture units cannot be mixed with outlets that follow pressure. Give it as a flow, or fix the outlets."
        )
        reader.refuse(first, cause)
    beyond, served = dict.fromkeys(range(len(wiring.joined)), FixtureLoad()), {}
    for index, near, far, _ in reversed(wiring.tree):
        served[index] = beyond[far] = beyond[far] + at_ends.get(index, FixtureLoad())
        beyond[near] += beyond[far]
    total = beyond[INLET]
    if round(total.units, 6) > MOST_UNITS:
        reader.refuse(first, f"the draw-offs come to {total.units:g}, and {table_range(total)}")
    draws = {node: load.flow for node, load in beyond.items()}
    for index, near, _, _ in wiring.tree:
        draws[near] -= served[index].flow
    return Fixtures(at_ends, served, total, draws)
