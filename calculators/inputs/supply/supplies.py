"""The supply: a fixed pressure or a flow test, with or without a pump.

A hydrant's flow may be a pitot reading, such as `pitot 28 psi, 2.5 in, cd 0.8`. Several outlets are joined by +. A
test whose flow is a volume in a time is a bucket test, at a tap.
"""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from fluids.constants import inch, psi

from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.elements.supplies import (
    OPEN_TANK,
    BucketTest,
    FixedPressure,
    FlowTest,
    HydrantTest,
    Pitot,
    Pump,
    Supply,
)
from ...quantities.reading import named_unit
from ...quantities.text import Unreadable, quoted, tidy
from ...quantities.timed import names_volume
from ...quantities.units import Kind, UnitSystem
from ..circuit import is_closed
from ..fields import MAX_TEXT, Field
from ..reader import Reader
from ..values import read_part
from .pump_curve import read_pump
from .pump_installation import read_pump_set

_PITOT_PARTS = (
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
_HOW_TO_WRITE_PITOT = "Write a pitot reading like pitot 28 psi, 2.5 in, cd 0.9."


def read_pitot_readings(reader: Reader) -> tuple[Pitot, ...]:
    return reader.parse_if("test_flow", names_pitot, lambda text: read_pitots(text, reader.system, reader.liquid)) or ()


def read_supply(reader: Reader, pitots: tuple[Pitot, ...], hose: float) -> Supply | None:
    """Reads the supply. A pump may draw from a fixed pressure or a flow test, or else from an open tank."""
    # A closed circuit's fill pressure drives nothing, so it is no supply.
    source = None if is_closed(reader.fields) else _read_source(reader, pitots, hose)
    pump_set = read_pump_set(reader)
    if not reader.given("pump"):
        return source
    curve = reader.parse("pump", lambda text: read_pump(text, reader.system, reader.liquid))
    if curve is None:
        return None
    hose_through_pump = 0.0 if isinstance(source, FlowTest) else hose
    return Pump(curve, source or OPEN_TANK, reader.liquid.specific_weight, hose_through_pump, pump_set)


def _read_source(reader: Reader, pitots: tuple[Pitot, ...], hose: float) -> FixedPressure | FlowTest | None:
    """Reads what feeds the inlet apart from any pump: a fixed pressure, a flow test, or nothing."""
    pressure = reader.quantity("pressure")
    test_flow = sum(pitot.flow for pitot in pitots) if pitots else reader.quantity("test_flow")
    residual = reader.quantity("test_pressure")
    if not (reader.given("test_flow") or reader.given("test_pressure")):
        return None if pressure is None else FixedPressure(pressure)

    if not reader.given("pressure"):
        reader.refuse("pressure", "the test needs its static pressure, which is that with no flow.")
    if not reader.given("test_flow"):
        reader.refuse("test_flow", "the test needs its flow.")
    is_at_tap = is_bucket_test(reader.fields)
    if is_at_tap and not reader.given("test_pressure"):
        residual = 0.0
    elif test_flow and not reader.given("test_pressure"):  # until its flow is read, it may yet be a bucket test
        reader.refuse("test_pressure", "a hydrant test needs its residual pressure.")
    if pressure is None or residual is None:
        return None
    _check_pressures(reader, pressure, residual)
    kind = BucketTest if is_at_tap else HydrantTest
    return kind(pressure, residual, test_flow, hose) if test_flow else None


def _check_pressures(reader: Reader, static: float, residual: float) -> None:
    unit = reader.system[Kind.PRESSURE]
    if static <= 0 and not reader.given("test_pressure"):
        reader.refuse("pressure", "must be more than zero, for the tap to fill a bucket.")
    elif residual > static:
        reader.refuse(
            "test_pressure",
            f"{unit.write(residual)} is above the static pressure, {unit.write(static)}. "
            "Pressure drops when the water flows: the two may be swapped.",
        )


def is_bucket_test(fields: dict[str, str]) -> bool:
    """Whether the fields, which need not have been checked, give a bucket test."""
    return names_volume(fields.get("test_flow", "")[:MAX_TEXT])


def names_pitot(text: str) -> bool:
    return "pitot" in tidy(text)


class _PitotText(NamedTuple):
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


def _pitot_text(text: str) -> _PitotText:
    before, *cd = _CD.split(_PUMPER.sub(" ", text).strip(" ,"), maxsplit=1)
    values = [value.strip() for value in _BETWEEN.split(_FILLER.sub(" ", before)) if value.strip()]
    if len(values) < 2 or len(values + cd) > len(_PITOT_PARTS):
        raise Unreadable(f"{quoted(text)} needs a pressure and the outlet’s bore.")
    if named_unit(values[1], Kind.PRESSURE) and not named_unit(values[1], Kind.DIAMETER):
        values[:2] = values[1], values[0]
    pressure, bore, *rest = values + cd
    return _PitotText(pressure, bore, "".join(rest), is_pumper=bool(_PUMPER.search(text)))


def _pitot_texts(text: str) -> list[_PitotText]:
    return [_pitot_text(each) for each in _NEXT_OUTLET.split(tidy(text))]


def read_pitots(text: str, system: UnitSystem, liquid: Liquid) -> tuple[Pitot, ...]:
    def read(reading: _PitotText) -> Pitot:
        pressure, bore, cd = (read_part(getattr(reading, part.name), part, system, liquid) for part in _PITOT_PARTS)
        return Pitot(pressure, bore, cd, reading.is_pumper)

    try:
        return tuple(map(read, _pitot_texts(text)))
    except Unreadable as cause:
        raise Unreadable(f"{cause} {_HOW_TO_WRITE_PITOT}") from None


def rewrite_pitots(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """Applies `rewrite` to each pressure and bore. Text that this would not change is left as typed."""
    try:
        readings = _pitot_texts(text)
    except Unreadable:
        return text
    rewritten = [
        each._replace(pressure=rewrite(each.pressure, Kind.PRESSURE), bore=rewrite(each.bore, Kind.DIAMETER))
        for each in readings
    ]
    return text if rewritten == readings else " + ".join(each.text for each in rewritten)


def with_pumpers(text: str, places: Iterable[int]) -> str:
    """Marks the readings at these places in the list as taken at pumper outlets.

    >>> with_pumpers("pitot 20, 2.5 + pitot 10 psi, 4 in, cd 0.8", [1])
    'pitot 20, 2.5 + pitot 10 psi, 4 in pumper, cd 0.8'
    """
    readings = _pitot_texts(text)
    for place in places:
        readings[place] = readings[place]._replace(is_pumper=True)
    return " + ".join(each.text for each in readings)
