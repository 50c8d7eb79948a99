"""How bad input is reported."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import Enum, auto


class ErrorCode(Enum):
    """The kinds of error that other code has to tell apart. Nothing may go by a message's wording."""

    BAD_INPUT = auto()
    PUMP_CURVE_NEEDED = auto()  # the question would spend all of a pump's head, and the pump has no curve


@dataclass(frozen=True, slots=True)
class FieldError:
    """What is wrong with one field, or with a request or a file as a whole."""

    field: str
    cause: str
    place: str = ""  # where the user should look, such as the field's label or a spreadsheet's cell
    code: ErrorCode = ErrorCode.BAD_INPUT

    @property
    def message(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class InputError(ValueError):
    """Bad input. `errors` holds every fault, each as `{"field": ..., "message": ...}`."""

    def __init__(self, errors: Iterable[FieldError]) -> None:
        faults = tuple(errors)
        super().__init__(faults)
        self.errors = [{"field": error.field, "message": error.message} for error in faults]

    def __str__(self) -> str:
        return "\n".join(f"[{error['field']}] {error['message']}" for error in self.errors)


def _words(name: str) -> list[str]:
    return re.findall(r"[a-z]+|[0-9]+", name[:40].lower())


def _same_but_for_a_slip(typed: str, word: str) -> bool:
    """Whether the typed word is the known word, or looks like a mistyping of it."""
    # A number or a short word that differs names something else: pvc-80, cpvc, pe.
    if not typed.isalpha() or min(len(typed), len(word)) < 4 or typed[0] != word[0]:
        return typed == word
    return word.startswith(typed) or SequenceMatcher(None, typed, word).ratio() >= 0.75


def suggestion(text: str, known: Iterable[str]) -> str:
    """Offers the name that `text` misspells, and never a different thing that is spelled somewhat alike.

    >>> suggestion("gaet valve", ["gate-valve"]), suggestion("check valve", ["gate-valve"])
    (' Did you mean “gate-valve”?', '')
    """
    typed = _words(text)
    for name in known:
        words = _words(name)
        misspelled = len(words) == len(typed) and all(map(_same_but_for_a_slip, typed, words))
        if misspelled or "".join(words) == "".join(typed):
            return f" Did you mean “{name}”?"
    return ""
