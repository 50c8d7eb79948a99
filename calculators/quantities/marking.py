"""A pipe as it is marked, by its outside diameter and its wall: `16 x 2`."""

import re
from contextlib import suppress
from typing import NamedTuple

from .numbers import take_number, write_number
from .text import Unreadable, quoted, tidy, without_diameter_sign, without_outside_mark
from .units import INCH, MILLIMETRE, Unit, unit_spelled

_FIGURE = r"[0-9.,][0-9.,/ -]*?"
_UNIT = r"(?:[a-z]+\.?|\")"
_MARKING = re.compile(rf"({_FIGURE}) ?({_UNIT})? ?[x×*] ?({_FIGURE}) ?({_UNIT})?(?: wall)?")
_POWER_OF_TEN = re.compile(r"[x×*] ?10-")  # 2.6 x 10-2 is one number
_THINNEST_METRIC_WALL = 0.6  # mm, as copper has


class Marking(NamedTuple):
    """A pipe's outside diameter and wall, in the unit that they were typed in."""

    outside: float
    wall: float
    unit: Unit

    @property
    def bore(self) -> float:
        return self.outside - 2 * self.wall

    @property
    def words(self) -> str:
        return self.unit.attach(f"{write_number(self.outside, 12)} x {write_number(self.wall, 12)}")


def _match(typed: str) -> re.Match[str] | None:
    text = without_diameter_sign(" ".join(without_outside_mark(tidy(typed)).split()))
    return None if _POWER_OF_TEN.search(text) else _MARKING.fullmatch(text)


def names_marking(typed: str) -> bool:
    """Whether the text is one figure by another.

    >>> names_marking("Ø16×2,0 mm"), names_marking("16"), names_marking("1.6 x 10^1")
    (True, False, False)
    """
    return _match(typed) is not None


def lacks_unit(typed: str) -> bool:
    """Whether the text is a marking that names no unit."""
    match = _match(typed)
    return match is not None and not (match[2] or match[4])


def _looks_metric(outside: float, wall: float) -> bool:
    """Whether the figures are as round as millimetres are, and the wall too thick to be likely in inches."""
    return round(outside, 1) == outside and round(wall, 2) == wall and wall >= _THINNEST_METRIC_WALL


def read_marking(typed: str, metric: bool) -> Marking:
    """Reads a marking. Bare figures are millimetres, but unless `metric` they must look so. Raises `Unreadable`."""
    match = _match(typed)
    assert match is not None
    (outside, after_outside), (wall, after_wall) = (take_number(match[each], comma_groups=False) for each in (1, 3))
    units = {unit_spelled(text) for text in (match[2], match[4]) if text}
    if after_outside or after_wall or units not in (set(), {MILLIMETRE}, {INCH}):
        raise Unreadable(f"{quoted(typed)} is unclear. Write the outside diameter by the wall, like 16 x 2 mm.")
    if not 0 < 2 * wall < outside:
        raise Unreadable(f"{quoted(typed)} is read as the outside diameter by the wall, and that is no pipe.")
    must_be_metric = "/" not in match[0] and (metric or _looks_metric(outside, wall))
    if not (units or must_be_metric):
        raise Unreadable(f"{quoted(typed)} could be in inches or millimetres. Add its unit.")
    return Marking(outside, wall, INCH if INCH in units else MILLIMETRE)


def is_plainly_metric(typed: str) -> bool:
    """Whether a marking is read as millimetres in any system of units."""
    with suppress(Unreadable):
        return read_marking(typed, metric=False).unit is MILLIMETRE
    return False


def marking_for_any_system(typed: str, metric: bool) -> str:
    """Gives bare figures their unit, if they would be in doubt in another system of units.

    >>> marking_for_any_system("16x2", metric=True), marking_for_any_system("6x0.5", metric=True)
    ('16x2', '6 x 0.5 mm')
    """
    with suppress(Unreadable):
        if lacks_unit(typed) and not is_plainly_metric(typed):
            return read_marking(typed, metric).words
    return typed
