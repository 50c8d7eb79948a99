"""Demand in fixture units: `52 wsfu`, or `52 wsfu valve` where flush valves prevail.

At draw-offs the units are added up first, and each pipe's sum is then turned into a flow.
"""

import re
from dataclasses import dataclass

from ...catalog.fixture_demand import DEMAND, MOST_UNITS, TABLE_NAME, peak_demand
from ...hydraulics.network.run import Run
from ...hydraulics.network.wiring import INLET
from ...quantities.numbers import take_number, write_number
from ...quantities.text import Unreadable, quoted, tidy
from ...quantities.units import UnitSystem
from ..fields import SEGMENT_NAMES
from ..reader import Reader
from ..values import FIXTURE_UNITS, names_fixture_units

_FLUSH = re.compile(r"[ ,(]*(?:with )?(?:flush[ -]?)?(tank|valve)?s?\)?")


@dataclass(frozen=True, slots=True)
class FixtureLoad:
    """A number of fixture units, and whether their toilets have flush tanks or flush valves."""

    units: float = 0.0
    flush: str = "tank"

    def __add__(self, other: "FixtureLoad") -> "FixtureLoad":
        return FixtureLoad(self.units + other.units, "valve" if "valve" in (self.flush, other.flush) else "tank")

    @property
    def least_tabled(self) -> float:
        return DEMAND[self.flush][0][0]

    @property
    def flow(self) -> float:
        """The peak flow for these units. Too few for the table are taken at its first row."""
        return peak_demand(max(self.units, self.least_tabled), self.flush) if self.units else 0.0

    @property
    def name(self) -> str:
        return f"{write_number(self.units)} fixture unit{'' if self.units == 1 else 's'} with flush {self.flush}s"

    @property
    def source(self) -> str:
        return f"{self.name}, by the {TABLE_NAME}"


def read_fixture_load(text: str, system: UnitSystem) -> FixtureLoad:
    number, after = FIXTURE_UNITS.split(tidy(text), maxsplit=1)
    units, rest = take_number(number.strip(), comma_groups=not system.metric)
    kind = _FLUSH.fullmatch(after)
    if rest or kind is None:
        raise Unreadable(f"{quoted(text)} is unclear. Write fixture units like 52 wsfu, or 52 wsfu valve.")
    if not 0 <= units <= MOST_UNITS:
        raise Unreadable(table_range(FixtureLoad(units, kind[1] or "tank")))
    return FixtureLoad(units, kind[1] or "tank") if units else FixtureLoad()


def table_range(load: FixtureLoad) -> str:
    return (
        f"the {TABLE_NAME}, runs from {load.least_tabled:g} to {MOST_UNITS:g} fixture units with flush {load.flush}s."
    )


@dataclass(frozen=True, slots=True)
class Fixtures:
    """The fixture units at a run's draw-offs, and what they add up to in each pipe."""

    at_ends: dict[int, FixtureLoad]  # what is drawn off at each segment's end
    served: dict[int, FixtureLoad]  # what each segment carries: the units at its end and beyond
    total: FixtureLoad
    draws: dict[int, float]  # by node, as `Run.fixture_draws` holds them


def read_load(reader: Reader, name: str) -> FixtureLoad | None:
    """Reads a field as fixture units. It gives None if the field is not in fixture units, or is at fault."""
    return reader.parse_if(name, names_fixture_units, lambda text: read_fixture_load(text, reader.system))


def read_fixtures(reader: Reader, run: Run) -> Fixtures | None:
    """Adds up the draw-offs that are given in fixture units, from the tips back to the inlet. There may be none."""
    names = {index: SEGMENT_NAMES[index + 1]["draw"] for index, each in enumerate(run.segments) if each.has_fixtures}
    at_ends = {index: load for index, name in names.items() if (load := read_load(reader, name))}
    if not at_ends:
        return None
    first = names[min(at_ends)]
    wiring = run.wiring
    if wiring.in_loops:
        reader.refuse(first, "fixture units need a tree: in a loop, no pipe has its own fixtures. Give it as a flow.")
    elif run.follows_pressure:
        cause = (
            "fixture units cannot be mixed with outlets that follow pressure. Give it as a flow, or fix the outlets."
        )
        reader.refuse(first, cause)
    beyond = dict.fromkeys(range(len(wiring.joined)), FixtureLoad())
    served = {}
    for step in reversed(wiring.tree):
        beyond[step.far_node] += at_ends.get(step.edge, FixtureLoad())
        served[step.edge] = beyond[step.far_node]
        beyond[step.near_node] += beyond[step.far_node]
    total = beyond[INLET]
    if round(total.units, 6) > MOST_UNITS:
        reader.refuse(first, f"the fixture units come to {total.units:g}, and {table_range(total)}")
    draws = {node: load.flow for node, load in beyond.items()}
    for step in wiring.tree:
        draws[step.near_node] -= served[step.edge].flow
    return Fixtures(at_ends, served, total, draws)
