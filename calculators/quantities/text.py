"""Evening out the many ways in which the same text is typed or pasted, and reporting text that cannot be read."""

import re
import unicodedata

_LOOKALIKES = str.maketrans(
    dict.fromkeys("‘’‛′´`ʼ", "'")
    | dict.fromkeys("“”‟″ʺ", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("º˚", "°")
)
_BUILT_FRACTION = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+/[₀-₉]+|[¼½¾⅐-⅞]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
_SURROGATES = re.compile(r"[\ud800-\udfff]")
_DIAMETER_SIGN = re.compile(r"^(?:[øφ⌀∅]|dia\.?) ?| ?(?:[øφ⌀∅]|dia\.?)$")
_OUTSIDE = re.compile(r"\(?(?<![a-z])(?:o\.? ?d\b\.?|o\.?d(?=[0-9])|outside(?: dia(?:meter|\.)?)?)\)?")
_PADDING = " \u200b\ufeff"
MEANS_NOTHING = {"-", "--", "n/a", "none"}  # as people fill a cell that has no value


class Unreadable(ValueError):
    """The cause of a fault in one piece of text, raised by a parser that does not know which field it is reading."""


def quoted(text: str) -> str:
    return f"“{text}”" if len(text) <= 40 else f"“{text[:39]}…”"


def single_line(text: str) -> str:
    """Makes text safe to put on one line of any page or file."""
    return _CONTROLS.sub(" ", _SURROGATES.sub("\ufffd", text)).strip().strip(_PADDING)


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    if category == "Nd":
        return str(unicodedata.digit(character))
    # Raised digits stay raised: flattened, 10³ would read as 103.
    return character if category == "No" else unicodedata.normalize("NFKC", character)


def tidy(text: str) -> str:
    """Puts text in lower case, with single plain spaces and ASCII digits, quotes, dashes and fractions.

    >>> tidy("１½″  Pipe")
    '1 1/2 " pipe'
    """
    if not text.isascii():
        text = text.translate(_LOOKALIKES)
        text = _BUILT_FRACTION.sub(lambda match: f" {unicodedata.normalize('NFKC', match[0])} ", text)
        text = "".join(map(_plain_character, text)).translate(_LOOKALIKES)
    return " ".join(text.lower().replace("''", '"').split())


def without_diameter_sign(tidied: str) -> str:
    """Takes a sign or an abbreviation for a diameter off either end of the text.

    >>> without_diameter_sign("ø50"), without_diameter_sign("50 mmø"), without_diameter_sign('2" dia.')
    ('50', '50 mm', '2"')
    """
    return _DIAMETER_SIGN.sub("", tidied)


def without_outside_mark(tidied: str) -> str:
    """Takes from the text any words that say that it is an outside diameter.

    >>> without_outside_mark('3/8" o.d.'), without_outside_mark("od63"), without_outside_mark("22 mm (outside)")
    ('3/8"', '63', '22 mm')
    """
    return _OUTSIDE.sub("", tidied).strip()


def says_outside(text: str) -> bool:
    """Whether the text says that it is an outside diameter, as 3/8" OD does."""
    return bool(_OUTSIDE.search(tidy(text)))


def slug(text: str) -> str:
    """Spells a name as the catalogue and the table of fields do.

    >>> slug("Steel_40")
    'steel-40'
    """
    return re.sub(r"[ _-]+", "-", tidy(text))


def capitalised(text: str) -> str:
    """Gives the text a capital first letter. Unlike `str.capitalize`, it leaves any names within it alone."""
    return text[:1].upper() + text[1:]
