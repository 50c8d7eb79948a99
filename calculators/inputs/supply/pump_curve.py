"""A pump's curve: finding its points, however they were typed or pasted, and checking them.

A small pump is sold by two maxima instead, such as `max 17 gpm, max 19 ft`. It never gives both at once.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from ...hydraulics.elements.liquids import Liquid
from ...hydraulics.elements.supplies import MAX_PUMP_EXPONENT, Point, PumpCurve, curve_between_maxima, pump_curve
from ...quantities.numbers import looks_bare
from ...quantities.reading import named_unit, read_quantity
from ...quantities.text import Unreadable, capitalised, quoted, tidy
from ...quantities.units import Kind, UnitSystem, unit_spelled
from ..fields import FIELDS, MAX_LIST_TEXT, MAX_PUMP_POINTS
from ..values import within_range

_PUMP_HEAD = replace(FIELDS["loss"], is_rating=True)

# Commas and spaces also occur inside numbers, so they separate points only if that leaves two values in each.
_BETWEEN_POINTS = tuple(map(re.compile, (";", r";|,\s", "[;,]", r"[;\s]", r";|(?<=[a-zA-Z'])\s+(?=[0-9.])")))
_WITHIN_POINT = re.compile(r":|@|\bat\b", re.IGNORECASE)
_TWO_COLUMNS = re.compile(r"([0-9.,]*[0-9](?: ?[^\s0-9,]\S*?)?),?\s+([0-9.,]*[0-9](?: ?[^\s0-9,]\S*)?)")
_FULL_WIDTH = str.maketrans("：；，＠", ":;,@")
_HEADING = re.compile(r"(?:(flow(?: ?rate)?|capacity|q|(?:total )?(?:dynamic )?head|tdh|pressure|lift|h)\b)?[ ,]*(.*)")
_FLOW_WORDS = ("flow", "capacity", "q")
_HOW_TO_WRITE_IT = (
    "if you have its maximum flow and its maximum head, write them like max 17 gpm, max 19 ft. Write points on "
    "its curve as flow:head or as 60 gpm @ 10 ft, with semicolons between, like 0:120;500:100;800:60."
)

# These read a pump that is given by its two maxima.
_WORD_FOR_MAXIMUM = r"(?:max(?:imum)?\.?|up ?to)"
_QUANTITY_NAME = r"(?:flow(?: ?rate)?|capacity|q|head|lift|height|pressure|h)"
_LABEL = rf"(?:{_QUANTITY_NAME}[ _-]?)?{_WORD_FOR_MAXIMUM}(?:[ _-]?{_QUANTITY_NAME})?"
_LABELLED_MAXIMUM = re.compile(
    rf"{_LABEL}(?:[ :=]| of )*(?P<after>[\d.].*?)(?: (?:of )?{_QUANTITY_NAME})?"
    rf"|(?P<before>[\d.].*?) ?\(?{_LABEL}\)?",
    re.IGNORECASE,
)
# A data sheet may give each maximum as a range from zero, as in "Flow range: 0-23 gpm".
_RANGE_FROM_ZERO = re.compile(r"(?:\brange\b[ :=]*|[:=] ?)?(?<![\d.])0 ?(?:[-–—~]|to) ?(?=[\d.])", re.IGNORECASE)
_BETWEEN_MAXIMA = re.compile(r"[,;/&]| and | ", re.IGNORECASE)
_WORDS_FOR = {
    Kind.FLOW: re.compile(r"flow|capacity|\bq|q\b", re.IGNORECASE),
    Kind.HEAD: re.compile(r"head|lift|height|pressure|\bh_?max|\bh max|max_? ?h\b", re.IGNORECASE),
}


def _point(flow: str, head: str, system: UnitSystem, liquid: Liquid) -> Point:
    if not flow or not head:
        raise Unreadable(f"the point {quoted(f'{flow}:{head}')} needs both a flow and a head.")
    try:
        return (
            within_range(read_quantity(flow, Kind.FLOW, system), FIELDS["flow"], system, liquid),
            within_range(read_quantity(head, Kind.HEAD, system), _PUMP_HEAD, system, liquid),
        )
    except Unreadable as cause:
        raise Unreadable(f"in the point {quoted(f'{flow}:{head}')}, a value is wrong: {cause}") from None


def read_pump(text: str, system: UnitSystem, liquid: Liquid) -> PumpCurve:
    """Reads and checks a pump's curve. Raises `Unreadable`."""
    items = pump_items(text)
    if len(items) > MAX_PUMP_POINTS:
        raise Unreadable(f"takes at most {MAX_PUMP_POINTS} points, not {len(items)}.")
    points = tuple(sorted(_point(flow, head, system, liquid) for flow, head in items))
    if maxima_in(text):
        if 0 in points[0]:
            raise Unreadable("the maximum flow and the maximum head must both be above zero.")
        return curve_between_maxima(*points[0])
    if len(points) == 1 and 0 in points[0]:
        raise Unreadable("a single point needs a flow and a head above zero: give the pump's duty point.")
    flows = system[Kind.FLOW]
    heads = system[Kind.HEAD]
    for (flow_0, head_0), (flow_1, head_1) in pairwise(points):
        if flow_1 <= flow_0 * (1 + 1e-9):
            raise Unreadable(f"two points have the same flow, {flows.write(flow_0)}. Keep one of them.")
        level_top = head_1 == head_0 == points[0][1] > points[-1][1]
        if head_1 >= head_0 * (1 - 1e-9) and not level_top:
            raise Unreadable(
                f"the head must fall as the flow rises, but it goes from {heads.write(head_0)} at "
                f"{flows.write(flow_0)} to {heads.write(head_1)} at {flows.write(flow_1)}. A curve may start level; "
                "any other level or rising part has no single operating point, so leave it out."
            )
    curve = pump_curve(points)
    if curve.exponent is not None and not 1e-6 < curve.exponent <= MAX_PUMP_EXPONENT:
        raise Unreadable("these three points bend too sharply for a smooth curve. Check them, or add a fourth.")
    return curve


