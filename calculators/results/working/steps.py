"""The pieces that the working is made of."""

import re
from dataclasses import dataclass

from fluids.constants import g

from ...hydraulics.elements import friction
from ...quantities.figures import Figures
from ...quantities.numbers import write_number
from ...quantities.units import Kind
from ..answer import Answer

DIGITS = 5
_PIECE = re.compile(r"([_^])\{(.*?)\}|(\n?)([^_^\n]+)")


@dataclass(frozen=True, slots=True)
class Step:
    """One line of the working: what is being worked out, the sum, and its result."""

    name: str
    sum: str  # with ^{exponents}, _{subscripts} and line breaks
    result: str

    @property
    def pieces(self) -> list[tuple[str, str]]:
        """The sum's runs of text, each with the mark that starts it, if any."""
        return [(raised or broken, inner or text) for raised, inner, broken, text in _PIECE.findall(self.sum)]


@dataclass(frozen=True, slots=True)
class Stage:
    """The steps that come under one heading, such as those of one segment."""

    heading: str
    steps: list[Step]


def number(number: float) -> str:
    return write_number(number, DIGITS)


def power(base: str, exponent: float) -> str:
    return f"{base}^{{{number(exponent)}}}"


def signed(text: str) -> str:
    """Puts a negative number in brackets, so that it can follow a sign in a sum."""
    return f"({text})" if text.startswith("-") else text


class Writer:
    """Holds what every step needs to write its numbers."""

    def __init__(self, answer: Answer) -> None:
        self.answer = answer
        self.show = Figures(answer.job.system, DIGITS)
        self.length = self.show.units[Kind.LENGTH]
        self.gravity = number(self.length.from_si(g))
        weight = self.show.units[Kind.PRESSURE].from_si(answer.as_pressure(self.length.scale))
        self.weight = f"{number(weight)} {self.show.symbol(Kind.PRESSURE)}/{self.length.symbol}"

    def area(self, bore: float) -> str:
        return f"{number(friction.area(bore) / self.length.scale**2)} {self.length.symbol}²"
