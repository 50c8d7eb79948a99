"""The paths that, with the governing one, pass once along every stretch of pipe that carries water."""

from itertools import groupby, pairwise
from typing import NamedTuple

from .path import Leg
from .run import Run
from .wiring import INLET


class _Stretch(NamedTuple):
    """A link, in the direction of its flow. A point is a node, or between nodes the link after it, negated."""

    link: int
    segment: int
    direction: int
    source: int
    sink: int


def _stretches(run: Run, flows: list[float]) -> list[_Stretch]:
    stretches = []
    for index, (links, (start, end)) in enumerate(zip(run.links, run.wiring.ends, strict=True)):
        points = [start, *(-link for link in links[1:]), end]
        for link, pair in zip(links, pairwise(points), strict=True):
            direction = -1 if flows[link] < 0 else 1
            stretches.append(_Stretch(link, index, direction, *pair[::direction]))
    return stretches


def _legs(stretches: list[_Stretch]) -> list[Leg]:
    groups = (list(group) for _, group in groupby(stretches, key=lambda each: each.segment))
    return [
        Leg(first.segment, first.direction, range(first.link, last.link + first.direction, first.direction))
        for first, last in ((group[0], group[-1]) for group in groups)
    ]


def side_paths(run: Run, flows: list[float], losses_to: list[float], governing: list[Leg]) -> list[list[Leg]]:
    """Each starts on an earlier path, and goes by the larger flows to the most remote point that is still left.

    `losses_to` is the head lost from the inlet to the end of each link.
    """
    stretches = _stretches(run, flows)
    lost = {INLET: 0.0} | {
        (each.sink if each.direction > 0 else each.source): losses_to[each.link] for each in stretches
    }
    passed = {link for leg in governing for link in leg.links}
    reached = {point for link in passed for point in (stretches[link].source, stretches[link].sink)}
    arriving: dict[int, list[_Stretch]] = {}
    for stretch in stretches:
        arriving.setdefault(stretch.sink, []).append(stretch)
    paths = []
    for last in sorted(stretches, key=lambda each: (lost[each.sink], each.link), reverse=True):
        if last.link in passed or not flows[last.link]:
            continue
        way: list[_Stretch] = []
        step: _Stretch | None = last
        while step:
            way.append(step)
            passed.add(step.link)
            ways_in = (each for each in arriving.get(step.source, []) if each.link not in passed)
            step = (
                None if step.source in reached else max(ways_in, key=lambda each: abs(flows[each.link]), default=None)
            )
        reached.update(each.sink for each in way)
        paths.append(_legs(way[::-1]))
    return paths
