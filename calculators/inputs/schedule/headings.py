"""Finding a schedule's headings, and the field that each one names.

The headings may take several rows, as with a group over its columns, or with units above or below.
"""

import re
from dataclasses import dataclass

from ...quantities.text import tidy
from ...quantities.units import unit_spelled
from ..fields import FIELDS, NODE_FIELDS, SEGMENT_FIELDS
from .grid import Row, Sheet
from .stated_units import unit_of_measure

K_FACTOR = "k-factor"  # such a column becomes an outlet
FIXTURES = "fixture units"  # such a column becomes the flow used
ANY_DIAMETER = "any diameter"  # such a column may hold a bore or a nominal size

_SYNONYMS = {
    "label": "name|segment|segment name|section|tag|description|ref|reference|pipe name|pipe label|pipe tag",
    "pipe": "material|pipe material|pipe type|type|family|pipe family",
    "size": "nominal size|nominal|nom size|pipe size|nominal pipe size|nominal diameter|nominal dia|nom dia|nps|dn|nb",
    "diameter": "inside dia|internal diameter|internal dia|inner diameter|inner dia|bore|actual diameter",
    ANY_DIAMETER: "diameter|dia|diam|pipe diameter|pipe dia|ø",
    "c": "c factor|c value|hw c|h w c|hazen williams|hazen williams coefficient|c coefficient",
    "roughness": "absolute roughness",
    "friction_factor": "darcy f|darcy factor|moody friction factor",
    "length": "len|l|pipe length|straight length|segment length",
    "fittings": "fitting|fittings and valves|valves and fittings",
    "k": "extra k|minor loss|minor loss k|loss coefficient|sum of k",
    "extra_length": "equivalent length|equiv length|eq length|fitting length|fittings length",
    "rise": "lift|elevation change|elev change|elevation gain|elevation difference|height difference",
    "draw": "drawoff|flow used|demand|take off|takeoff|offtake",
    "outlet": "outlet type|sprinkler|emitter",
    "outlets": "outlet count|no of outlets|heads|emitters|sprinklers",
    "spacing": "emitter spacing|dripper spacing",
    "device": "devices",
    "from": "from node|node from|from junction|from point|start|start node|node start|start point|start junction|"
    "begin node|beginning node|upstream|upstream node|us node|u s node|node 1|node1|node a|inlet node|from id|"
    "from node id|start node id|from no|from node no",
    "to": "to node|node to|to junction|to point|end|end node|node end|end point|end junction|stop node|ending node|"
    "downstream|downstream node|ds node|d s node|node 2|node2|node b|outlet node|to id|to node id|"
    "end node id|stop node id|to no|to node no",
    FIXTURES: "fixture units|fixture unit|wsfu|wsfus|w s f u|fu|supply fixture units|water supply fixture units",
    K_FACTOR: "k factor|sprinkler k|sprinkler k factor",
}
BARE_FRICTION_FACTOR = "friction factor of no stated kind"
ID_HEADINGS = ("id", "i d", "pipe id")
_TWO_MEANINGS = {
    BARE_FRICTION_FACTOR: "a Darcy f, or the loss per foot. Head it Darcy friction factor to use it, or "
    "Friction factor (psi/ft) to leave it out",
    "elevation|elev|height|level": "the rise along the segment, or a height above a datum. Head it Rise if it is the "
    "first; otherwise give each segment’s rise",
    "|".join(ID_HEADINGS): "the inside diameter, or a name. Head it Inside diameter or Label",
}
UNCLEAR = {name: meanings for names, meanings in _TWO_MEANINGS.items() for name in names.split("|")}
_UNIT_SIGN = re.compile(r"""(?<=[ (\[,a-z])[%'"](?=[)\]]?$)""")  # no part of any word, as in Length (")
_WITH_UNIT = (
    re.compile(r"(.+?) ?[(\[](?:in )?(.+)[)\]]"),
    re.compile(r"(.+?)(?:, ?| in |[ _/])([^ _]+)"),
    re.compile(r"(.+)(?:, ?| in |[ _])([^ _]+)"),
)

HEADING_SEARCH_ROWS = 30
_MOST_ROWS_EACH_WAY = 2
_NAME_AND_BRACKETS = re.compile(r"(.*?) ?[(\[](.*)[)\]]")
_NO_UNIT = ("-", "--", "1", "n/a")


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.replace("_", " ")))


TARGETS = {_words(name.lower()): field for field in SEGMENT_FIELDS for name in (field, FIELDS[field].label)} | {
    name: target for target, names in _SYNONYMS.items() for name in names.split("|")
}


def name_and_unit(heading: str) -> tuple[str, str]:
    """Splits a heading into a known name and its unit. The name is blank when it is not known."""
    text = tidy(heading[:100])
    if _words(text) in TARGETS or _words(text) in UNCLEAR:
        is_in_quotes = text[0] in "'\""
        if (sign := _UNIT_SIGN.search(text)) and not is_in_quotes:
            return _words(text), sign[0]
        return _words(text), "dn" if text == "dn" else ""
    for pattern in _WITH_UNIT:
        match = pattern.fullmatch(text)
        if match is None or not (_words(match[1]) in TARGETS or _words(match[1]) in UNCLEAR):
            continue
        # Without brackets the last word may be more of the name, as in Pipe loss.
        if pattern is _WITH_UNIT[0] or unit_spelled(match[2]):
            return _words(match[1]), match[2]
    return "", ""


