"""What becomes of the water that is used at a row's end when that row is removed."""

from ...inputs.circuit import is_blank_or_zero
from ...inputs.fields import FIELDS, MAX_TEXT
from ...inputs.run.fixtures import read_fixture_load
from ...inputs.values import names_fixture_units
from ...quantities.numbers import write_number
from ...quantities.reading import read_quantity
from ...quantities.text import quoted
from ...quantities.units import Kind, UnitSystem
from ..state.segments import SegmentText
from .notices import in_words

_AT_THE_END = {"draw": "its flow used of", "outlet": "its outlet", "need": "its pressure needed of"}


def sum_of_draws(first: str, second: str, system: UnitSystem) -> str:
    """Adds up two flows used, in the unit of the first. Raises `Unreadable` unless both are flows or fixture units.

    >>> from calculators.quantities.units import US
    >>> sum_of_draws("4", "6.5", US), sum_of_draws("30 gph", "1", US), sum_of_draws("4 wsfu", "9 wsfu valve", US)
    ('10.5', '90 gph', '13 wsfu valve')
    """
    texts = (first[:MAX_TEXT], second[:MAX_TEXT])
    if all(map(names_fixture_units, texts)):
        load = read_fixture_load(texts[0], system) + read_fixture_load(texts[1], system)
        return f"{write_number(load.units, 10)} wsfu" + (" valve" if load.flush == "valve" else "")
    own, other = (read_quantity(text, Kind.FLOW, system) for text in texts)
    total = write_number(own.number + own.unit.from_si(other.unit.to_si(other.number)), 10)
    return total if own.bare else own.unit.attach(total)


def _has(segment: SegmentText, name: str) -> bool:
    return not is_blank_or_zero(segment[name]) if name == "draw" else bool(segment[name])


def _can_move(name: str, gone: SegmentText, heir: SegmentText) -> bool:
    """Whether a thing belongs to the node and not to the pipe, and the other row has room for it."""
    if name == "draw":
        return True
    are_several = gone["spacing"] or gone["outlets"] not in ("", FIELDS["outlets"].default)
    is_along_the_pipe = gone["outlet"] and are_several
    # On a row that has outlets, a pressure needed would become theirs.
    return not (is_along_the_pipe or heir["outlet"] or heir[name])


def hand_over(gone: SegmentText, heir: SegmentText | None, system: UnitSystem) -> list[str]:
    """Moves what is at a removed row's end to `heir`, another row that ends there, and says what became of it.

    It raises `Unreadable` if the two rows have flows used that cannot be added up.
    """
    movable = {name for name in _AT_THE_END if heir and _can_move(name, gone, heir)}
    moved = []
    lost = []
    for name, words in _AT_THE_END.items():
        if not _has(gone, name):
            continue
        thing = f"{words} {quoted(gone[name])}"
        if heir is None or name not in movable:
            lost.append(thing)
            continue
        heir[name] = sum_of_draws(heir[name], gone[name], system) if _has(heir, name) else gone[name]
        moved.append(thing)
    lines = []
    if moved:
        lines.append(f"Another row that ends at {gone['to']} has taken over {in_words(moved)}.")
    if lost:
        lines.append(f"The segment took with it {in_words(lost)}.")
    return lines
