"""Which options share a chart against flow, and how each is drawn."""

from collections.abc import Iterator

from ...inputs.fields import PIN_FIELDS
from ..answer import Answer, Pin
from .curves import COMPARED_ROLES, Curves, curves_of_option
from .figure import ChartSpec, line

_DASHES = dict(zip(PIN_FIELDS, ("dash", "dot", "dashdot"), strict=True))  # so that they differ without colour


def role_of(pin: Pin) -> str:
    return COMPARED_ROLES[PIN_FIELDS.index(pin.field)]


def line_of(pin: Pin) -> ChartSpec:
    return line(pin.name, role_of(pin), 2.5, _DASHES[pin.field])


def _shares_supply_chart(answer: Answer, pin: Pin) -> bool:
    """Whether the two chart the same thing. A circuit has its pump's head, and an open run its inlet's pressure."""
    return (answer.circuit is None) == (pin.answer.circuit is None)


def options_on(answer: Answer, curves: Curves) -> list[tuple[Pin, Curves]]:
    pins = (pin for pin in answer.pins if not curves.has_supply or _shares_supply_chart(answer, pin))
    return [(pin, curves_of_option(pin.answer, curves.has_supply, curves.kind)) for pin in pins]


def options_left_off(answer: Answer) -> Iterator[str]:
    for pin in answer.pins:
        if answer.problem.supply and not _shares_supply_chart(answer, pin):
            yield f"{pin.name} is not on the supply’s chart, because only one of the two is a closed circuit."
