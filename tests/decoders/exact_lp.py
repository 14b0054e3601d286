"""LP and maximum-likelihood decoding of tiny codes in exact arithmetic."""

from fractions import Fraction

import numpy as np

from brute_force import codewords, vertices

SIZES = [1e-6, 1e-3, 1, 4e6, 1e12, 1e17, 1e30, 1e100, 1e300]


class ExactDecoding:
    """All codewords and all vertices of a code's polytope, the zero word first."""

    def __init__(self, code):
        self.code = code
        self.codewords = [fractions(word) for word in codewords(code)]
        self.vertices = [self.codewords[0], *map(fractions, vertices(code))]

    def costs(self, points, llr):
        """The finite part of the cost of each point that fits the infinite LLRs."""
        llr = [0 if bit in self.code.punctured else each for bit, each in enumerate(llr)]
        fixed = {bit: int(each < 0) for bit, each in enumerate(llr) if np.isinf(each)}
        finite = [0 if bit in fixed else Fraction(each) for bit, each in enumerate(llr)]
        return {
            point: sum(cost * entry for cost, entry in zip(finite, point, strict=True) if entry)
            for point in points
            if all(point[bit] == value for bit, value in fixed.items())
        }

    def best(self, points, llr):
        costs = self.costs(points, llr)
        least = min(costs.values(), default=None)
        return {point for point, cost in costs.items() if cost == least}


def fractions(point):
    return tuple(Fraction(float(entry)).limit_denominator(1000) for entry in point)


def wild_frame(rng, n):
    """LLRs of a few very different sizes. Half of the frames have ties and exact cancellations."""
    sizes = rng.choice(SIZES, rng.integers(1, 5), replace=False)
    shares = rng.dirichlet(np.ones(len(sizes)))
    is_whole = rng.random() < 0.5
    values = rng.choice([-2, -1, -1, 0, 1, 1, 1, 2, 3], n) if is_whole else rng.normal(0.5, 1, n)
    llr = values * rng.choice(sizes, n, p=shares)
    if rng.random() < 0.3:
        bit = rng.integers(n)
        llr[bit] *= 1 + rng.choice([-1, 1]) * rng.choice([1e-15, 1e-12, 1e-9])
    return llr
