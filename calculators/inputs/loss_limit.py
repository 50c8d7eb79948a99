"""The `loss` field: a head or pressure, a friction rate, or all that the supply can spare."""

import re

from ..hydraulics.elements.liquids import Liquid
from ..hydraulics.solving.problem import LossLimit
from ..quantities.errors import Unreadable
from ..quantities.reading import named_unit, read_quantity
from ..quantities.text import tidy
from ..quantities.units import Kind, UnitSystem
from .fields import FIELDS
from .reader import Reader
from .values import within_range

_RATE = re.compile(r"(.+?[^0-9 ]|.+h2o) ?(?:/| per ) ?([0-9][0-9., ]*)? ?([a-z'\"]+\.?)")


def _gradient(head: str, count: str, unit: str, system: UnitSystem, liquid: Liquid) -> float:
    length = read_quantity(f"{count or 1} {unit}", Kind.LENGTH, system).in_si(Kind.LENGTH, liquid)
    if length == 0:
        raise Unreadable("a friction rate needs a length above zero, like 1.5 psi/100 ft.")
    return within_range(read_quantity(head, Kind.HEAD, system), FIELDS["loss"], system, liquid) / length


def read_loss_limit(reader: Reader) -> tuple[LossLimit | None, float]:
    text = tidy(reader.fields.get("loss", "")[: FIELDS["loss"].max_length])
    if text == LossLimit.SUPPLY:
        return LossLimit.SUPPLY, 0.0
    rate = _RATE.fullmatch(text)
    if rate and named_unit(f"1 {rate[3]}", Kind.LENGTH):
        gradient = reader.parse("loss", lambda _: _gradient(rate[1], rate[2], rate[3], reader.system, reader.liquid))
        return LossLimit.GRADIENT, gradient or 0.0
    return LossLimit.TOTAL if reader.given("loss") else None, reader.quantity("loss") or 0.0
