"""A list of fittings, as links write it (`elbow-90:3`) or as people say it (`3 elbows, check valve`)."""

import re

from ...catalog.fittings import EVERYDAY_NAMES, FITTINGS
from ...hydraulics.elements.fittings import Fitting
from ...quantities.numbers import take_number
from ...quantities.text import Unreadable, quoted, slug, tidy
from ...quantities.units import UnitSystem
from ..errors import suggestion
from ..fields import MAX_FITTING_COUNT
from .equipment import advice_on

# A comma also comes inside a count (1,000) and inside a name (Tee, branch flow).
_SEPARATOR = re.compile(
    r";|(?<!:) (?:and|&|\+) (?!strainer)|,(?![0-9.]+ ?(?:[,;]|$))"
    r"(?! ?(?:long radius|straight run|branch flow|poppet|hinged) ?(?:[:,;x×]|$))"
)
_COUNT_FIRST = re.compile(r"\(?(?P<count>[0-9][0-9.,]*)\)?(?: ?[x×*] ?| ?- ?| )(?! ?way\b)(?P<name>.+)")
_COUNT_LAST = re.compile(r"(?P<name>.+?)(?: x| ?[×*(]) ?(?P<count>[0-9][0-9.,]*)\)?")
_COUNT_OR_ANGLE = re.compile(r"(45|90|180) (?:elbow|ell|bend)s")
_ANGLES = ("45", "90")  # an angle alone is also a name for its elbow
_NUMBER_WORDS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen twenty"
)
_COUNTS = {word: str(count) for count, word in enumerate(_NUMBER_WORDS.split(), 1)}
_COUNT_IN_WORDS = re.compile(rf"^({'|'.join(_COUNTS)})(?= (?!way\b|piece\b))")
_STAR_FOR_DEGREES = re.compile(r"\b(45|90|180)\*(?! ?[0-9])")
_FILLER = {"a", "an", "and", "with", "of", "deg", "degree"}


def _key(name: str) -> tuple[str, ...]:
    """Reduces a name to a key that is the same for any order of its words, singular or plural."""
    words = (
        word.removesuffix("s") for word in re.findall(r"[^\W_0-9]+|[0-9]+|[×*]", re.sub(r"(?<=[0-9])'?s\b", "", name))
    )
    return tuple(sorted(word for word in words if word not in _FILLER))


_IDS = {_key(name): fitting for name, fitting in EVERYDAY_NAMES.items()} | {
    _key(name): fitting.id for fitting in FITTINGS.values() for name in (fitting.id, fitting.name.lower())
}


def _id_of(name: str) -> str:
    """Gives a fitting's id. An unknown name is kept, for the message, and so is a lone number, which may be a count."""
    return name if name.isdigit() else _IDS.get(_key(name), slug(name))


def _item(text: str) -> tuple[str, str]:
    """Reads one item of the list as a fitting's id and a count, which may come before the name or after it."""
    name, colon, count = text.partition(":")
    if _COUNT_OR_ANGLE.fullmatch(name):
        return name, count or "1"
    if colon:
        return _id_of(name), count.strip()
    text = _COUNT_IN_WORDS.sub(lambda word: _COUNTS[word[1]], text)
    readings = [match for form in (_COUNT_FIRST, _COUNT_LAST) if (match := form.fullmatch(text))]
    # The 90 in "90 elbow" is an angle.
    if not readings or _key(text) in _IDS:
        return _id_of(text), "1"
    for reading in readings:
        if reading["name"] in _ANGLES and reading["count"] not in _ANGLES:
            return _IDS[_key(reading["name"])], reading["count"]
    return _id_of(readings[0]["name"]), readings[0]["count"]


def fitting_items(text: str) -> list[tuple[str, str]]:
    """Gives the name and count of each item, unchecked. A name alone counts once.

    >>> fitting_items("Elbow 90: 4, two-way, 2 check valves")
    [('elbow-90', '4'), ('two-way', '1'), ('swing-check', '2')]
    """
    plain = _STAR_FOR_DEGREES.sub(r"\1 ", tidy(text))
    return [_item(" ".join(item.split())) for item in _SEPARATOR.split(plain) if item.strip()]


def with_one_more(text: str, fitting: str) -> str:
    """Adds one fitting to a list.

    >>> with_one_more("2 elbows", "elbow-90"), with_one_more("2 elbows", "exit")
    ('elbow-90:3', '2 elbows, exit:1')
    """
    items = fitting_items(text)
    for index, (name, count) in enumerate(items):
        if name == fitting and count.isascii() and count.isdigit() and len(count) < 9:
            items[index] = (name, str(int(count) + 1))
            return ", ".join(map(":".join, items))
    return f"{text}, {fitting}:1".removeprefix(", ")


def _unknown(name: str) -> Unreadable:
    if angle := _COUNT_OR_ANGLE.fullmatch(name):
        return Unreadable(
            f"in {quoted(name)}, {angle[1]} could be the count or the angle. Write it like 4 × 90° elbow."
        )
    if _key(name) == ("tee",):
        return Unreadable("say which way the water goes through the tee: tee-run (straight on) or tee-branch.")
    typed = quoted(name.replace("-", " "))
    if advice := advice_on(name):
        return Unreadable(f"{typed} {advice}")
    hint = suggestion(name, FITTINGS) or f" Choose from {', '.join(FITTINGS)}, or give its loss as a K."
    return Unreadable(f"{typed} is not a known fitting; write them like 3 elbows, check valve.{hint}")


def read_fittings(text: str, system: UnitSystem) -> tuple[tuple[Fitting, int], ...]:
    counts: dict[str, int] = {}
    for name, typed in fitting_items(text):
        if name not in FITTINGS:
            raise _unknown(name)
        if not typed:
            raise Unreadable(f"enter a count for {name}.")
        count, rest = take_number(typed, comma_groups=not system.metric)
        if rest or count < 0 or not count.is_integer():
            raise Unreadable(f"the count of {name} must be a whole number, not {quoted(typed)}.")
        counts[name] = counts.get(name, 0) + int(count)
        if counts[name] > MAX_FITTING_COUNT:
            raise Unreadable(f"a segment takes at most {MAX_FITTING_COUNT} of {name}.")
    return tuple((FITTINGS[name], count) for name, count in counts.items() if count)
