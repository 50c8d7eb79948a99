"""Turning one field's text into its value: a choice, a quantity within its range, or a pipe's size."""

import re
from contextlib import suppress
from math import isclose

from ..catalog.pipes import Family, PipeSize
from ..hydraulics.elements.liquids import Liquid
from ..hydraulics.ranges import ROUNDING
from ..quantities.marking import names_marking, read_marking
from ..quantities.numbers import take_number, write_number
from ..quantities.reading import Quantity, read_quantity
from ..quantities.text import Unreadable, quoted, says_outside, slug, tidy, without_diameter_sign, without_outside_mark
from ..quantities.units import INCH, MILLIMETRE, Kind, UnitSystem, unit_spelled
from .errors import suggestion
from .fields import MAX_TEXT, Field
from .run.pipe_names import family_named

AUTO = "auto"  # the size that asks for a size to be chosen
SAME_BORE = 0.01  # a bore within this share of the catalogue's is taken for it
_SIZE_PREFIX = re.compile(r"(dn|nps)? ?(.*)")

FIXTURE_UNITS = re.compile(r"(?<![a-z])(?:w\.?s\.?f\.?u\.?|fu|fixture[ -]units?)s?(?![a-z])")


def read_choice(text: str, field: Field) -> str:
    if field.name == "pipe":
        return family_named(text).id
    choice = text if text in field.choices else slug(text)
    if choice not in field.choices:
        options = ", ".join(field.choices)
        raise Unreadable(f"{quoted(text)} is not one of {options}.{suggestion(choice, field.choices)}")
    return choice


def within_range(quantity: Quantity, field: Field, system: UnitSystem, liquid: Liquid) -> float:
    """Gives the quantity in SI. Raises `Unreadable` if it is outside the field's range."""
    assert isinstance(field.kind, Kind)
    value = field.in_si(quantity, liquid)
    if field.above_low and value <= field.low:
        raise Unreadable("must be more than zero.")
    if field.low <= value <= field.high:
        return value
    nearest = min(max(value, field.low), field.high)
    if abs(value - nearest) <= ROUNDING * abs(nearest) and field.kind is not Kind.NUMBER:
        return nearest
    unit = system[field.kind]
    if field.low != 0:
        hint = " For a specific gravity, write it like sg 0.9." if field.kind is Kind.DENSITY else ""
        raise Unreadable(f"must be between {unit.write(field.low)} and {unit.write(field.high)}.{hint}")
    raise Unreadable("cannot be negative." if value < 0 else f"cannot be more than {unit.write(field.high)}.")


def read_part(text: str, part: Field, system: UnitSystem, liquid: Liquid) -> float:
    """Reads one quantity within a longer text, such as an outlet's rated pressure."""
    assert isinstance(part.kind, Kind)
    starts_with_symbol = part.label[1] == "-"  # as K-factor does, which keeps its capital
    name = part.label if starts_with_symbol else part.label[0].lower() + part.label[1:]
    if not (text or part.default):
        raise Unreadable(f"enter the {name}.")
    try:
        return within_range(read_quantity(text or part.default, part.kind, system), part, system, liquid)
    except Unreadable as cause:
        raise Unreadable(f"the {name} is wrong: {cause}") from None


def is_auto(size: str) -> bool:
    return tidy(size[:MAX_TEXT]) in (AUTO, "automatic")


def read_bore(text: str, system: UnitSystem) -> Quantity:
    """Reads a pipe's inside diameter, which may be given as the pipe is marked."""
    if not names_marking(text):
        return read_quantity(text, Kind.DIAMETER, system)
    marking = read_marking(text, system.metric)
    return Quantity(marking.bore, marking.unit, bare=False, worked_from=marking.words)


def read_size(text: str, family: Family) -> PipeSize:
    if names_marking(text):
        return _read_size_by_marking(text, family)
    if says_outside(text):
        return _read_size_by_outside(text, family)
    size = family.size_named(text) or _size_spelled(without_diameter_sign(tidy(text)), family)
    if size is None:
        names = ", ".join(size.name for size in family.sizes)
        raise Unreadable(f"{family.name} has no size {quoted(text)}. Its sizes are {names}.")
    return size


def _read_size_by_marking(text: str, family: Family) -> PipeSize:
    marking = read_marking(text, family.metric)
    size = family.size_by_outside(marking.unit.to_si(marking.outside))
    if size is None or not isclose(size.bore, marking.unit.to_si(marking.bore), rel_tol=SAME_BORE):
        raise Unreadable(f"{family.name} has no size {quoted(text)}. Give that as the inside diameter, with no pipe.")
    return size


def _read_size_by_outside(text: str, family: Family) -> PipeSize:
    """Reads a size that is given by its outside diameter, as tube is often sold: 3/8" OD copper is the 1/4 in size."""
    own_unit = MILLIMETRE if family.metric else INCH
    with suppress(Unreadable):
        number, rest = take_number(without_diameter_sign(without_outside_mark(tidy(text))), comma_groups=False)
        unit = unit_spelled(rest) if rest else own_unit
        if unit in (INCH, MILLIMETRE) and (size := family.size_by_outside(unit.to_si(number))):
            return size

    outsides = [write_number(own_unit.from_si(size.wall.outside_diameter)) for size in family.sizes if size.wall]
    if not outsides:
        names = ", ".join(size.name for size in family.sizes)
        raise Unreadable(f"{family.name} is sold by its bore, and not by its outside diameter. Its sizes are {names}.")
    listed = own_unit.attach(", ".join(outsides))
    raise Unreadable(f"{family.name} has no size {quoted(text)}. Its outside diameters are {listed}.")


def _size_spelled(text: str, family: Family) -> PipeSize | None:
    """Finds a size that is written in another way than the catalogue's, such as 1.5, DN40 or 63 mm."""
    match = _SIZE_PREFIX.fullmatch(text)
    assert match is not None
    prefix = match[1]
    try:
        number, rest = take_number(match[2], comma_groups=False)
    except Unreadable:
        return None
    unit = unit_spelled(rest)
    by_inches = next((size for size in family.sizes if size.inches == number), None)
    by_dn = next((size for size in family.sizes if size.dn == number), None)
    by_millimetres = next((size for size in family.sizes if size.millimetres == number), None)
    if prefix == "dn":
        return by_dn if not rest or unit is MILLIMETRE else None
    if unit is INCH or (prefix == "nps" and not rest):
        return by_inches
    if unit is MILLIMETRE and not prefix:
        return by_millimetres
    if rest:
        return None
    return (by_millimetres or by_inches) if family.metric else by_inches


def names_fixture_units(text: str) -> bool:
    return bool(FIXTURE_UNITS.search(tidy(text)))
