"""The text of a pump curve: finding its points, however they were typed or pasted, and rewriting their values."""

import re
from collections.abc import Callable
from contextlib import suppress

from ..quantities.errors import Unreadable, quoted
from ..quantities.numbers import looks_bare
from ..quantities.reading import named_unit
from ..quantities.text import capitalised, tidy
from ..quantities.units import Kind, unit_spelled
from .fields import MAX_LIST_TEXT
from .pump_maxima import maxima_in, maxima_text

# Commas and spaces also occur inside numbers, so they part points only where that leaves two values in each.
_BETWEEN_POINTS = tuple(map(re.compile, (";", r";|,\s", "[;,]", r"[;\s]", r";|(?<=[a-zA-Z'])\s+(?=[0-9.])")))
_WITHIN_POINT = re.compile(r":|@|\bat\b", re.IGNORECASE)
_TWO_COLUMNS = re.compile(r"([0-9.,]*[0-9](?: ?[^\s0-9,]\S*?)?),?\s+([0-9.,]*[0-9](?: ?[^\s0-9,]\S*)?)")
_FULL_WIDTH = str.maketrans("：；，＠", ":;,@")
_HEADING = re.compile(r"(?:(flow(?: ?rate)?|capacity|q|(?:total )?(?:dynamic )?head|tdh|pressure|lift|h)\b)?[ ,]*(.*)")
_FLOW_WORDS = ("flow", "capacity", "q")
_HOW = (
    "if you have the most flow and the most head that it gives, write them like max 17 gpm, max 19 ft. Write points on "
    "its curve as flow:head or as 60 gpm @ 10 ft, with semicolons between, like 0:120;500:100;800:60."
)


def _as_point(line: str) -> str:
    return ":".join(cell.strip(" ") for cell in line.split("\t") if cell)


def columns_as_points(text: str) -> str:
    """Two columns from a spreadsheet, on one line.

    >>> columns_as_points("0\\t120\\r\\n500\\t100\\r\\n")
    '0:120; 500:100'
    """
    if text.isprintable():
        return text
    lines = (line.strip().rstrip(";,") for line in text.splitlines())
    return "; ".join(line if ":" in line else _as_point(line) for line in lines if line)


def _pairs(text: str) -> list[list[str]]:
    plain = text.translate(_FULL_WIDTH)
    for separator in _BETWEEN_POINTS:
        items = [list(map(str.strip, _WITHIN_POINT.split(item))) for item in separator.split(plain) if item.strip()]
        if items and all(len(item) == 2 for item in items):
            return items
    rows = [_TWO_COLUMNS.fullmatch(row.strip()) for row in plain.split(";") if row.strip()]
    if len(rows) > 1 and all(rows):
        return [[row[1], row[2]] for row in rows if row]
    raise Unreadable(_HOW)


def _column(heading: str) -> tuple[bool, str]:
    """Whether a heading is of flows, and the unit it gives."""
    match = _HEADING.fullmatch(tidy(heading))
    assert match is not None
    word, spelling = match[1] or "", match[2].removeprefix("in ").strip("()[] ")
    unit = unit_spelled(spelling)
    if unit is None and (spelling or not word):
        raise Unreadable(_HOW)
    return (unit.dimension is Kind.FLOW if unit else word.startswith(_FLOW_WORDS)), spelling


def _under_headings(headings: list[str], pairs: list[list[str]]) -> list[list[str]]:
    (first_is_flow, first_unit), (second_is_flow, second_unit) = map(_column, headings)
    if first_is_flow == second_is_flow or not pairs:
        raise Unreadable("the two columns must be a flow and a head, with points under them.")

    def labelled(value: str, unit: str) -> str:
        return f"{value} {unit}".strip() if looks_bare(value) else value

    rows = [[labelled(first, first_unit), labelled(second, second_unit)] for first, second in pairs]
    return rows if first_is_flow else [row[::-1] for row in rows]


def _names_a_model(text: str) -> bool:
    """Whether the text is a name such as Taco 007: it has letters, but no flow:head point, unit or maximum."""
    plain = tidy(text)
    words = re.findall("[a-z][a-z/]*", plain)
    has_figures = any(word.startswith("max") or (len(word) > 1 and unit_spelled(word)) for word in words)
    return bool(words) and not (has_figures or _WITHIN_POINT.search(plain) or ";" in plain)


def pump_items(text: str) -> list[tuple[str, str]]:
    """The flow and head of each point, or the two maxima, unchecked. The head may come first where the units say so.

    >>> pump_items("0:120, 1,500:60"), pump_items("10 ft at 50 gpm")
    ([('0', '120'), ('1,500', '60')], [('50 gpm', '10 ft')])
    """
    # The form asks about text that has been refused for its length, and the patterns are slow on that.
    if len(text) > MAX_LIST_TEXT:
        raise Unreadable(_HOW)
    if maxima := maxima_in(text):
        return [maxima]
    if _names_a_model(text):
        raise Unreadable(
            f"{quoted(text)} is not a curve, and Headloss has no list of pump models. Its curve is needed, from the "
            f"maker’s data sheet. {capitalised(_HOW)}"
        )
    pairs = _pairs(text)
    if len(pairs) == 1 and any(value[:1].isalpha() for value in pairs[0]):
        raise Unreadable(_HOW)
    if all(value[:1].isalpha() for value in pairs[0]):
        pairs = _under_headings(pairs[0], pairs[1:])
    head_first = [bool(named_unit(first, Kind.HEAD) or named_unit(second, Kind.FLOW)) for first, second in pairs]
    if any(head_first) and any(looks_bare(first) and looks_bare(second) for first, second in pairs):
        raise Unreadable("some points put the head first, so it is unclear what the others do. Give each its units.")
    return [(b, a) if swap else (a, b) for (a, b), swap in zip(pairs, head_first, strict=True)]


def rewrite_values(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """The curve with `rewrite` applied to each flow and head. Text that this would not change is left as typed."""
    with suppress(Unreadable):
        items = pump_items(text)
        rewritten = [(rewrite(flow, Kind.FLOW), rewrite(head, Kind.HEAD)) for flow, head in items]
        if rewritten != items:
            return maxima_text(*rewritten[0]) if maxima_in(text) else ";".join(map(":".join, rewritten))
    return text


def with_units(text: str, symbols: dict[Kind, str]) -> str:
    """The curve with a unit put after each bare value of the kinds given.

    >>> with_units("0:12; 500:10", {Kind.FLOW: "gph"})
    '0 gph:12;500 gph:10'
    """
    return rewrite_values(
        text, lambda value, kind: f"{value} {symbols[kind]}" if symbols.get(kind) and looks_bare(value) else value
    )


def without_units(text: str, offered: dict[Kind, tuple[str, ...]]) -> tuple[str, dict[Kind, str]]:
    """The reverse of `with_units`, for the units on offer."""
    symbols: dict[Kind, str] = {}
    with suppress(Unreadable):
        for kind, values in zip((Kind.FLOW, Kind.HEAD), zip(*pump_items(text), strict=True), strict=True):
            shared = (symbol for symbol in offered[kind] if all(value.endswith(f" {symbol}") for value in values))
            symbols[kind] = next(shared, "")
    bare = rewrite_values(text, lambda value, kind: value.removesuffix(f" {symbols[kind]}"))
    return (bare, symbols) if with_units(bare, symbols) == text else (text, {})
