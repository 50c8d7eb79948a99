"""The pieces that a warning is made of."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..answer import Answer

_MOST_LISTED = 12


@dataclass(frozen=True, slots=True)
class Fix:
    """A button beside a warning, which puts `text` into a field."""

    label: str
    field: str
    text: str


@dataclass(frozen=True, slots=True)
class Caution:
    """A warning that applies to an answer. It has this name because Python has a `Warning` of its own."""

    code: str
    message: str
    fix: Fix | None


def where(answer: Answer, worst: int, affected: Sequence[int] = ()) -> str:
    """Names the worst segment, and lists any others that are affected. For a single pipe it is blank."""
    if not answer.has_several_segments:
        return ""
    place = f" in {answer.names.segment(worst)}"
    numbers = [str(index + 1) for index in affected if index != worst]
    if not numbers:
        return place
    others = ", ".join(numbers[:_MOST_LISTED])
    if len(numbers) > _MOST_LISTED:
        others += f" and {len(numbers) - _MOST_LISTED} more"
    return f"{place} (and in segment{'s' if len(numbers) > 1 else ''} {others})"


def joined(*messages: str | None) -> str | None:
    """Makes one warning of those messages that apply. It is None if none does."""
    return " ".join(filter(None, messages)) or None
