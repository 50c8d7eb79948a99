"""The two figures that a small pump is sold by: `max 17 gpm, max 19 ft`. It never gives both at once."""

import re

from ..quantities.numbers import looks_bare
from ..quantities.reading import named_unit
from ..quantities.units import Kind

_MOST = r"(?:max(?:imum)?\.?|up ?to)"
_NAME = r"(?:flow(?: ?rate)?|capacity|q|head|lift|height|pressure|h)"
_LABEL = rf"(?:{_NAME}[ _-]?)?{_MOST}(?:[ _-]?{_NAME})?"
_FIGURE = re.compile(
    rf"{_LABEL}(?:[ :=]| of )*(?P<after>[\d.].*?)(?: (?:of )?{_NAME})?|(?P<before>[\d.].*?) ?\(?{_LABEL}\)?",
    re.IGNORECASE,
)
# A data sheet may give each maximum as a range from zero, as in "Flow range: 0-23 gpm".
_RANGE_FROM_ZERO = re.compile(r"(?:\brange\b[ :=]*|[:=] ?)?(?<![\d.])0 ?(?:[-–—~]|to) ?(?=[\d.])", re.IGNORECASE)
_BETWEEN = re.compile(r"[,;/&]| and | ", re.IGNORECASE)
_NAMES = {
    Kind.FLOW: re.compile(r"flow|capacity|\bq|q\b", re.IGNORECASE),
    Kind.HEAD: re.compile(r"head|lift|height|pressure|\bh_?max|\bh max|max_? ?h\b", re.IGNORECASE),
}


def _figure(text: str) -> tuple[str, set[Kind]] | None:
    """Its value, and what its words and its unit say that it is."""
    match = _FIGURE.fullmatch(text.strip())
    if match is None:
        return None
    value = match["after"] or match["before"]
    by_unit = {kind for kind in _NAMES if named_unit(value, kind)}
    if not (by_unit or looks_bare(value)):
        return None
    return value, by_unit | {kind for kind, name in _NAMES.items() if name.search(text.replace(value, " "))}


def maxima_in(text: str) -> tuple[str, str] | None:
    """The most flow and the most head, unchecked. The flow comes first unless words or units say otherwise.

    >>> maxima_in("up to 19 ft, up to 1,020 gph"), maxima_in("17 gpm @ 19 ft")
    (('1,020 gph', '19 ft'), None)
    """
    text = _RANGE_FROM_ZERO.sub(" max ", text)
    if len(re.findall(_MOST, text, re.IGNORECASE)) != 2:
        return None
    spaced = " ".join(text.split())
    for gap in _BETWEEN.finditer(spaced):
        first, second = _figure(spaced[: gap.start()]), _figure(spaced[gap.end() :])
        if first and second:
            for (flow, flow_is), (head, head_is) in ((first, second), (second, first)):
                if Kind.HEAD not in flow_is and Kind.FLOW not in head_is:
                    return flow, head
    return None


def maxima_text(flow: str, head: str) -> str:
    return f"max {flow}, max {head}"
