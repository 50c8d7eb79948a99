"""Telling a row of totals from a segment. Taken for a pipe it doubles the run, and a pipe taken for one is lost."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from math import isclose

from ...quantities.numbers import bare_number
from ...quantities.text import tidy

_WORD = (
    r"(?:\b(?:sub|zwischen)?(?:total[est]?|totales|totaal|totaux|sum|summ[ae]|suma|somme|razem|σ|итого|всего)\b"
    r"|\bgesamt\w*|∑|[合小][计計])"
)
_OF_WHAT = r"(?:[\W\d]|\b(?:of|all|in|pipes?|piping|lengths?|run|rise|feet|ft|m|metres|meters)\b)*"
_SAYS_TOTAL = re.compile(_WORD + _OF_WHAT + "$")
_MENTIONS_TOTAL = re.compile(_WORD)
_EXACTLY, _ROUNDED = 1e-6, 0.02


class Wording(Enum):
    SAYS_TOTAL = auto()  # Total length, Floor 1 subtotal
    MENTIONS_TOTAL = auto()  # Total for floor 1, Total flow meter run
    NEITHER = auto()


class Verdict(Enum):
    SEGMENT = auto()
    TOTAL = auto()
    UNSURE = auto()


@dataclass(frozen=True, slots=True)
class Entry:
    """What is known of a row."""

    length: float | None  # in metres, where it can be read
    has_length: bool
    wording: Wording
    has_label: bool
    size: str  # or bore; blank where it carries over
    has_details: bool  # two nodes, fittings or the like, which no total has
    follows_a_break: bool  # a blank row, a heading or a total
    ends_a_block: bool
    hidden_above: float  # the length in hidden rows, which a spreadsheet's sum takes in


def wording_of(texts: Sequence[str]) -> Wording:
    tidied = [tidy(text[:200]) for text in texts]
    if any(map(_SAYS_TOTAL.search, tidied)):
        return Wording.SAYS_TOTAL
    return Wording.MENTIONS_TOTAL if any(map(_MENTIONS_TOTAL.search, tidied)) else Wording.NEITHER


def _groups(entry: Entry, above: list[Entry]) -> Iterator[tuple[list[Entry], float]]:
    """The sets of rows that it could be the total of, each with its length."""
    groups = [above[start:] for start, first in enumerate(above) if start == 0 or first.follows_a_break]
    if entry.size and entry.wording is not Wording.NEITHER:
        groups.append([each for each in above if each.size == entry.size])
    yield from ((group, sum(each.length or 0.0 for each in group)) for group in groups)
    if entry.hidden_above:
        yield above, entry.hidden_above + sum(each.length or 0.0 for each in above)


def _summed(entry: Entry, above: list[Entry], tolerance: float) -> list[Entry]:
    """The most rows whose lengths add up to its own."""
    length = entry.length or 0.0
    matches = (group for group, total in _groups(entry, above) if total and isclose(total, length, rel_tol=tolerance))
    return max(matches, key=len, default=[])


def _with_the_word(entry: Entry, above: list[Entry]) -> Verdict:
    says_so, summed = entry.wording is Wording.SAYS_TOTAL, _summed(entry, above, _ROUNDED)
    if entry.length is None or not above:
        # With no sum to go by. A segment's length is then refused for its own cause.
        like_a_pipe = entry.size or entry.has_details or (entry.has_length and not says_so)
        return Verdict.SEGMENT if like_a_pipe else Verdict.TOTAL
    if len(summed) > 1 and (says_so or not entry.size):
        return Verdict.TOTAL
    # A total that is out of date is still longer than any row in it.
    longest = all(entry.length >= (each.length or 0.0) for each in above)
    if says_so and not entry.size:
        return Verdict.TOTAL if summed or longest else Verdict.UNSURE
    if entry.size and not says_so:
        return Verdict.UNSURE if len(summed) > 1 else Verdict.SEGMENT
    return Verdict.UNSURE if summed or longest else Verdict.SEGMENT


def _by_value(entry: Entry, above: list[Entry]) -> Verdict:
    """Lengths may add up by chance, so it is also a matter of whether the row looks like the rest."""
    exact = _summed(entry, above, _EXACTLY)
    summed = exact or _summed(entry, above, _ROUNDED)
    if entry.has_details or not summed or (entry.size and entry.has_label):
        return Verdict.SEGMENT
    lacks_size = all(each.size for each in summed)
    lacks_label = not entry.has_label and all(each.has_label for each in summed)
    if entry.size:
        # A sum that was dragged across the table adds up the sizes too.
        sizes_add_up = isclose(bare_number(entry.size) or -1.0, sum(bare_number(each.size) or 0.0 for each in summed))
        return Verdict.UNSURE if len(exact) > 1 and (lacks_label or sizes_add_up) else Verdict.SEGMENT
    if lacks_size and lacks_label:
        return Verdict.TOTAL if len(exact) > 1 else Verdict.UNSURE
    stands_out = lacks_size or lacks_label or entry.ends_a_block
    return Verdict.UNSURE if len(exact) > 1 and stands_out else Verdict.SEGMENT


def judge(entry: Entry, above: list[Entry]) -> Verdict:
    """`above` holds the segments so far."""
    return _by_value(entry, above) if entry.wording is Wording.NEITHER else _with_the_word(entry, above)