def known_headings(row: Row) -> int:
    """Counts the row's known headings. From and To do not count, since a memo above the table has those too."""
    names = {name_and_unit(cell)[0] for cell in row.cells if isinstance(cell, str)}
    return sum(TARGETS.get(name) not in NODE_FIELDS for name in names - {""})


@dataclass(frozen=True, slots=True)
class Headings:
    """A schedule's headings, joined into one row."""

    row: Row  # each column's heading as one text, such as Length (m)
    rows: list[Row]  # as they are in the sheet


@dataclass(frozen=True, slots=True)
class _Part:
    """What one row adds to a column's heading."""

    name: str
    unit: str
    is_group: bool  # it is merged across several columns


def likeliest_heading_row(sheet: Sheet) -> Row | None:
    """Finds the row with most known headings. A title above it may hold a known word or two as well."""

    def likeness(row: Row) -> tuple[int, bool]:
        return known_headings(row), len(row.cells) > 1

    return max(sheet.rows[:HEADING_SEARCH_ROWS], key=likeness, default=None)


def _is_known(name: str) -> bool:
    return bool(name_and_unit(name)[0])


def _is_unit(text: str) -> bool:
    """Whether the text is a unit, or is made of units as psi/100 ft is."""
    words = re.findall(r"[^\W\d]+", text)
    return bool(unit_of_measure(text) or (words and all(word == "per" or unit_of_measure(word) for word in words)))


def _part(text: str, is_group: bool) -> _Part:
    name = text
    unit = ""
    known_name, known_unit = name_and_unit(text)
    if bracketed := _NAME_AND_BRACKETS.fullmatch(text):
        name = bracketed[1]
        unit = bracketed[2]
    elif tidy(text) in _NO_UNIT or _is_unit(tidy(text)):
        name = ""
        unit = text
    elif known_unit:
        name = known_name.capitalize()
        unit = known_unit
    return _Part(name, "" if tidy(unit) in _NO_UNIT else unit.removeprefix("in "), is_group)


def _parts(row: Row) -> dict[int, _Part]:
    parts: dict[int, _Part] = {}
    for index in row.own_columns:
        width = row.spans.get(index, 1)
        parts |= dict.fromkeys(range(index, index + width), _part(str(row[index])[:100], is_group=width > 1))
    return parts


def _joined_name(names: list[str]) -> str | None:
    """Joins the words of a heading that takes several rows, such as Pipe over Length or Length over Equivalent."""
    joined = (" ".join(names), " ".join(reversed(names)))
    return next((name for name in joined if _is_known(name) and not name_and_unit(name)[1]), None)


def _heading(parts: list[_Part]) -> str:
    named = [part for part in parts if part.name]
    names = [part.name for part in named]
    units = [part.unit for part in parts if part.unit]
    name = _joined_name(names) or " ".join(names)
    if names and not _is_known(name):
        if _is_known(names[-1]):
            name = names[-1]
        elif _is_known(names[0]) and not named[0].is_group:
            # What is under it may be a unit that is not known, which must not be dropped.
            name = names[0]
            units = [*units, *names[1:]]
    spellings = {unit_of_measure(tidy(unit)) or tidy(unit): unit for unit in units}
    return f"{name} ({', '.join(spellings.values())})" if spellings and _is_known(name) else name


def _adds_to(row: Row, main: Row) -> bool:
    """Whether a row beside the main row of headings is more of them, and is neither a title nor a segment."""
    parts = _parts(row)
    main_parts = _parts(main)
    if row.number > main.number and any(any(map(str.isdigit, part.name)) for part in parts.values()):
        return False
    if not any(part.name for part in parts.values()):
        return True
    if row.number < main.number - 1:
        return False
    is_a_title = len(row.own_columns) == 1
    for index, part in parts.items():
        other = main_parts.get(index)
        if other is None or other.is_group:
            if _is_known(part.name):
                return True
        elif part.name and _joined_name([part.name, other.name]):
            return True
        if _is_unit(tidy(part.unit)) and not is_a_title:
            return True
    return False


def headings_of(sheet: Sheet) -> Headings | None:
    """Finds a sheet's headings, and joins them into one row. It gives None if fewer than two are known."""
    main = likeliest_heading_row(sheet)
    if main is None or known_headings(main) < 2:
        return None
    at = first = last = sheet.rows.index(main)
    while first > max(at - _MOST_ROWS_EACH_WAY, 0) and _adds_to(sheet.rows[first - 1], main):
        first -= 1
    while last < min(at + _MOST_ROWS_EACH_WAY, len(sheet.rows) - 1) and _adds_to(sheet.rows[last + 1], main):
        last += 1
    rows = sheet.rows[first : last + 1]
    if len(rows) == 1:
        return Headings(main, rows)
    by_row = list(map(_parts, rows))
    width = max(len(row.cells) for row in rows)
    texts = (_heading([parts[index] for parts in by_row if index in parts]) for index in range(width))
    return Headings(Row(main.number, list(texts)), rows)
