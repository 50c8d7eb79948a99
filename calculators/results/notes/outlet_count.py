"""Notes on what was assumed in working out the number of outlets."""

from collections.abc import Iterator
from math import isclose

from ...hydraulics.network.run import Segment
from ...hydraulics.solving.problem import Unknown
from ...quantities.units import Kind
from ..answer import Answer
from ..warnings.caution import where

_SAME_SPACING = 1e-3


def _gap(segment: Segment) -> float:
    return segment.length / segment.outlet_count


def outlet_count_notes(answer: Answer) -> Iterator[str]:
    segments = answer.run.segments
    if answer.problem.unknown is Unknown.OUTLETS:
        yield from _assumed_in_counting(answer, segments[0])
    uneven = [
        index
        for index, each in enumerate(segments)
        if each.spacing and not isclose(_gap(each), each.spacing, rel_tol=_SAME_SPACING)
    ]
    if uneven:
        gap = answer.show.given(_gap(segments[uneven[0]]), Kind.LENGTH)
        yield (
            f"The length{where(answer, uneven[0], uneven)} is not a whole number of spacings. The outlets that it "
            f"holds are spread evenly along it, {gap} apart, with the last at its end."
        )


def _assumed_in_counting(answer: Answer, pipe: Segment) -> Iterator[str]:
    gap = answer.show.given(_gap(pipe), Kind.LENGTH)
    if pipe.outlet_count > 1:
        yield f"The outlets are {gap} apart, with the first as far from the inlet, and the last at the end."
    if not answer.problem.asks_for_pressure:
        yield "No minimum pressure or flow was given for the outlets, so only the limits set their number."
    if pipe.spacing and pipe.rise:
        yield f"The {'rise' if pipe.rise > 0 else 'fall'} is taken to be that of the whole line, however long it is."
