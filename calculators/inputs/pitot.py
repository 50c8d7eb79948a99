"""A hydrant's flow as a pitot reading: `pitot 28 psi, 2.5 in, cd 0.8`. Several outlets are joined by +."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from fluids.constants import inch, psi

from ..hydraulics.elements.liquids import Liquid
from ..hydraulics.elements.supplies import Pitot
from ..quantities.errors import Unreadable, quoted
from ..quantities.reading import named_unit
from ..quantities.text import tidy
from ..quantities.units import Kind, UnitSystem
from .fields import Field
from .values import read_part

_PARTS = (
    Field("pressure", Kind.PRESSURE, "Pitot pressure", "", high=1000 * psi, above_low=True, is_rating=True),
    Field("bore", Kind.DIAMETER, "Outlet’s bore", "", low=0.25 * inch, high=12 * inch),
    Field("cd", Kind.NUMBER, "Discharge coefficient", "", default="0.9", high=1, above_low=True),
)
_NEXT_OUTLET = re.compile(r"(?:[+;,]| and) ?(?=pitot)| \+ ")
_CD = re.compile(r"(?<![a-z])(?:cd|c|coef[a-z]*\.?) ?[=:]? ?(?=[0-9.,])")
_PUMPER = re.compile(r"\(?(?:pumper|steamer)(?: (?:outlet|port|nozzle|connection))?\)?")
_FILLER = re.compile(r"(?:pitot|reading|outlet|nozzle|orifice|butt)[:=]?")
# A comma between digits is part of a number.
_BETWEEN = re.compile(r"""(?<![0-9]),|,(?![0-9])|[;@]|\b(?:at|on|from)\b|(?<=[a-z"]) +(?=[0-9.])""")
_HOW = "Write a pitot reading like pitot 28 psi, 2.5 in, cd 0.9."


def names_pitot(text: str) -> bool:
    return "pitot" in tidy(text)


class _Reading(NamedTuple):
    """The text of one outlet's reading, in its parts. A `cd` that is not given is blank."""

    pressure: str
    bore: str
    cd: str
    is_pumper: bool

    @property
    def text(self) -> str:
        pumper = " pumper" if self.is_pumper else ""
        cd = f", cd {self.cd}" if self.cd else ""
        return f"pitot {self.pressure}, {self.bore}{pumper}{cd}"


def _reading(text: str) -> _Reading:
    before, *cd = _CD.split(_PUMPER.sub(" ", text).strip(" ,"), maxsplit=1)
    values = [value.strip() for value in _BETWEEN.split(_FILLER.sub(" ", before)) if value.strip()]
    if len(values) < 2 or len(values + cd) > len(_PARTS):
        raise Unreadable(f"{quoted(text)} needs a pressure and the outlet’s bore.")
    if named_unit(values[1], Kind.PRESSURE) and not named_unit(values[1], Kind.DIAMETER):
        values[:2] = values[1], values[0]
    pressure, bore, *rest = values + cd
    return _Reading(pressure, bore, "".join(rest), is_pumper=bool(_PUMPER.search(text)))


def _readings(text: str) -> list[_Reading]:
    return [_reading(each) for each in _NEXT_OUTLET.split(tidy(text))]


def read_pitots(text: str, system: UnitSystem, liquid: Liquid) -> tuple[Pitot, ...]:
    def read(reading: _Reading) -> Pitot:
        pressure, bore, cd = (read_part(getattr(reading, part.name), part, system, liquid) for part in _PARTS)
        return Pitot(pressure, bore, cd, reading.is_pumper)

    try:
        return tuple(map(read, _readings(text)))
    except Unreadable as cause:
        raise Unreadable(f"{cause} {_HOW}") from None


def rewrite_pitots(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """With `rewrite` applied to each pressure and bore. Text that this would not change is left as typed."""
    try:
        readings = _readings(text)
    except Unreadable:
        return text
    rewritten = [
        each._replace(pressure=rewrite(each.pressure, Kind.PRESSURE), bore=rewrite(each.bore, Kind.DIAMETER))
        for each in readings
    ]
    return text if rewritten == readings else " + ".join(each.text for each in rewritten)


def with_pumpers(text: str, places: Iterable[int]) -> str:
    """The same readings, with those at these places marked as taken at pumper outlets.

    >>> with_pumpers("pitot 20, 2.5 + pitot 10 psi, 4 in, cd 0.8", [1])
    'pitot 20, 2.5 + pitot 10 psi, 4 in pumper, cd 0.8'
    """
    readings = _readings(text)
    for place in places:
        readings[place] = readings[place]._replace(is_pumper=True)
    return " + ".join(each.text for each in readings)
