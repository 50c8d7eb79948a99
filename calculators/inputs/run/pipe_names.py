"""Finding a family of pipe by its id, by its name, or by a trade name that fits no other family."""

import re

from ...catalog.pipes import FAMILIES, Family
from ...quantities.text import Unreadable, quoted, tidy
from ..errors import suggestion
from ..fields import MAX_COMPARED

_SAME = {
    "sch": "schedule",
    "sched": "schedule",
    "cl": "class",
    "dr": "sdr",
    "poly": "polyethylene",
    "pe": "polyethylene",
}
_FILLER = {"pipe", "tube", "tubing", "type", "or"}
_PE_RT = re.compile(r"\bpe[ -]rt\b")  # it is one word, or any metric polyethylene would pass for it
_WORD = re.compile(r"(?:pn[ -]?)?[0-9]+(?:\.[0-9]+)?|[^\W_0-9]+")  # PN 10 is one word, so as not to pass for 10
_PRESSURE_CLASS = re.compile(r"pn[0-9]")


def _spelled(text: str) -> list[str]:
    words = _WORD.findall(_PE_RT.sub("pert", tidy(text)))
    return [re.sub("[ -]", "", word) for word in words if word not in _FILLER]


def _words(text: str) -> set[str]:
    return {_SAME.get(word, word) for word in _spelled(text)}


_EXACT = {"".join(_spelled(name)): family for family in FAMILIES.values() for name in (family.id, family.name)}


def _words_for(family: Family) -> set[str]:
    """Gives every word that a trade name for this family may use."""
    words = _words(f"{family.id} {family.name} {family.also_called}")
    if family.group == "Polyethylene":
        words.add("polyethylene")
    return words


_WORDS = {family: _words_for(family) for family in FAMILIES.values()}
# A wall alone, such as SDR 26, is no name, even if only one family here has it.
_WALLS = {"schedule", "class", "sdr", "pressure", "medium", "metric", "ips", "cts", "black", "a", "b"}


def families_named(text: str) -> list[Family]:
    """Reads a list of families. Commas or semicolons separate them, but a name such as "PEX, SDR 9" has its own comma.

    >>> [family.id for family in families_named("PEX, SDR 9, copper-l; PVC Sch 40, pex")]
    ['pex', 'copper-l', 'pvc-40']
    """
    parts = [part for part in re.split("[,;]", text) if part.strip()]
    families = []
    while parts:
        # The longest run of parts that is a family's full name is one name.
        counts = (count for count in (3, 2) if "".join(_spelled(" ".join(parts[:count]))) in _EXACT)
        count = next(counts, 1)
        families.append(family_named(",".join(parts[:count]).strip()))
        del parts[:count]
    families = list(dict.fromkeys(families))
    if len(families) > MAX_COMPARED:
        raise Unreadable(f"has {len(families)} kinds of pipe; the limit is {MAX_COMPARED}.")
    return families


def _lacks_grade(words: set[str], family: Family) -> bool:
    """Whether a name gives polyethylene's PN without its grade or SDR. PN10 is SDR 17 in PE100, but 13.6 in PE80."""
    has_class = any(map(_PRESSURE_CLASS.match, words))
    return has_class and family.group == "Polyethylene" and not words & {"100", "sdr"}


def family_named(text: str) -> Family:
    if exact := FAMILIES.get(text) or _EXACT.get("".join(_spelled(text))):
        return exact
    words = _words(text)
    fitting = [family for family, known in _WORDS.items() if words and words <= known]
    # A name keeps the meaning that it had, even if it also fits a family that was added later.
    meant = [family for family in fitting if family.is_original] or fitting
    names_a_material = any(word.isalpha() and word not in _WALLS for word in words)
    if len(meant) == 1 and names_a_material and not _lacks_grade(words, meant[0]):
        return meant[0]
    if fitting:
        raise Unreadable(f"{quoted(text)} does not say which pipe. Write one of: {', '.join(f.id for f in fitting)}.")
    hint = suggestion(text, FAMILIES) or (
        f" Choose from {', '.join(FAMILIES)}; or leave it blank and give the inside diameter and C."
    )
    raise Unreadable(f"{quoted(text)} is not a pipe in the catalogue.{hint}")
