"""Codes made of shifted identity blocks."""

import warnings

import numpy as np

from ...arguments import whole_number
from ...formats import MatrixNotice
from ...formats.bit_ranges import Bits
from ...formats.circulants import Shifts, expand
from ...formats.limits import check_size
from ..code import Code
from ..families import BuiltInCode, Family
from .parameters import odd_prime

_TANNER_NAME = "tanner155"


def quasi_cyclic(
    shifts: Shifts, lifting: int, *, punctured: Bits = (), name: str | None = None
) -> Code:
    """Build a quasi-cyclic code from its table of shifts.

    Parameters
    ----------
    shifts : array_like of int, shape (block rows, block columns)
        Shift s stands for the block whose row r has its one in column ``(r + s) % lifting``,
        and -1 for a zero block. A list of different shifts in place of one stands for the sum of
        their blocks, and an empty list for a zero block. In an array of three dimensions, the
        last axis holds these lists, filled up with -1.
    lifting : int
        The size of each block.
    punctured, name
        As for `Code`.

    Examples
    --------
    >>> quasi_cyclic([[0, 1, -1]], 2).H.toarray().tolist()
    [[1, 0, 0, 1, 0, 0], [0, 1, 1, 0, 0, 0]]
    >>> quasi_cyclic([[[0, 1], [], 1]], 2).H.toarray().tolist()
    [[1, 1, 0, 0, 0, 1], [1, 1, 0, 0, 1, 0]]
    """
    stored = expand(shifts, lifting)
    for notice in stored.notices:
        warnings.warn(notice, MatrixNotice, stacklevel=2)
    return Code(stored.matrix, punctured=punctured, name=name)


def tanner155() -> Code:
    """Build Tanner's [155, 64, 20] code: 3 by 5 blocks of size 31, shifted by ``5**i * 2**j``."""
    shifts = [[5**i * 2**j % 31 for j in range(5)] for i in range(3)]
    return quasi_cyclic(shifts, 31, name=_TANNER_NAME)


def array_code(p: int, bit_degree: int, check_degree: int | None = None) -> Code:
    """Build the array code whose block (i, j) has size `p` and shift ``i * j``.

    Parameters
    ----------
    p : int
        An odd prime.
    bit_degree : int
        The number of block rows, at most `p`.
    check_degree : int, optional
        The number of block columns, at most `p`, which is the default.
    """
    p = odd_prime("p", p)
    rows = whole_number("bit_degree", bit_degree, most=p)
    columns = p if check_degree is None else whole_number("check_degree", check_degree, most=p)
    check_size(rows * p, columns * p, rows * columns * p)
    shifts = np.outer(np.arange(rows), np.arange(columns)) % p
    return quasi_cyclic(shifts, p, name=f"array({p},{rows},{columns})")


TANNER = Family(
    "Tanner's [155, 64, 20] code",
    _TANNER_NAME,
    lambda: [BuiltInCode(_TANNER_NAME, 155, 64, 155, tanner155)],
    goes_before_files=True,
)
