"""Equipment whose loss no table gives. Nothing is guessed for it, so naming it gets advice on how to give it."""

import re

from ...quantities.text import slug
from ..fields import FIELDS

_TAP = re.compile(r"\btaps?\b|bibb?s?\b|spigot|faucet|sillcock")
_DEVICE = re.compile(
    r"strainer|filter|backflow|\brpz|\bprv|regulator|softener|heater|boiler|coil|hydrant|pitless|ball-?cock"
    r"|(?:reducing|zone|mixing|diverting|balancing|control|solenoid|float)-valve|(?:[2-4]|two|three|four)-?way"
    r"|(?<!per-)(?<!/)\b(?:flow|water)?meter"  # but not the unit
)
_UNDER_DEVICE = f"“{FIELDS['device'].label}” (device)"


def advice_on(name: str) -> str | None:
    """Says how to give a tap or a device, in words that follow its name. It is None for any other name."""
    if _TAP.search(slug(name)):
        return (
            "differs too much from one make to the next, so it is not listed. Time a bucket at it, read the pressure "
            "while it runs, and give both as the outlet, like 5 gal in 30 s @ 40 psi. If pipe goes on from it, give "
            f"its drop under {_UNDER_DEVICE}."
        )
    if _DEVICE.search(slug(name)):
        return (
            f"loses what its maker says, so it is not listed. Give its drop under {_UNDER_DEVICE}, like "
            "4 psi @ 30 gpm or Cv 40, or its setting like PRV 50 psi."
        )
    return None
