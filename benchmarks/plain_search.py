"""The published search written plainly in Python, as the baseline that ours is measured against."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

import errorfloor as ef

Vector = NDArray[np.float64]
Decode = Callable[[Vector], Vector]


def belief_lp(code: ef.Code) -> Decode:
    """The LP over beliefs through `linprog`, from cold. The matrices are built only once."""
    lp = ef.BeliefLP(code)

    def decode(llr: Vector) -> Vector:
        result = linprog(lp.costs(llr), A_eq=lp.A_eq, b_eq=lp.b_eq, bounds=(0, 1))  # type: ignore[call-overload]
        return np.asarray(result.x)[: code.n]

    return decode


def cold_cutting_planes(code: ef.Code) -> Decode:
    """Our decoder, which carries nothing from one frame to the next."""
    decoder = ef.LPDecoder(code)
    return lambda llr: decoder.decode(llr).x


def run_trials(code: ef.Code, decode: Decode, trials: int, seed: int) -> None:
    random = np.random.default_rng(seed)
    for _ in range(trials):
        deviation = 0.5
        while (vertex := decode(1 - 2 * deviation * random.normal(size=code.n))).max() < 1e-6:
            deviation *= 1.1
        weight = np.inf
        while vertex.max() > 1e-6 and ef.pseudo_weight(code, vertex.clip(0)) < weight - 1e-9:
            weight = ef.pseudo_weight(code, vertex.clip(0))
            vertex = decode(1 - (1 + 1e-5) * vertex * vertex.sum() / (vertex @ vertex))
