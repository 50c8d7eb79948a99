"""The path from the inlet to a point, along which the losses are added up."""

from collections.abc import Iterator
from typing import NamedTuple

from .run import Run
from .wiring import INLET


class Leg(NamedTuple):
    """One segment of a path, with the direction in which the path passes through it."""

    segment: int
    direction: int  # -1 from its end towards its start
    stretches: range  # in the order passed; not all of the segment's if the point is part of the way along it


def whole_leg(run: Run, segment: int, direction: int) -> Leg:
    return Leg(segment, direction, run.stretches[segment][::direction])


def path_to(run: Run, flows: list[float], segment: int, stretch: int) -> list[Leg]:
    """Gives the path to the far end of a stretch. Where water arrives by several ways, it follows the largest flow."""
    start, end = run.wiring.ends[segment]
    stretches = run.stretches[segment]
    if stretch == stretches[-1]:
        return _path_to_node(run, flows, end)
    if flows[stretch] >= -flows[stretch + 1]:
        return [*_path_to_node(run, flows, start, shut=segment), Leg(segment, 1, range(stretches[0], stretch + 1))]
    return [*_path_to_node(run, flows, end, shut=segment), Leg(segment, -1, range(stretches[-1], stretch, -1))]


def _path_to_node(run: Run, flows: list[float], node: int, shut: int | None = None) -> list[Leg]:
    """Searches upstream for the inlet, and backs out of any way that leads nowhere, as one with no flow may.

    In a balanced circuit it passes the index zone, which has no valve to add to its losses.
    """
    wiring = run.wiring
    throttled = set(run.zones) - {run.balancing.index_zone} if run.balancing else set()

    def ways_in(node: int) -> Iterator[Leg]:
        unthrottled = (index for index in wiring.joined[node] if index not in throttled)
        legs = (whole_leg(run, index, 1 if wiring.ends[index][1] == node else -1) for index in unthrottled)
        # The segment that the point is on comes last: only if it is dry can it be the one way in.
        return iter(sorted(legs, key=lambda leg: (leg.segment == shut, -leg.direction * flows[leg.stretches[-1]])))

    path: list[Leg] = []
    trail = [(node, ways_in(node))]
    seen = {node}
    while (here := trail[-1][0]) != INLET:
        leg = next(trail[-1][1], None)
        if leg is None:
            trail.pop()
            path.pop()
        elif (upstream := wiring.other_end(leg.segment, here)) not in seen:
            seen.add(upstream)
            trail.append((upstream, ways_in(upstream)))
            path.append(leg)
    return path[::-1]
