"""Several of one pump, and their speed: `2 parallel`, `two in series`."""

import re

from ..hydraulics.elements.supplies import ONE_PUMP, PumpSet
from ..quantities.errors import Unreadable, quoted
from ..quantities.numbers import take_number
from ..quantities.text import tidy
from .fields import FIELDS, MAX_PUMPS
from .reader import Reader

PUMP_SET_FIELDS = ("pumps", "speed")
_COUNT_WORDS = {word: str(count) for count, word in enumerate(("one", "two", "three", "four", "five", "six"), 1)}
_FILLER = {"in", "pump", "pumps", "x", "×", "identical"}
_SPEED_UNIT = re.compile(r"rpm|r/min|hz|hertz")
_OF = re.compile(r"\b(?:out of|of|instead of)\b")
_BETWEEN_SPEEDS = re.compile(rf"{_OF.pattern}|/(?! ?min)")


def _pumps(text: str) -> PumpSet:
    words = [_COUNT_WORDS.get(word, word) for word in re.findall(r"-?[0-9][0-9.]*|[^\s0-9,:=-]+", tidy(text))]
    match sorted(word for word in words if word not in _FILLER):
        case ["1"]:
            return ONE_PUMP
        case [count] if count.isdecimal() and int(count):
            raise Unreadable(f"say how they are joined: {count} parallel, or {count} series.")
        case [count, "parallel" | "series" as joined] if count.isdecimal():
            if not 1 <= int(count) <= MAX_PUMPS:
                raise Unreadable(f"must be between 1 and {MAX_PUMPS} pumps.")
            return PumpSet(in_parallel=int(count)) if joined == "parallel" else PumpSet(in_series=int(count))
    raise Unreadable(f"{quoted(text)} is not understood. Write a whole number of pumps, like 2 parallel or 2 series.")


def _names_two_speeds(text: str) -> bool:
    plain = tidy(text)
    return bool(_SPEED_UNIT.search(plain) or _OF.search(plain))


def _share_of_speed(text: str) -> float:
    """Reads the pump's speed and then the curve's, as in 2400 of 3450 rpm or 45 of 60 Hz."""
    unclear = Unreadable("give the pump’s speed and then the curve’s, like 2400 of 3450 rpm; or a percentage.")
    speeds = [take_number(part.strip(), comma_groups=True) for part in _BETWEEN_SPEEDS.split(tidy(text)) if part]
    if len(speeds) != 2:
        raise unclear
    (running, running_unit), (rated, rated_unit) = speeds
    units = {running_unit, rated_unit} - {""}
    if len(units) > 1 or not all(map(_SPEED_UNIT.fullmatch, units)) or rated <= 0:
        raise unclear

    field = FIELDS["speed"]
    if not field.low <= running / rated <= field.high:
        raise Unreadable(f"must be between {field.low:.0%} and {field.high:.0%} of the curve’s speed.")
    return running / rated


def read_pump_set(reader: Reader) -> PumpSet:
    pumps = reader.parse("pumps", _pumps) or ONE_PUMP
    speed = reader.parse_if("speed", _names_two_speeds, _share_of_speed) or reader.quantity("speed") or 1.0
    for name, factor in (("pumps", pumps.size), ("speed", speed)):
        if factor != 1 and not reader.given("pump"):
            reader.refuse(name, "applies to a pump’s curve, and none is given. Give the curve, or clear this.")
    return pumps._replace(speed=speed)
