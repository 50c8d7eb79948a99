"""Telling zero from rounding noise. Every sum whose terms can cancel goes through here."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

_NOISE = 1e-10  # well above the solvers' error, and far below anything that can be measured
NEARLY_ZERO = 1e-120  # the square of anything much smaller underflows


def without_noise(value: float, scale: float) -> float:
    """Gives the value, or zero if it is negligible beside `scale`, the size of the terms that it came from."""
    return 0.0 if abs(value) <= _NOISE * scale else value


def each_without_noise(values: NDArray[Any], scale: float) -> list[float]:
    """Gives an array's values as a list, with zero for each that is negligible beside `scale`.

    >>> each_without_noise(np.array([1e-12, -2.0]), 1.0)
    [0.0, -2.0]
    """
    cleaned: list[float] = np.where(abs(values) <= _NOISE * scale, 0.0, values).tolist()
    return cleaned


def net(*terms: float) -> float:
    """Adds up the terms, and gives exactly zero if they cancel to within rounding.

    >>> net(0.1, 0.2, -0.3), net(1e-20, 1e-20)
    (0.0, 2e-20)
    """
    return without_noise(sum(terms), max(map(abs, terms)))
