"""Finding places along the line that a pipe is drawn as."""

from itertools import pairwise
from math import dist

Point = tuple[float, float]  # across, down


def part_of(route: list[Point], share: float) -> list[Point]:
    """Gives the start of a route, up to a share of its length.

    >>> part_of([(0, 0), (0, 1), (3, 1)], 0.5)
    [(0, 0), (0, 1), (1.0, 1.0)]
    """
    left = share * sum(map(dist, route, route[1:]))
    points = route[:1]
    for (x, y), point in pairwise(route):
        if left < (length := dist((x, y), point)):
            return [*points, (x + (point[0] - x) * left / length, y + (point[1] - y) * left / length)]
        left -= length
        points.append(point)
    return points


def point_along(route: list[Point], share: float) -> Point:
    return part_of(route, share)[-1]
