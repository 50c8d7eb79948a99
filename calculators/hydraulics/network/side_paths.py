"""The paths that, with the governing one, pass once along every stretch of pipe that carries water."""

from itertools import groupby, pairwise
from typing import NamedTuple

from .path import Leg
from .run import Run
from .wiring import INLET


class _Passage(NamedTuple):
    """A stretch, taken in the direction of its flow.

    Its source and its sink are nodes. A point between two nodes is the negated number of the stretch that follows it.
    """

    stretch: int
    segment: int
    direction: int
    source: int
    sink: int


def _passages(run: Run, flows: list[float]) -> list[_Passage]:
    passages = []
    for index, (stretches, (start, end)) in enumerate(zip(run.stretches, run.wiring.ends, strict=True)):
        points = [start, *(-stretch for stretch in stretches[1:]), end]
        for stretch, pair in zip(stretches, pairwise(points), strict=True):
            direction = -1 if flows[stretch] < 0 else 1
            passages.append(_Passage(stretch, index, direction, *pair[::direction]))
    return passages


def _legs(passages: list[_Passage]) -> list[Leg]:
    groups = (list(group) for _, group in groupby(passages, key=lambda each: each.segment))
    return [
        Leg(first.segment, first.direction, range(first.stretch, last.stretch + first.direction, first.direction))
        for first, last in ((group[0], group[-1]) for group in groups)
    ]


def side_paths(run: Run, flows: list[float], losses_to: list[float], governing: list[Leg]) -> list[list[Leg]]:
    """Gives the other paths. Each starts on an earlier one, and leads to the most remote point that is still left.

    `losses_to` is the head lost from the inlet to the end of each stretch.
    """
    passages = _passages(run, flows)
    lost = {INLET: 0.0} | {
        (each.sink if each.direction > 0 else each.source): losses_to[each.stretch] for each in passages
    }
    passed = {stretch for leg in governing for stretch in leg.stretches}
    reached = {point for stretch in passed for point in (passages[stretch].source, passages[stretch].sink)}
    arriving: dict[int, list[_Passage]] = {}
    for passage in passages:
        arriving.setdefault(passage.sink, []).append(passage)
    paths = []
    for last in sorted(passages, key=lambda each: (lost[each.sink], each.stretch), reverse=True):
        if last.stretch in passed or not flows[last.stretch]:
            continue
        way: list[_Passage] = []
        step: _Passage | None = last
        while step:
            way.append(step)
            passed.add(step.stretch)
            ways_in = (each for each in arriving.get(step.source, []) if each.stretch not in passed)
            step = (
                None
                if step.source in reached
                else max(ways_in, key=lambda each: abs(flows[each.stretch]), default=None)
            )
        reached.update(each.sink for each in way)
        paths.append(_legs(way[::-1]))
    return paths
