"""Numbers as people write them: fractions, decimal commas and thousands separators."""

import re
from decimal import Decimal
from math import gcd, isinf

from .text import Unreadable, quoted, tidy

SMALLEST = 1e-30  # keeps powers and quotients of any input within floating point
RULER_DIVISIONS = (2, 4, 8, 16, 32, 64, 128)
TWO_VALUES = "looks like two values. Give one, or write a fraction as a decimal."

_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\ ?(?:
        (?:(?P<whole>[0-9]+)(?:\ ?-\ ?|\ ))?(?P<top>[0-9]+)\ ?/\ ?(?P<bottom>[0-9]+)
      | (?P<digits>[1-9][0-9]{0,2}(?:\ [0-9]{3})+(?![0-9])(?:[.,][0-9]+)? | [.,]?[0-9][0-9.,]*)
        (?P<exponent>e[+-]?[0-9]+)?
    )""",
    re.VERBOSE,
)
# Pasted from a book, 10⁻⁴ may come as 10-4. A positive power needs its mark, since 10⁴ would come as 104.
_TIMES_TEN = re.compile(
    r"(?<=[0-9.]) ?[x×*·⋅] ?10 ?(?:(?:\^|\*\*) ?(\()?|(?=[-⁰¹²³⁴-⁹]))(?P<power>[+-]?[0-9⁰¹²³⁴-⁹]+)(?(1)\))(?![0-9.,/])"
)
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_ONE_COMMA_GROUP = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_ONE_MARK = re.compile(r"[0-9]*[.,]?[0-9]*")
_COMMA_GROUPS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_POINT_GROUPS = re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?")


def take_number(text: str, comma_groups: bool) -> tuple[float, str]:
    """Reads the number that tidied text starts with, and gives the rest too.

    `comma_groups` settles that 1,500 means 1500. Without it, that is refused as ambiguous.

    >>> take_number("1-1/2 in", True), take_number("1.234,5m", False)
    ((1.5, 'in'), (1234.5, 'm'))
    >>> take_number("2.6 x 10^-4 m", True)
    (0.00026, 'm')
    """
    match = _NUMBER.match(text)
    if match and match["digits"] and not match["exponent"] and (times := _TIMES_TEN.match(text, match.end())):
        text = f"{match[0]}e{times['power'].translate(_LOWERED)}{text[times.end() :]}"
        match = _NUMBER.match(text)
    if match is None:
        raise Unreadable(f"{quoted(text)} is not a number.")
    number = _fraction(match) if match["top"] else float(_digits(match, comma_groups) + (match["exponent"] or ""))
    if isinf(number):
        raise Unreadable(f"{quoted(match[0])} is too large a number.")
    if number < SMALLEST and (match["top"] or match["digits"]).strip("0.,"):
        raise Unreadable(f"{quoted(match[0])} is too small a number. Use 0, or {SMALLEST:g} or more.")
    return (-number if match["sign"] == "-" and number else number), text[match.end() :].strip()


def _fraction(match: re.Match[str]) -> float:
    whole = float(match["whole"] or 0)
    top = float(match["top"])
    bottom = float(match["bottom"])
    if bottom == 0:
        raise Unreadable(f"{quoted(match[0])} divides by zero.")
    # 11/2 is usually 1 1/2 that has lost its space.
    if top >= bottom and (match["whole"] or top > 10):
        raise Unreadable(f"{quoted(match[0])} is an unclear fraction. Write it like 1 1/2, or as a decimal.")
    if not (match["whole"] or _could_be_fraction(top, bottom)):
        raise Unreadable(f"{quoted(match[0])} {TWO_VALUES}")
    return whole + top / bottom


def _could_be_fraction(top: float, bottom: float) -> bool:
    """Whether anyone would write a fraction so. Two values, such as 10/15, are mostly round and share a factor."""
    if top == 1 or bottom in RULER_DIVISIONS or bottom == 1000:
        return True
    return top < min(bottom, 10) and bottom < 1000 and gcd(int(top), int(bottom)) == 1


def _digits(match: re.Match[str], comma_groups: bool) -> str:
    """Rewrites a number's digits with a decimal point and no thousands separators."""
    digits: str = match["digits"]
    if _ONE_COMMA_GROUP.fullmatch(digits):
        grouped = digits.replace(",", "")
        decimal = digits.replace(",", ".")
        if comma_groups and not match["exponent"]:
            return grouped
        raise Unreadable(f"{quoted(digits)} could mean {grouped} or {float(decimal):g}. Type the one you mean.")
    digits = digits.replace(" ", "")
    if _ONE_MARK.fullmatch(digits):
        return digits.replace(",", ".")
    if _COMMA_GROUPS.fullmatch(digits):
        return digits.replace(",", "")
    if _POINT_GROUPS.fullmatch(digits):
        return digits.replace(".", "").replace(",", ".")
    raise Unreadable(f"{quoted(match[0])} is not a number: check its commas and points.")


def write_number(number: float, digits: int = 6) -> str:
    """Writes a number as one would type it, with no trailing zeros and an exponent only at the extremes.

    >>> write_number(1e7), write_number(0.00006), write_number(2 / 3, 3)
    ('10000000', '0.00006', '0.667')
    """
    text = f"{number + 0.0:.{digits}g}"
    return f"{Decimal(text):f}" if "e" in text and 1e-7 <= abs(number) < 1e15 else text


def bare_number(typed: str) -> float | None:
    """Reads text that is one number and nothing more. It gives None for any other text."""
    try:
        number, rest = take_number(tidy(typed), comma_groups=False)
    except Unreadable:
        return None
    return None if rest else number


def looks_bare(typed: str) -> bool:
    """Whether the text is a number with no unit. That includes 1,500, which only the unit system can settle."""
    return bool(re.fullmatch(r"[0-9 .,/+-]*[0-9]\.?", tidy(typed))) or bare_number(typed) is not None
