"""Matrices of blocks, in which each face is tied to the two faces on either side of it.

The axes of such a matrix are face, equation, neighbour and variable.
"""

from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gearsel.physics.ehl.grid import Array

REACH = 2


def _padded(values: Array) -> Array:
    margin = np.zeros((REACH, *values.shape[1:]))
    return np.concatenate([margin, values, margin])


def neighbours(values: Array) -> Array:
    """Each face's values and those nearby, along a new last axis. Past the ends they are zero."""
    return sliding_window_view(_padded(values), 2 * REACH + 1, axis=0)


def multiply(matrix: Array, columns: Array) -> Array:
    """The axes of `columns` are face, variable and column."""
    faces, equations = matrix.shape[:2]
    nearby = np.moveaxis(neighbours(columns), -1, 1).reshape(faces, -1, columns.shape[-1])
    return matrix.reshape(faces, equations, -1) @ nearby


class Factors:
    """Undoes `multiply`, for an even number of faces.

    Taken in pairs, the faces make a tridiagonal matrix of blocks, which Thomas's algorithm solves
    by matrix products. For hundreds of columns that is several times faster than LAPACK's bands.
    """

    def __init__(self, matrix: Array) -> None:
        faces, size = matrix.shape[:2]
        pairs = np.zeros((faces // 2, 2, size, 6, size))
        pairs[:, 0, :, :-1], pairs[:, 1, :, 1:] = matrix[::2], matrix[1::2]
        lower, diagonal, upper = np.split(pairs.reshape(faces // 2, 2 * size, -1), 3, axis=-1)
        lower[0] = 0  # There is no face before the first.
        for pair in range(faces // 2):
            diagonal[pair] = np.linalg.inv(diagonal[pair] - lower[pair] @ upper[pair - 1])
            upper[pair] = diagonal[pair] @ upper[pair]
        self._inverse, self._lower, self._upper = diagonal, diagonal @ lower, upper

    def solve(self, columns: Array) -> Array:
        result: Array = self._inverse @ columns.reshape(len(self._inverse), -1, columns.shape[-1])
        for lower, (before, this) in zip(self._lower[1:], pairwise(result), strict=True):
            this -= lower @ before
        for upper, (after, this) in zip(self._upper[-2::-1], pairwise(result[::-1]), strict=True):
            this -= upper @ after
        return result.reshape(columns.shape)
