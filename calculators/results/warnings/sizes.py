"""A warning for a link that does not say what to size from, where the usual sizes would give other pipe."""

from ...catalog.pipes import PipeSize, SizeSet
from ..alternatives import with_fields
from ..answer import Answer
from ..solved import has_many_sizes
from ..summary import answer_in_words
from .caution import Fix, where


def _chosen(answer: Answer) -> dict[int, PipeSize]:
    return {index: size for index in answer.solution.chosen if (size := answer.sizes[index])}


def _lacks_usual_size(answer: Answer, index: int, chosen: PipeSize) -> bool:
    """Whether the next usual size down was added later, and so was not tried."""
    family = answer.job.pipes[index].family
    assert family is not None
    smaller = [size for size in family.sizes_in(SizeSet.USUAL) if size.bore < chosen.bore]
    return bool(smaller) and smaller[-1] not in answer.problem.families[index]


def not_the_usual(answer: Answer) -> str | None:
    if answer.job.fields.get("sizes", SizeSet.ORIGINAL) != SizeSet.ORIGINAL:
        return None
    chosen = _chosen(answer)
    unusual = [index for index, size in chosen.items() if not size.is_usual]
    if unusual:
        fault = f"The size{where(answer, unusual[0], unusual)}, {chosen[unusual[0]].label}, is seldom stocked."
    elif any(_lacks_usual_size(answer, *each) for each in chosen.items()):
        fault = "This pipe is sized from the sizes that Headloss 1.3 had, and more have been added."
    else:
        return None
    if has_many_sizes(answer):  # it would take as long again to size
        return fault
    usual = with_fields(answer, sizes=SizeSet.USUAL)
    if usual is None:
        return f"{fault} None of the usual sizes will do."
    return None if _chosen(usual) == chosen else f"{fault} From the usual sizes, {answer_in_words(usual, answer)}."


def use_the_usual(answer: Answer) -> Fix:
    return Fix("Use the usual sizes", "sizes", SizeSet.USUAL)
