"""Putting users' text into a style sheet."""

import re

_FITS_ONE_LINE = 100  # characters


def in_css_string(text: str) -> str:
    r"""Escapes all but letters and digits, so that the text can end neither its string nor its style element.

    >>> in_css_string('2" <b>')
    '2\\22 \\20 \\3c b\\3e '
    """
    return re.sub("[^A-Za-z0-9]", lambda sign: f"\\{ord(sign[0]):x} ", text)


def in_running_head(title: str) -> str:
    """Gives a title as it is written at the top of each printed page."""
    return in_css_string(title if len(title) <= _FITS_ONE_LINE else f"{title[:_FITS_ONE_LINE]}…")
