"""A code's symmetries, as far as they move its bits."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..codes import Code
from ..codes.blocks import circulants_of
from ..codes.symmetry import Symmetry
from ..runs import Progress, Record, Runner

# Symmetries divide the work, so they are worth a wait, but a quarter of the time at most.
_SYMMETRY_SECONDS = 20.0
_SHARE_OF_TIME = 0.25
_LEAST_SECONDS = 1e-3


def symmetry_in_time(code: Code, runner: Runner, bar: Progress, errors_in: str = "all") -> Symmetry:
    """Return the symmetries that a job's time limit leaves room to find."""
    seconds = min(_SYMMETRY_SECONDS, max(_SHARE_OF_TIME * runner.seconds_left, _LEAST_SECONDS))
    bar.begin("symmetries", seconds=seconds)
    return Symmetry(code, seconds=seconds, errors_in=errors_in)


@dataclass(frozen=True, eq=False)
class BitGroup:
    """Permutations of the bits. The order is kept as its logarithm, since it can be immense."""

    generators: NDArray[np.int32]
    log_order: float

    @classmethod
    def trivial(cls, code: Code) -> BitGroup:
        return cls(np.empty((0, code.n), np.int32), 0.0)

    @classmethod
    def of(cls, symmetry: Symmetry) -> BitGroup:
        code = symmetry.code
        moves = symmetry.generators[:, : code.n]
        moves = moves[(moves != np.arange(code.n)).any(axis=1)]
        if len(moves) == 0 or symmetry.order is None:
            return cls.trivial(code)
        # The whole group also swaps equal checks, which moves no bit.
        idle = _orders_of_equal_checks(code) if symmetry.is_complete else 1
        return cls(moves, math.log(symmetry.order // idle))

    def to_record(self) -> Record:
        return {"generators": self.generators.tolist(), "log_order": self.log_order}

    @classmethod
    def from_record(cls, code: Code, record: Record) -> BitGroup:
        generators = np.array(record["generators"], np.int32).reshape(-1, code.n)
        if (np.sort(generators) != np.arange(code.n)).any():
            raise ValueError("a symmetry must permute the bits")
        return cls(generators, float(record["log_order"]))


def cyclic_group(code: Code) -> BitGroup:
    """Return the cyclic shifts, if they are symmetries.

    The search for the whole group cannot be interrupted, and what it finds depends on the clock.
    """
    blocks = circulants_of(code)
    if blocks is None or not blocks.is_exact:
        return BitGroup.trivial(code)
    for marked in (code.punctured, code.shortened):
        if set(blocks.shift[list(marked)].tolist()) != set(marked):
            return BitGroup.trivial(code)
    return BitGroup(blocks.shift[None], math.log(blocks.size))


def _orders_of_equal_checks(code: Code) -> int:
    checks = code.constraints[: code.m]
    copies = Counter(checks.indices[start:end].tobytes() for start, end in pairwise(checks.indptr))
    return math.prod(map(math.factorial, copies.values()))
