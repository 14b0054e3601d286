"""Slow and plain references for small codes, which share nothing with the core."""

import itertools
from fractions import Fraction

import numpy as np
from scipy.optimize import linprog
from scipy.spatial import HalfspaceIntersection

import errorfloor as ef

REPETITION = [[1, 1, 0], [0, 1, 1]]
HAMMING = [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]]


def random_code(seed, n=9, m=5, punctured=()):
    """Irregular, with checks of degree 3 to 5 and every bit in two checks or more."""
    rng = np.random.default_rng(seed)
    while True:
        H = np.array([rng.permutation(n) < rng.integers(3, 6) for _ in range(m)], int)
        if H.sum(axis=0).min() >= 2:
            return ef.Code(H, punctured=punctured)


def checks_of(code):
    return [np.flatnonzero(row) for row in code.H.toarray()]


def transmitted(code):
    return np.delete(np.arange(code.n), list(code.punctured))


def codewords(code):
    words = np.array(list(itertools.product([0, 1], repeat=code.n)))
    return words[~(words @ code.H.toarray().T % 2).any(axis=1)]


def polytope(code):
    """All inequalities A @ x <= b, the unit cube's included."""
    rows = [(sign * unit, max(sign, 0)) for unit in np.eye(code.n) for sign in (-1, 1)]
    for bits in checks_of(code):
        for size in range(1, len(bits) + 1, 2):
            for subset in itertools.combinations(bits, size):
                row = np.zeros(code.n)
                row[bits], row[list(subset)] = -1, 1
                rows.append((row, size - 1))
    return tuple(map(np.array, zip(*rows, strict=True)))


def vertices(code):
    """The non-zero vertices of the polytope, which has the cube's centre inside it."""
    A, b = polytope(code)
    points = HalfspaceIntersection(np.column_stack([A, -b]), np.full(code.n, 0.5)).intersections
    points = np.unique(points.round(9) + 0.0, axis=0)
    return points[points.any(axis=1)]


def weight(entries, channel):
    entries = sorted((Fraction(each).limit_denominator(10**4) for each in entries), reverse=True)
    total = sum(entries)
    if channel == "awgn":
        return float(total**2 / sum(each**2 for each in entries))
    if channel == "bec":
        return sum(each > 0 for each in entries)
    taken = next(count for count in range(len(entries) + 1) if 2 * sum(entries[:count]) >= total)
    excess = 2 * sum(entries[:taken]) - total
    if channel == "bsc":
        return 2 * taken - (excess > 0)
    return float(2 * taken - excess / entries[taken - 1])


def lp_fails(code, llr):
    """Whether some vector of the cone costs nothing or less."""
    A, b = polytope(code)
    cone = A[b == 0]
    result = linprog(llr, A_ub=cone, b_ub=0 * cone[:, 0], A_eq=[np.ones(code.n)], b_eq=[1])
    return result.fun <= 1e-9


def in_cone(code, integers):
    return min(integers) >= 0 and all(
        2 * integers[bit] <= sum(integers[other] for other in bits)
        for bits in checks_of(code)
        for bit in bits
    )
