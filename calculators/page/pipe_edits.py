"""Keeping a segment's pipe, size, diameter, C and roughness consistent as the form is edited."""

from contextlib import suppress
from itertools import pairwise
from math import isclose

from fluids.constants import inch

from ..catalog.pipes import Family, PipeSize
from ..inputs.fields import MAX_TEXT
from ..inputs.run.pipe_names import family_named
from ..inputs.values import is_auto, read_size
from ..quantities.numbers import write_number
from ..quantities.reading import read_quantity
from ..quantities.text import Unreadable
from ..quantities.units import Kind, UnitSystem
from .segment_texts import SegmentText

PIPE_FIELDS = ("pipe", "size", "diameter", "c", "roughness")


def family_of(segment: SegmentText) -> Family | None:
    with suppress(Unreadable):
        return family_named(segment["pipe"][:MAX_TEXT]) if segment["pipe"] else None
    return None


def _size_of(segment: SegmentText, family: Family | None) -> PipeSize | None:
    with suppress(Unreadable):
        return read_size(segment["size"], family) if family else None
    return None


def _bare_diameter(value: float | None, system: UnitSystem) -> str:
    return "" if value is None else write_number(system[Kind.DIAMETER].from_si(value), 10)


def _size_like_diameter(text: str, family: Family, system: UnitSystem) -> str:
    with suppress(Unreadable):
        typed = read_quantity(text, Kind.DIAMETER, system)
        bore = typed.unit.to_si(typed.number)
        nominal = (size for size in family.sizes if size.inches and isclose(size.inches * inch, bore))
        return next(nominal, family.nearest(bore)).name
    return ""


def follow_pipe_change(segment: SegmentText, shown: SegmentText, system: UnitSystem, uses_c: bool) -> None:
    """Bring the other fields into line with a newly chosen pipe. `shown` is what the form held when it was drawn."""
    old, new = family_of(shown), family_of(segment)
    old_size = _size_of(shown, old)
    if new is None:
        if not segment["pipe"]:
            segment["size"] = ""
            segment["diameter"] = segment["diameter"] or _bare_diameter(old_size.bore if old_size else None, system)
            if old and uses_c:
                segment["c"] = segment["c"] or write_number(old.design_c)
            elif old:
                segment["roughness"] = segment["roughness"] or _bare_diameter(old.roughness, system)
        return

    if segment["size"] == shown["size"]:
        if old and old_size:
            same_name = new.size_named(old_size.name) if old.metric == new.metric else None
            segment["size"] = (same_name or new.nearest(old_size.bore)).name
        elif not segment["size"]:
            segment["size"] = _size_like_diameter(segment["diameter"], new, system)
    segment["diameter"] = ""
    # A C left over from another material would override the new pipe's unnoticed.
    if old is None or (old.design_c, old.roughness) != (new.design_c, new.roughness):
        for name in ("c", "roughness"):
            if segment[name] == shown[name]:
                segment[name] = ""


def spell_out_pipes(segments: list[SegmentText], system: UnitSystem) -> None:
    """Write into each segment what it carries over, so that it stays the same pipe when its neighbours change."""
    for before, segment in pairwise(segments):
        family = family_of(before)
        if segment["pipe"]:
            carries_size = is_auto(before["size"]) or (family and family is family_of(segment))
            if carries_size and not segment["diameter"]:
                segment["size"] = segment["size"] or before["size"]
            continue
        carried = dict(before)
        if segment["diameter"]:
            carried |= {"pipe": "", "size": ""}
            if family:
                carried["c"] = carried["c"] or write_number(family.design_c)
                carried["roughness"] = carried["roughness"] or _bare_diameter(family.roughness, system)
        for name in PIPE_FIELDS:
            segment[name] = segment[name] or carried[name]