def _as_point(line: str) -> str:
    return ":".join(cell.strip(" ") for cell in line.split("\t") if cell)


def columns_as_points(text: str) -> str:
    """Rewrites two columns that were pasted from a spreadsheet as points on one line.

    >>> columns_as_points("0\\t120\\r\\n500\\t100\\r\\n")
    '0:120; 500:100'
    """
    if text.isprintable():
        return text
    lines = (line.strip().rstrip(";,") for line in text.splitlines())
    return "; ".join(line if ":" in line else _as_point(line) for line in lines if line)


def _pairs(text: str) -> list[list[str]]:
    """Splits the text into points, each of two values."""
    plain = text.translate(_FULL_WIDTH)
    for separator in _BETWEEN_POINTS:
        items = [list(map(str.strip, _WITHIN_POINT.split(item))) for item in separator.split(plain) if item.strip()]
        if items and all(len(item) == 2 for item in items):
            return items
    rows = [_TWO_COLUMNS.fullmatch(row.strip()) for row in plain.split(";") if row.strip()]
    if len(rows) > 1 and all(rows):
        return [[row[1], row[2]] for row in rows if row]
    raise Unreadable(_HOW_TO_WRITE_IT)


def _column(heading: str) -> tuple[bool, str]:
    """Says whether a column's heading is that of flows, and gives the unit that it states."""
    match = _HEADING.fullmatch(tidy(heading))
    assert match is not None
    word = match[1] or ""
    spelling = match[2].removeprefix("in ").strip("()[] ")
    unit = unit_spelled(spelling)
    if unit is None and (spelling or not word):
        raise Unreadable(_HOW_TO_WRITE_IT)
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
    """Gives the flow and head of each point, or the two maxima, unchecked. The units may put the head first.

    >>> pump_items("0:120, 1,500:60"), pump_items("10 ft at 50 gpm")
    ([('0', '120'), ('1,500', '60')], [('50 gpm', '10 ft')])
    """
    # The form asks about text that has been refused for its length, and the patterns are slow on that.
    if len(text) > MAX_LIST_TEXT:
        raise Unreadable(_HOW_TO_WRITE_IT)
    if maxima := maxima_in(text):
        return [maxima]
    if _names_a_model(text):
        raise Unreadable(
            f"{quoted(text)} is not a curve, and Headloss has no list of pump models. Its curve is needed, from the "
            f"maker’s data sheet. {capitalised(_HOW_TO_WRITE_IT)}"
        )
    pairs = _pairs(text)
    if len(pairs) == 1 and any(value[:1].isalpha() for value in pairs[0]):
        raise Unreadable(_HOW_TO_WRITE_IT)
    if all(value[:1].isalpha() for value in pairs[0]):
        pairs = _under_headings(pairs[0], pairs[1:])
    head_first = [bool(named_unit(first, Kind.HEAD) or named_unit(second, Kind.FLOW)) for first, second in pairs]
    if any(head_first) and any(looks_bare(first) and looks_bare(second) for first, second in pairs):
        raise Unreadable("some points put the head first, so it is unclear what the others do. Give each its units.")
    return [(b, a) if swap else (a, b) for (a, b), swap in zip(pairs, head_first, strict=True)]


