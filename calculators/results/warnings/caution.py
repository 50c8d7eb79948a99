"""What a warning is made of."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..answer import Answer

_MOST_LISTED = 12


@dataclass(frozen=True, slots=True)
class Fix:
    """A button that puts `text` into a field."""

    label: str
    field: str
    text: str


@dataclass(frozen=True, slots=True)
class Caution:
    code: str
    message: str
    fix: Fix | None


def where(answer: Answer, worst: int, affected: Sequence[int]) -> str:
    if not answer.has_several_segments:
        return ""
    numbers = [str(index + 1) for index in affected if index != worst]
    unlisted = len(numbers) - _MOST_LISTED
    others = ", ".join(numbers[:_MOST_LISTED]) + (f" and {unlisted} more" if unlisted > 0 else "")
    return f" in {answer.segment_name(worst)}" + (f" (see also {others})" if others else "")


def joined(*messages: str | None) -> str | None:
    """Makes one warning of those messages that apply. It is None if none does."""
    return " ".join(filter(None, messages)) or None
