"""What one check finds."""

from enum import StrEnum
from typing import NamedTuple


class Outcome(StrEnum):
    """How a check comes out, from best to worst. The JSON uses these words."""

    YES = "yes"
    DOUBTFUL = "doubtful"
    NO = "no"

    def is_worse_than(self, other: "Outcome") -> bool:
        order = list(Outcome)
        return order.index(self) > order.index(other)


class Verdict(NamedTuple):
    """An outcome, and the sentences that say why. The first has no capital, since it may follow a Yes or a No."""

    outcome: Outcome
    words: str

    def adding(self, sentence: str) -> "Verdict":
        return Verdict(self.outcome, f"{self.words} {sentence}")

    def doubted(self, sentence: str) -> "Verdict":
        return Verdict(Outcome.DOUBTFUL, f"{self.words} {sentence}")


def yes(reason: str) -> Verdict:
    return Verdict(Outcome.YES, f"{reason}.")


def doubtful(reason: str) -> Verdict:
    return Verdict(Outcome.DOUBTFUL, f"{reason}.")


def no(reason: str) -> Verdict:
    return Verdict(Outcome.NO, f"{reason}.")
