"""Codes whose checks are shifts of one check: finite planes and the Golay code."""

import numpy as np

from ...arguments import whole_number
from ...formats.binary_matrix import BinaryMatrix, Integers, from_entries
from ...formats.limits import MAX_BITS, check_size
from ..code import Code
from .finite_field import finite_field, longest_sequence

# The coefficients of the generator polynomial g(x), from the constant term up.
_GOLAY_GENERATOR = (1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1)


def projective_plane(q: int) -> Code:
    """Build the code of PG(2, q): a bit per point and a check per line, ``q*q + q + 1`` of each.

    Parameters
    ----------
    q : int
        A prime power. Only powers of 2 give useful codes; odd q gives a repetition code.

    Examples
    --------
    >>> code = projective_plane(4)
    >>> code.n, code.k
    (21, 11)
    """
    q = whole_number("q", q, least=2, most=MAX_BITS)
    n = q * q + q + 1
    check_size(n, n, n * (q + 1))
    coordinate = np.array(longest_sequence(finite_field(q), 3, projective=True))
    return Code(_shifts_of(np.flatnonzero(coordinate == 0), n, n), name=f"PG(2,{q})")


def euclidean_plane(q: int) -> Code:
    """Build the cyclic code of EG(2, q), without the origin and the lines through it.

    That leaves ``q*q - 1`` points as bits, and as many lines as checks.

    Parameters
    ----------
    q : int
        A prime power. Only powers of 2 give useful codes.

    Examples
    --------
    >>> code = euclidean_plane(4)
    >>> code.n, code.k
    (15, 7)
    """
    q = whole_number("q", q, least=2, most=MAX_BITS)
    n = q * q - 1
    check_size(n, n, n * q)
    coordinate = np.array(longest_sequence(finite_field(q), 2))
    return Code(_shifts_of(np.flatnonzero(coordinate == 1), n, n), name=f"EG(2,{q})")


def golay(*, extended: bool = False) -> Code:
    """Build the [23, 12, 7] Golay code from 11 shifts of a check of degree 8.

    Parameters
    ----------
    extended : bool
        Add a bit and a check on all bits, which gives the [24, 12, 8] code.
    """
    # The dual code is the even subcode, which (1 + x) g(x) generates.
    matrix = _shifts_of(np.flatnonzero(np.convolve(_GOLAY_GENERATOR, (1, 1)) % 2), 11, 23)
    if not extended:
        return Code(matrix, name="golay23")
    return Code(
        np.vstack([np.pad(matrix.toarray(), ((0, 0), (0, 1))), np.ones(24)]), name="golay24"
    )


def _shifts_of(check: Integers, count: int, n: int) -> BinaryMatrix:
    rows = np.repeat(np.arange(count), len(check))
    return from_entries((count, n), rows, (rows + np.tile(check, count)) % n)
