"""Margulis's codes, from a Cayley graph of SL(2, p)."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from ...formats.binary_matrix import Integers, from_entries
from ...formats.limits import check_size
from ..code import Code
from ..families import BuiltInCode, Family, Recipe
from .parameters import odd_prime

# The primes whose codes are listed, each with the dimension of its code.
_LISTED_DIMENSIONS = {7: 336, 11: 1320}


def margulis(p: int) -> Code:
    """Build the (3, 6)-regular Margulis code with ``2 p (p**2 - 1)`` bits.

    The checks are the elements of SL(2, p) in lexicographic order, and the bits are two copies of
    them. With A = [[1, 2], [0, 1]] and B = [[1, 0], [2, 1]], bit g of the first copy is in checks
    gAA, gABA' and gB, where ' inverts. The second copy has gA'A', gAB'A' and gB'.

    Parameters
    ----------
    p : int
        An odd prime.

    Examples
    --------
    >>> margulis(7)
    <Code 'margulis7': 672 bits, 336 checks>
    """
    p = odd_prime("p", p)
    order = _group_order(p)
    check_size(order, 2 * order)
    a, a_inverse = np.array([[1, 2], [0, 1]]), np.array([[1, -2], [0, 1]])
    b, b_inverse = a.T, a_inverse.T
    steps = [
        a @ a,
        a @ b @ a_inverse,
        b,
        a_inverse @ a_inverse,
        a @ b_inverse @ a_inverse,
        b_inverse,
    ]
    group = _special_linear_group(p)
    keys = _keys(group, p)
    checks = [np.searchsorted(keys, _keys(group @ step % p, p)) for step in steps]
    bits = [np.arange(order) + order * (index // 3) for index in range(len(steps))]
    matrix = from_entries((order, 2 * order), np.concatenate(checks), np.concatenate(bits))
    return Code(matrix, name=f"margulis{p}")


def _group_order(p: int) -> int:
    return p * (p * p - 1)


def _special_linear_group(p: int) -> Integers:
    """List the matrices [[a, b], [c, d]] with ad - bc = 1, in lexicographic order."""
    inverse = np.array([0, *(pow(x, -1, p) for x in range(1, p))])
    a, b, free = np.indices((p, p, p)).reshape(3, -1)[:, p:]
    # The determinant fixes d, unless a = 0: then it fixes c and leaves d free.
    c = np.where(a == 0, -inverse[b] % p, free)
    d = np.where(a == 0, free, (1 + b * c) * inverse[a] % p)
    return np.stack([a, b, c, d], axis=1).reshape(-1, 2, 2)


def _keys(matrices: Integers, p: int) -> Integers:
    """Read each matrix as a number of four digits in base p, which keeps their order."""
    return matrices.reshape(-1, 4) @ p ** np.arange(3, -1, -1)


def _members() -> Iterator[BuiltInCode]:
    for p, k in _LISTED_DIMENSIONS.items():
        n = 2 * _group_order(p)
        yield BuiltInCode(f"margulis{p}", n, k, n, partial(margulis, p))


def _parse(name: str) -> Recipe | None:
    """Accept any number, so that `margulis` can say what is wrong with one that is no odd prime."""
    if match := re.fullmatch(r"margulis([0-9]{1,18})", name):
        p = int(match[1])
        return Recipe(2 * _group_order(p), partial(margulis, p))
    return None


MARGULIS = Family(
    "Margulis codes, also for any other odd prime",
    "margulis<p>",
    _members,
    goes_before_files=True,
    parse=_parse,
)
