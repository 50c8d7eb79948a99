"""Reading between the points of a table or a curve."""

from bisect import bisect_left
from collections.abc import Sequence

from .noise import net


def interpolate(points: Sequence[tuple[float, float]], x: float) -> float:
    """Reads y at x, by straight lines between points that rise in x. The end lines carry on past the points.

    >>> [interpolate([(1, 10), (2, 20), (4, 10)], x) for x in (0, 1.5, 3, 5)]
    [0.0, 15.0, 15.0, 5.0]
    """
    after = min(max(bisect_left(points, (x,)), 1), len(points) - 1)
    (x_0, y_0), (x_1, y_1) = points[after - 1 : after + 1]
    return net(y_0, (y_1 - y_0) * (x - x_0) / (x_1 - x_0))
