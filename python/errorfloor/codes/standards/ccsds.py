"""The CCSDS telecommand and near-earth codes. The table lists the shifts that each block sums."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...formats.circulants import from_shifts
from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table

_NEAR_EARTH_LENGTH = 8176
# Two of its 1022 checks are redundant.
_NEAR_EARTH_DIMENSION = 7156


def _telecommand() -> Iterator[BuiltInCode]:
    for length, blocks in read_table("ccsds")["telecommand"].items():
        n = int(length)
        yield BuiltInCode(f"ccsds-tc-{n}", n, n // 2, n, partial(_build, n, blocks))


def _near_earth() -> Iterator[BuiltInCode]:
    n, blocks = _NEAR_EARTH_LENGTH, read_table("ccsds")["near_earth"]
    yield BuiltInCode("ccsds-c2", n, _NEAR_EARTH_DIMENSION, n, partial(_build, n, blocks))


def _build(n: int, blocks: list[list[list[int]]]) -> Code:
    shape = (len(blocks), len(blocks[0]))
    terms = [(i, j, shift) for i, j in np.ndindex(shape) for shift in blocks[i][j]]
    matrix = from_shifts(shape, np.array(terms), n // shape[1])
    # The standard's encoder makes no use of the two free bits that redundant checks leave.
    return Code(matrix, information=range(n - matrix.shape[0]))


TELECOMMAND = Family(
    "CCSDS telecommand (231.0-B)",
    "ccsds-tc-<n>",
    _telecommand,
    dict.fromkeys(("tc", "telecommand", "ccsds-tc", "ccsds-telecommand"), "ccsds-tc"),
)
NEAR_EARTH = Family(
    "CCSDS near-earth (131.0-B)",
    "ccsds-c2",
    _near_earth,
    dict.fromkeys(("c2", "near-earth", "ccsds-near-earth", "ccsds-8176", "ccsds-8160"), "ccsds-c2"),
)
