"""The CCSDS AR4JA codes, 131.0-B.

The table's layouts list the permutations that each block of size M sums, with 0 for the identity.
Permutation p sends quarter j of a block to quarter ``theta[p - 1] + j``, shifted by
``phi[M][j][p - 1]``.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...formats.circulants import from_shifts
from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table

_DIMENSIONS = (1024, 4096, 16384)
_QUARTERS = 4


def _members() -> Iterator[BuiltInCode]:
    for k in _DIMENSIONS:
        for rate, layout in read_table("ar4ja")["layouts"].items():
            size = k // (len(layout[0]) - len(layout))
            n = len(layout[0]) * size
            yield BuiltInCode(f"ar4ja-{k}-{rate}", n, k, n - size, partial(_build, layout, size))


def _build(layout: list[list[list[int]]], size: int) -> Code:
    table = read_table("ar4ja")
    theta, phi = [0, *table["theta"]], [[0, *row] for row in table["phi"][str(size)]]
    rows, columns = len(layout), len(layout[0])
    terms = [
        (_QUARTERS * row + j, _QUARTERS * column + (theta[p] + j) % _QUARTERS, phi[j][p])
        for row, column, j in np.ndindex(rows, columns, _QUARTERS)
        for p in layout[row][column]
    ]
    shape = (_QUARTERS * rows, _QUARTERS * columns)
    matrix = from_shifts(shape, np.array(terms), size // _QUARTERS)
    punctured = range((columns - 1) * size, columns * size)
    return Code(matrix, punctured=punctured, information=range((columns - rows) * size))


FAMILY = Family("CCSDS AR4JA (131.0-B)", "ar4ja-<k>-<rate>", _members, {"ccsds-ar4ja": "ar4ja"})
