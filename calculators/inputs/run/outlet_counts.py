"""How many outlets a segment has: as many as were typed, or as many as its length holds at their spacing."""

from math import floor, isnan, nan

from ...hydraulics.elements.outlets import OPEN_END, Outlet
from ...hydraulics.ranges import MAX_OUTLETS, ROUNDING
from ...quantities.units import Kind
from ..reader import Reader

_AS_CONVERTED = 2 * ROUNDING  # a switch of units rounds the length and the spacing, and that must not cost an outlet


def read_spacing(reader: Reader, names: dict[str, str]) -> float | None:
    """Reads the distance between a segment's outlets. It is NaN if that is at fault, and None if it is not given."""
    if not reader.given(names["spacing"]):
        return None
    if not reader.given(names["outlet"]):
        reader.refuse(names["outlet"], "say what the outlets are, or clear their spacing.")
    if reader.given(names["outlets"]):
        reader.refuse(names["outlets"], "give their number or their spacing, not both. Clear one of them.")
    return reader.quantity(names["spacing"]) or nan


def read_outlet_count(
    reader: Reader, names: dict[str, str], outlet: Outlet | None, length: float, spacing: float | None, before: int
) -> int:
    """Counts a segment's outlets. `before` is the number in the rows above. One stands in for a count at fault."""
    name = names["outlets" if spacing is None else "spacing"]
    count = _as_typed(reader, names) if spacing is None else _held(reader, name, length, spacing)
    if outlet is None:
        return 0
    if outlet is OPEN_END and (count > 1 or spacing is not None):
        reader.refuse(name, "a pipe has one open end. For holes along it, use nozzles.")
    elif before <= MAX_OUTLETS < before + count:
        reader.refuse(name, f"brings the run to {before + count:g} outlets; the limit is {MAX_OUTLETS}.")
    return min(count, MAX_OUTLETS + 1)


def _as_typed(reader: Reader, names: dict[str, str]) -> int:
    count = reader.quantity(names["outlets"]) or 1.0
    if not count.is_integer():
        reader.refuse(names["outlets"], "must be a whole number.")
    elif count > 1 and not reader.given(names["outlet"]):
        reader.refuse(names["outlet"], f"say what the {count:g} outlets are, or clear their number.")
    return int(count)


def _held(reader: Reader, name: str, length: float, spacing: float) -> int:
    """Gives the number of whole spacings in the length."""
    if isnan(length) or isnan(spacing):
        return 1
    count = floor(length / spacing * (1 + _AS_CONVERTED))
    if not count:
        unit = reader.system[Kind.LENGTH]
        reader.refuse(name, f"{unit.write(spacing)} is more than the length, {unit.write(length)}. Check its unit.")
    return count or 1
