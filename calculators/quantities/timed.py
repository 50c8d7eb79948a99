"""A flow that is given as a volume in a time, such as `5 gallons in 23 seconds`."""

import re
from typing import NamedTuple

from fluids.constants import day, hour, year

from .numbers import take_number, write_number
from .text import Unreadable, quoted, tidy
from .units import MILLILITRE, Kind, Unit, own_unit_spelled, unit_spelled

_VOLUME_THEN_TIME = re.compile(
    r"(?P<volume>.+?)(?: (?:bucket|pail|drum|tank))?(?: (?:fills|filled))?"
    r"(?: (?:in|per|every|takes)(?![a-z])| ?/(?= ?[0-9.,])) ?(?P<time>.*)"
)
_ONE = re.compile(r"^(?:an?|one) ")
_UNIT_OF_TIME = re.compile(r"(?P<unit>[a-z]+)\.?,? ?(?:and )?")
_DIGITS = 12


class TimedFlow(NamedTuple):
    """A flow in the usual unit for its volume, such as gpm for gallons, with the figures that it came from."""

    number: float
    unit: Unit
    words: str


def timed_flow(number: float, rest: str, comma_groups: bool) -> TimedFlow | None:
    """Reads a number and the tidied text after it. It gives None unless that is a volume, and raises `Unreadable`.

    >>> flow = timed_flow(5, "gallon bucket in 1 minute and 15 secs", True)
    >>> round(flow.number, 9), flow.unit.symbol, flow.words
    (4.0, 'gpm', '5 gal in 1 min 15 s')
    """
    if unit_spelled(rest):
        return None
    if own_unit_spelled(rest, Kind.VOLUME):
        raise Unreadable(f"{quoted(rest)} is a unit of volume. Give its time too, like 5 gal in 23 s.")
    match = _VOLUME_THEN_TIME.fullmatch(rest)
    volume = own_unit_spelled(match["volume"], Kind.VOLUME) if match else None
    if match is None or volume is None:
        return None
    times = _read_times(match["time"], comma_groups)
    seconds = sum(unit.to_si(count) for count, unit in times)
    if not 0 < seconds <= year:
        raise Unreadable("the time must be more than zero, and at most a year.")
    if volume is MILLILITRE and seconds >= hour:
        raise Unreadable("over so long a time, “ml” could be millilitres or megalitres. Give it in L or m³.")
    rate = _rate_unit(volume, seconds)
    amount, *spans = (unit.attach(write_number(count, _DIGITS)) for count, unit in ((number, volume), *times))
    return TimedFlow(rate.from_si(volume.to_si(number) / seconds), rate, f"{amount} in {' '.join(spans)}")


def _rate_unit(volume: Unit, seconds: float) -> Unit:
    """Picks a unit of flow that has this volume in it. A flow over a day or more is a daily flow."""
    periods = ("d", "min", "h", "s") if seconds >= day else ("min", "h", "s")
    units = (unit_spelled(tidy(f"{volume.symbol}/{period}")) for period in periods)
    return next(filter(None, units))


def names_volume(typed: str) -> bool:
    """Whether the text is meant as a volume in a time, even if its time is missing or wrong.

    >>> names_volume("5 gal in 23 s"), names_volume("5 gal"), names_volume("5 gal/min"), names_volume("5")
    (True, True, False, False)
    """
    try:
        number, rest = take_number(tidy(typed), comma_groups=True)
    except Unreadable:
        return False
    try:
        return timed_flow(number, rest, comma_groups=True) is not None
    except Unreadable:
        return True


def _read_times(text: str, comma_groups: bool) -> list[tuple[float, Unit]]:
    """Reads a time in one unit, or in several from the longest down."""
    unclear = Unreadable(f"the time, {quoted(text)}, is unclear. Write it like 23 s, 1 min 10 s or 2 h.")
    if not text:
        raise Unreadable("enter the time, like 5 gal in 23 s.")
    times: list[tuple[float, Unit]] = []
    rest = _ONE.sub("1 ", text)
    while rest:
        if not re.match("[0-9.,]", rest):
            raise unclear
        count, rest = take_number(rest, comma_groups)
        named = _UNIT_OF_TIME.match(rest)
        unit = own_unit_spelled(named["unit"], Kind.TIME) if named else None
        if named is None or unit is None or (times and unit.scale >= times[-1][1].scale):
            raise unclear
        times.append((count, unit))
        rest = rest[named.end() :]
    return times