def rewrite_values(text: str, rewrite: Callable[[str, Kind], str]) -> str:
    """Applies `rewrite` to each flow and head. Text that this would not change is left as typed."""
    with suppress(Unreadable):
        items = pump_items(text)
        rewritten = [(rewrite(flow, Kind.FLOW), rewrite(head, Kind.HEAD)) for flow, head in items]
        if rewritten != items:
            return maxima_text(*rewritten[0]) if maxima_in(text) else ";".join(map(":".join, rewritten))
    return text


def with_units(text: str, symbols: dict[Kind, str]) -> str:
    """Puts a unit after each bare value of the kinds that are given.

    >>> with_units("0:12; 500:10", {Kind.FLOW: "gph"})
    '0 gph:12;500 gph:10'
    """
    return rewrite_values(
        text, lambda value, kind: f"{value} {symbols[kind]}" if symbols.get(kind) and looks_bare(value) else value
    )


def without_units(text: str, offered: dict[Kind, tuple[str, ...]]) -> tuple[str, dict[Kind, str]]:
    """Takes off any unit on offer that all the flows, or all the heads, share. This reverses `with_units`."""
    symbols: dict[Kind, str] = {}
    with suppress(Unreadable):
        for kind, values in zip((Kind.FLOW, Kind.HEAD), zip(*pump_items(text), strict=True), strict=True):
            shared = (symbol for symbol in offered[kind] if all(value.endswith(f" {symbol}") for value in values))
            symbols[kind] = next(shared, "")
    bare = rewrite_values(text, lambda value, kind: value.removesuffix(f" {symbols[kind]}"))
    return (bare, symbols) if with_units(bare, symbols) == text else (text, {})


def _figure(text: str) -> tuple[str, set[Kind]] | None:
    """Reads one maximum. It gives the value, and the kinds of quantity that its words and its unit say it is."""
    match = _LABELLED_MAXIMUM.fullmatch(text.strip())
    if match is None:
        return None
    value = match["after"] or match["before"]
    by_unit = {kind for kind in _WORDS_FOR if named_unit(value, kind)}
    if not (by_unit or looks_bare(value)):
        return None
    return value, by_unit | {kind for kind, name in _WORDS_FOR.items() if name.search(text.replace(value, " "))}


def maxima_in(text: str) -> tuple[str, str] | None:
    """Finds the maximum flow and head, unchecked. The flow comes first unless words or units say otherwise.

    >>> maxima_in("up to 19 ft, up to 1,020 gph"), maxima_in("17 gpm @ 19 ft")
    (('1,020 gph', '19 ft'), None)
    """
    text = _RANGE_FROM_ZERO.sub(" max ", text)
    if len(re.findall(_WORD_FOR_MAXIMUM, text, re.IGNORECASE)) != 2:
        return None
    spaced = " ".join(text.split())
    for gap in _BETWEEN_MAXIMA.finditer(spaced):
        first = _figure(spaced[: gap.start()])
        second = _figure(spaced[gap.end() :])
        if first and second:
            for (flow, flow_is), (head, head_is) in ((first, second), (second, first)):
                if Kind.HEAD not in flow_is and Kind.FLOW not in head_is:
                    return flow, head
    return None


def maxima_text(flow: str, head: str) -> str:
    return f"max {flow}, max {head}"
