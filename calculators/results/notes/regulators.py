"""Notes on the regulators: what each one does, and what the pipe beyond would have to hold if one failed open."""

from collections.abc import Iterator

from ...quantities.units import Kind
from ..answer import Answer
from ..holding import assumes_supply, is_over_rating, rating_of_segment, reaches, worst_of
from ..regulators import real_regulations, what_it_does, when_real
from ..warnings.caution import where

_HOLDS = "The static pressure beyond a regulator starts from its setting."


def what_each_does(answer: Answer) -> Iterator[str]:
    for regulation in real_regulations(answer):
        name = f" ({regulation.regulator.name})" if regulation.regulator.name else ""
        subject = f"The regulator{name}{where(answer, regulation.segment)}"
        yield f"{subject} {what_it_does(answer, regulation)}{when_real(answer)}."


def failing_open(answer: Answer) -> Iterator[str]:
    """Gives the worst that the failure of any one regulator would do."""
    if not answer.run.regulators:
        return
    if assumes_supply(answer):
        yield f"{_HOLDS} If it fails open, that pipe has the supply’s whole pressure."
        return
    highest = answer.solution.highest
    failures = {
        peak: index
        for index in answer.run.regulators
        for peak in highest.if_failed_open(index)
        if answer.exceeds(peak.pressure, highest.at_worst[peak.segment].pressure, Kind.PRESSURE)
    }
    if not failures:
        return
    worst = worst_of(answer, failures)
    which = f"the regulator{where(answer, failures[worst])}"
    note = f"{_HOLDS} If {which} fails open, the pressure {reaches(answer, worst)}."
    if is_over_rating(answer, worst):
        note += f" The pipe{where(answer, worst.segment)} is rated for only {rating_of_segment(answer, worst.segment)}."
    yield note
