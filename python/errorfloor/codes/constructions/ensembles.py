"""Seeded random codes: regular ones, and those grown edge by edge for a large girth."""

from collections.abc import Iterable

import numpy as np

from ...arguments import whole_number
from ...formats.binary_matrix import Integers, from_entries
from ...formats.limits import MAX_BITS, MAX_CHECKS, check_size
from ..code import Code

# The seeds that NumPy draws for itself have 128 bits.
_LARGEST_SEED = 2**128


def random_regular(n: int, bit_degree: int, check_degree: int, *, seed: int = 0) -> Code:
    """Draw a regular code. It has no repeated edge, but may have cycles of length 4.

    Parameters
    ----------
    n : int
        The number of bits. ``n * bit_degree`` must be a multiple of `check_degree`.
    bit_degree, check_degree : int
        The number of ones in each column and in each row.
    seed : int
        The same seed gives the same code.

    Examples
    --------
    >>> random_regular(96, 3, 6, seed=1).check_degrees
    {6: 48}
    """
    n = whole_number("n", n, most=MAX_BITS)
    bit_degree = whole_number("bit_degree", bit_degree, most=MAX_CHECKS)
    check_degree = whole_number("check_degree", check_degree, most=n)
    m, spare = divmod(n * bit_degree, check_degree)
    if spare:
        raise ValueError(
            f"{n} bits of degree {bit_degree} have {n * bit_degree} edges, which is no multiple "
            f"of check_degree={check_degree}; change n"
        )
    check_size(m, n, n * bit_degree)
    seed = whole_number("seed", seed, least=0, most=_LARGEST_SEED)
    rng = np.random.default_rng(seed)
    name = f"regular({n},{bit_degree},{check_degree},seed={seed})"
    if 2 * check_degree <= n:
        bits = _draw_edges(n, m, check_degree, rng)
        return Code(
            from_entries((m, n), np.repeat(np.arange(m), check_degree), bits.ravel()), name=name
        )
    matrix = np.ones((m, n), np.uint8)  # Where ones are the majority, the zeros are drawn.
    np.put_along_axis(matrix, _draw_edges(n, m, n - check_degree, rng), 0, axis=1)
    return Code(matrix, name=name)


def peg(n: int, m: int, bit_degrees: int | Iterable[int], *, seed: int = 0) -> Code:
    """Build a code by progressive edge growth (Hu, Eleftheriou and Arnold).

    Each new edge of a bit goes to a check as far from it as possible, of the lowest degree among
    those. The time grows with the square of `n`.

    Parameters
    ----------
    n, m : int
        The numbers of bits and checks.
    bit_degrees : int or iterable of int
        One degree for all bits, or one for each.
    seed : int
        Breaks ties; the same seed gives the same code.

    Examples
    --------
    >>> peg(96, 48, 3, seed=1).girth
    6
    """
    n, m = whole_number("n", n, most=MAX_BITS), whole_number("m", m, most=MAX_CHECKS)
    given = list(bit_degrees) if isinstance(bit_degrees, Iterable) else [bit_degrees] * n
    if len(given) != n:
        raise ValueError(f"bit_degrees needs one degree for each of {n} bits, but has {len(given)}")
    degrees = np.array([whole_number("a bit degree", degree, most=m) for degree in given])
    check_size(m, n, int(degrees.sum()))
    seed = whole_number("seed", seed, least=0, most=_LARGEST_SEED)
    rng = np.random.default_rng(seed)
    order = np.argsort(degrees, kind="stable")  # Bits of low degree gain most from long cycles.
    checks_of = np.full((degrees.max(), n), m)  # Check m stands for an edge not yet placed.
    check_degrees = np.zeros(m, int)
    for placed, bit in enumerate(order):
        for edge in range(degrees[bit]):
            farthest = _farthest_checks(checks_of[: degrees[bit], : placed + 1], m)
            check = rng.choice(farthest[check_degrees[farthest] == check_degrees[farthest].min()])
            checks_of[edge, placed] = check
            check_degrees[check] += 1
    edges, columns = np.nonzero(checks_of < m)
    matrix = from_entries((m, n), checks_of[edges, columns], order[columns])
    return Code(matrix, name=f"peg({n},{m},seed={seed})")


def _draw_edges(n: int, m: int, degree: int, rng: np.random.Generator) -> Integers:
    """Return the bits of each check, drawn at random without repetition within a check.

    A repeated bit is swapped with a random bit of another check. In a matrix at most half full,
    there is always a swap that makes no new repetition.
    """
    bits = np.sort(rng.permutation(np.arange(m * degree) % n).reshape(m, degree))
    for check, slot in np.argwhere(np.diff(bits) == 0):
        while np.count_nonzero(bits[check] == bits[check, slot]) > 1:
            other, other_slot = divmod(int(rng.integers(bits.size)), degree)
            repeated, offered = bits[check, slot], bits[other, other_slot]
            if offered not in bits[check] and repeated not in bits[other]:
                bits[check, slot], bits[other, other_slot] = offered, repeated
    return bits


def _farthest_checks(checks_of: Integers, m: int) -> Integers:
    """List the checks that the last bit cannot reach, or else reaches last."""
    reached = np.zeros(m + 1, bool)
    reached[checks_of[:, -1]] = True
    while True:
        reached[m] = False
        before = reached[:m].copy()
        reached[checks_of.compress(reached.take(checks_of).any(axis=0), axis=1)] = True
        if reached[:m].all() or np.array_equal(reached[:m], before):
            return np.flatnonzero(~before)
