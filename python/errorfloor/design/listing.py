"""The exhaustive part of the objective: all codewords and leafless sets within a reach."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from ..codes import Code
from ..codes.blocks import closed_ring
from ..enumeration.bit_group import cyclic_group
from ..enumeration.tree import Layer, Row, Tree
from ..runs import Runner

# Sets with more odd checks are harmless, unless every bit has many checks.
_MOST_ODD_CHECKS = 4
_MOST_BITS = 60
# Judging one move takes the steps of the whole list times about ten over the number of edges that
# differ up to symmetry. These limits, for each number of odd checks, keep both short.
_STEPS_PER_EDGE = 4000
_MOST_STEPS = 1_500_000
# A changed code may take so many times as long as the first one did, or else it is given up.
_PATIENCE = 10


@dataclass(frozen=True)
class Reach:
    """For each number of odd checks from 0 on, the size up to which sets are listed."""

    sizes: tuple[int, ...]
    most_steps: int

    @classmethod
    def affordable(cls, code: Code, effort: float, runner: Runner) -> Reach | None:
        """Return None if the runner's time ends first."""
        edges = code.H.nnz / math.exp(cyclic_group(closed_ring(code)).log_order)
        steps = math.ceil(effort * min(_STEPS_PER_EDGE * edges, _MOST_STEPS))
        odd_checks = range(max(_MOST_ODD_CHECKS, min(code.bit_degrees) + 1) + 1)
        sizes = runner.gather(partial(_largest_size, code, each, steps) for each in odd_checks)
        return cls(tuple(sizes), _PATIENCE * steps) if len(sizes) == len(odd_checks) else None

    def list_sets(self, code: Code) -> list[Row] | None:
        """Return one set from each class, or None if that takes too long."""
        trees = _Trees(code)
        found: list[Row] = []
        for odd_checks, size in enumerate(self.sizes):
            if (rows := trees.rows(size, odd_checks, self.most_steps)) is None:
                return None
            found += rows
        return found


def _largest_size(code: Code, odd_checks: int, steps: int) -> int:
    trees, size, most = _Trees(code), 0, min(_MOST_BITS, code.n)
    while size < most and trees.rows(size + 1, odd_checks, steps) is not None:
        size += 1
    return size


class _Trees:
    def __init__(self, code: Code) -> None:
        ring = closed_ring(code)
        group = cyclic_group(ring)
        self._trees = [Tree(ring, kind, group) for kind in ("codeword", "leafless")]

    def rows(self, size: int, odd_checks: int, steps: int) -> Sequence[Row] | None:
        """Return the sets with exactly so many odd checks, unless the steps run out."""
        if size == 0:
            return []
        tree = self._trees[odd_checks > 0]
        end = (tree.seeds(),)
        first_weights = [size + 1] * odd_checks + [0]
        part = tree.search(Layer(size, odd_checks, size + 1), first_weights, (0,), end, steps)
        return part.rows if end > (0,) and part.reached == end else None
