"""Solving sparse linear equations."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_MOST_DENSE = 99  # so few equations are solved as quickly without SciPy, which is slow to import


def solve_linear(rows: Array, columns: Array, values: Array, right: Array) -> Array:
    """Solves for each column of `right`. The result is NaN if there is no solution.

    The matrix is given as lists of rows, columns and values. Values that are given for the same place add up.

    >>> solve_linear(np.array([0, 1, 1]), np.array([0, 1, 1]), np.array([2.0, 1.0, 3.0]), np.array([6.0, 2.0]))
    array([3. , 0.5])
    """
    size = len(right)
    try:
        if size <= _MOST_DENSE:
            matrix = np.bincount(rows * size + columns, values, size * size).reshape(size, size)
            return np.asarray(np.linalg.solve(matrix, right))
        from scipy.sparse import csc_array, linalg

        # A pipe network has no dense blocks for SuperLU to gather.
        factors = linalg.splu(csc_array((values, (rows, columns))), "MMD_ATA", relax=1, panel_size=1)
        return np.asarray(factors.solve(right))
    except (np.linalg.LinAlgError, RuntimeError):
        return np.full_like(right, np.nan)
