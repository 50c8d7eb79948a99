"""The headings that a schedule's columns go by."""

import re

from ...quantities.text import tidy
from ...quantities.units import unit_spelled
from ..fields import FIELDS, NODE_FIELDS, SEGMENT_FIELDS
from .grid import Row

K_FACTOR, ANY_DIAMETER = "k-factor", "any diameter"  # columns that become an outlet; a diameter or a size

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
    "draw": "drawoff|demand|take off|takeoff|offtake",
    "outlet": "outlet type|sprinkler|emitter",
    "outlets": "outlet count|no of outlets|heads|emitters|sprinklers",
    "device": "devices",
    "from": "from node|node from|from junction|from point|start|start node|node start|start point|start junction|"
    "begin node|beginning node|upstream|upstream node|us node|u s node|node 1|node1|node a|inlet node|from id|"
    "from node id|start node id|from no|from node no",
    "to": "to node|node to|to junction|to point|end|end node|node end|end point|end junction|stop node|ending node|"
    "downstream|downstream node|ds node|d s node|node 2|node2|node b|outlet node|to id|to node id|"
    "end node id|stop node id|to no|to node no",
    K_FACTOR: "k factor|sprinkler k|sprinkler k factor",
}
BARE_FRICTION_FACTOR = "friction factor of no stated kind"
_TWO_MEANINGS = {
    BARE_FRICTION_FACTOR: "a Darcy f, or the loss per foot. Head it Darcy friction factor to use it, or "
    "Friction factor (psi/ft) to leave it out",
    "elevation|elev|height|level": "the rise along the segment, or a height above a datum. Head it Rise if it is the "
    "first; otherwise give each segment’s rise",
    "id|i d|pipe id": "the inside diameter, or a name. Head it Inside diameter or Label",
}


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.replace("_", " ")))


TARGETS = {_words(name.lower()): field for field in SEGMENT_FIELDS for name in (field, FIELDS[field].label)} | {
    name: target for target, names in _SYNONYMS.items() for name in names.split("|")
}
UNCLEAR = {name: meanings for names, meanings in _TWO_MEANINGS.items() for name in names.split("|")}
_UNIT_SIGN = re.compile(r"""(?<=[ (\[,a-z])[%'"](?=[)\]]?$)""")  # no part of any word, as in Length (")
_WITH_UNIT = (
    re.compile(r"(.+?) ?[(\[](?:in )?(.+)[)\]]"),
    re.compile(r"(.+?)(?:, ?| in |[ _/])([^ _]+)"),
    re.compile(r"(.+)(?:, ?| in |[ _])([^ _]+)"),
)


def name_and_unit(heading: str) -> tuple[str, str]:
    """The name is blank when it is not known."""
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
    """From and To do not count, since a memo above the table has those too."""
    names = {name_and_unit(cell)[0] for cell in row.cells if isinstance(cell, str)}
    return sum(TARGETS.get(name) not in NODE_FIELDS for name in names - {""})
