"""A flow or a draw-off given as fixture units: `52 wsfu`, or `52 wsfu valve` where flush valves prevail."""

import re
from dataclasses import dataclass

from ..catalog.fixture_demand import DEMAND, MOST_UNITS, TABLE_NAME, peak_demand
from ..quantities.errors import Unreadable, quoted
from ..quantities.numbers import take_number, write_number
from ..quantities.text import tidy
from ..quantities.units import UnitSystem

_UNIT = re.compile(r"(?<![a-z])(?:w\.?s\.?f\.?u\.?|fu|fixture[ -]units?)s?(?![a-z])")
_FLUSH = re.compile(r"[ ,(]*(?:with )?(?:flush[ -]?)?(tank|valve)?s?\)?")


@dataclass(frozen=True, slots=True)
class FixtureLoad:
    units: float = 0.0
    flush: str = "tank"

    def __add__(self, other: "FixtureLoad") -> "FixtureLoad":
        return FixtureLoad(self.units + other.units, "valve" if "valve" in (self.flush, other.flush) else "tank")

    @property
    def least_tabled(self) -> float:
        return DEMAND[self.flush][0][0]

    @property
    def flow(self) -> float:
        """Too few for the table are taken at its first row."""
        return peak_demand(max(self.units, self.least_tabled), self.flush) if self.units else 0.0

    @property
    def name(self) -> str:
        return f"{write_number(self.units)} fixture unit{'' if self.units == 1 else 's'} with flush {self.flush}s"

    @property
    def source(self) -> str:
        return f"{self.name}, by the {TABLE_NAME}"


def names_fixture_units(text: str) -> bool:
    return bool(_UNIT.search(tidy(text)))


def read_fixture_load(text: str, system: UnitSystem) -> FixtureLoad:
    number, after = _UNIT.split(tidy(text), maxsplit=1)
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
