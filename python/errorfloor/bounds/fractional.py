"""The fractional and max-fractional distances, from LPs over facets."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations

import numpy as np

from .._core import DistanceLp
from ..codes import Code
from ..codes.symmetry import Symmetry
from ..runs import Progress, Runner, Task

# Symmetries divide the number of LPs, so they are worth a wait, but a third of the time at most.
_SYMMETRY_SECONDS = 20.0
# This many facets take a few hundred megabytes.
_MOST_REMEMBERED_FACETS = 2_000_000
# The coordinator lists the images, and hands out no LP meanwhile.
_SECONDS_PER_ORBIT = 0.2

Facet = tuple[int, tuple[int, ...]]


def fractional_distances(
    code: Code, seconds: float | None, threads: int | None, bar: Progress
) -> Iterator[float]:
    """Yield the max-fractional distance and then the fractional one, as far as time allows."""
    with Runner(threads=threads, executor=None, seconds=seconds) as runner:
        patience = min(_SYMMETRY_SECONDS, (seconds or math.inf) / 3)
        bar.begin("symmetries", seconds=patience)
        facets = _Facets(code, Symmetry(code, seconds=patience), runner, bar)
        for settle in (facets.max_fractional_distance, facets.fractional_distance):
            if (distance := settle()) is None:
                return
            yield distance


class _Facets:
    """A non-zero vertex lies on a facet that misses zero: ω_i = 1, or an odd subset of 3 or more.

    Few of those need an LP. If a facet's bits hold at most a share s of any pseudo-codeword's
    size, and hold at least t on the facet, then the size there is at least t / s.
    """

    def __init__(self, code: Code, symmetry: Symmetry, runner: Runner, bar: Progress) -> None:
        self._code, self._runner, self._bar = code, runner, bar
        self._constraints = code.constraints
        self._generators = symmetry.generators
        self._bits, self._checks = symmetry.representatives()
        self._per_thread = threading.local()
        self._bit_shares: dict[int, float] = {}
        self._least = math.inf

    def max_fractional_distance(self) -> float | None:
        self._bar.begin("max-fractional distance", seconds=self._runner.seconds_left)
        if not self._measure_shares({bit: [bit] for bit in self._bits}, self._bit_shares):
            return None
        sent = np.intersect1d(self._bits, self._code.transmitted).tolist()
        return 1 / max(self._bit_shares[bit] for bit in sent)

    def fractional_distance(self) -> float | None:
        members = {check: self._bits_of(check) for check in self._checks}
        members = {check: bits for check, bits in members.items() if len(bits) >= 3}
        check_shares: dict[int, float] = {}
        self._bar.begin("fractional distance, checks", seconds=self._runner.seconds_left)
        if not self._measure_shares(members, check_shares):
            return None
        floors = [(1 / share, 1, bit) for bit, share in self._bit_shares.items() if share > 0]
        floors += [
            ((size - 1) / share, size, check)
            for check, share in check_shares.items()
            for size in range(3, len(members[check]) + 1, 2)
            if share > 0
        ]
        self._bar.begin("fractional distance, facets", seconds=self._runner.seconds_left)
        return self._least if self._run_all(self._facet_tasks(sorted(floors))) else None

    def _measure_shares(self, groups: dict[int, list[int]], shares: dict[int, float]) -> bool:
        def absorb(key: int, share: float) -> None:
            shares[key] = share
            self._bar.update(len(shares) / len(groups), f"{len(shares):,} classes done")

        return self._run_all(
            (partial(DistanceLp.largest_share, bits=bits), partial(absorb, key))
            for key, bits in groups.items()
        )

    def _facet_tasks(self, floors: list[tuple[float, int, int]]) -> Iterator[_Question]:
        seen: set[Facet] = set()
        for index, (floor, size, node) in enumerate(floors):
            self._bar.update(index / len(floors), f"least size so far {self._least:.4f}")
            if size == 1 and floor < self._least:
                yield partial(DistanceLp.least_size_on_box_facet, bit=node), self._lower
            for subset in combinations(self._bits_of(node), size) if size > 1 else ():
                if floor >= self._least - 1e-9:
                    return
                if (node, subset) not in seen:
                    self._remember_images((node, subset), seen)
                    solve = DistanceLp.least_size_on_parity_facet
                    yield partial(solve, check=node, subset=subset), self._lower

    def _remember_images(self, facet: Facet, seen: set[Facet]) -> None:
        """Past the limit equivalent facets are solved again, which only costs time."""
        offset = self._code.n
        pending = [facet]
        deadline = time.monotonic() + _SECONDS_PER_ORBIT
        while pending and len(seen) < _MOST_REMEMBERED_FACETS and time.monotonic() < deadline:
            check, subset = pending.pop()
            for moved_check, *moved in self._generators[:, [offset + check, *subset]].tolist():
                if (image := (moved_check - offset, tuple(sorted(moved)))) not in seen:
                    seen.add(image)
                    pending.append(image)

    def _lower(self, size: float) -> None:
        self._least = min(self._least, size)

    def _run_all(self, questions: Iterable[_Question]) -> bool:
        """Whether every question was answered in time."""
        tasks = (Task(partial(self._ask, ask), absorb, ordered=False) for ask, absorb in questions)
        return self._runner.run(lambda: next(tasks, None))

    def _ask(self, question: Callable[[DistanceLp], float]) -> float:
        if not hasattr(self._per_thread, "lp"):
            self._per_thread.lp = DistanceLp(self._code.graph)
        return question(self._per_thread.lp)

    def _bits_of(self, check: int) -> list[int]:
        matrix = self._constraints
        bits: list[int] = matrix.indices[matrix.indptr[check] : matrix.indptr[check + 1]].tolist()
        return bits


_Question = tuple[Callable[[DistanceLp], float], Callable[[float], None]]
