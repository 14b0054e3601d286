"""Moves the units that do most harm, one after another. This is the work of one task."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from .. import _core
from ..channels import Floats
from ..formats.binary_matrix import Integers
from .layout import Move
from .listing import Reach
from .prices import Prices
from .rules import Rules

# So many other values are judged for a unit, out of at most so many that are tried for the girth.
_JUDGED = 24
_TRIED = 400
# A move is judged on ever larger sets, from so many bits short of the reach. Most fail early.
_SHORTFALLS = (4, 2, 0)
# It is dropped if it would lose even with this share less harm in the larger sets than before.
_HOPE = 0.4
# Units that look harmless get this share of the turns, since moving them opens ways for others.
_SHARE_OF_THE_HARMLESS = 0.15
# A move must gain this share of the whole harm, so that no change is made for nothing.
_LEAST_GAIN = 2e-4


@dataclass(frozen=True, eq=False)
class Walk:
    rules: Rules
    reach: Reach
    prices: Prices
    start: Integers
    #: The harm of the listed sets that use each unit, and that of all of them.
    blame: Floats
    listed_harm: float
    #: The units and the harm of each structure that is not listed.
    unlisted: list[tuple[tuple[int, ...], float]]
    #: A move may lose about this share of its unit's harm, which leads out of local minima.
    temperature: float

    def run(self, seconds: float, seed: int) -> Integers:
        """Return the values after so long, or once too little is known about the code."""
        rng, end = np.random.default_rng(seed), time.monotonic() + seconds
        values, blame, unlisted = self.start, self.blame.copy(), self.unlisted
        whole = self.listed_harm + (hidden := sum(harm for _, harm in unlisted))
        # Each move may make structures that only the next survey can see.
        moves_left = math.ceil(2 * whole / hidden) if hidden else math.inf
        while moves_left > 0 and time.monotonic() < end:
            beyond = np.zeros(len(values))
            for units, harm in unlisted:
                beyond[list(units)] += harm
            unit = self._draw_unit(blame + beyond, rng)
            harms = list(self._harms(values, [unit]))
            blame[unit] = harms[-1]
            gain = beyond[unit] - _LEAST_GAIN * whole
            if found := self._best_move(values, unit, harms, gain, rng, end):
                move, blame[unit] = found
                values, moves_left = _after(values, move), moves_left - 1
                unlisted = [each for each in unlisted if move.keys().isdisjoint(each[0])]
        return values

    def _draw_unit(self, blame: Floats, rng: np.random.Generator) -> int:
        free = self.rules.free
        if not 0 < (total := blame[free].sum()) < math.inf or rng.random() < _SHARE_OF_THE_HARMLESS:
            return int(rng.choice(free))
        return int(rng.choice(free, p=blame[free] / total))

    def _best_move(
        self,
        values: Integers,
        unit: int,
        old_harms: list[float],
        gain: float,
        rng: np.random.Generator,
        end: float,
    ) -> tuple[Move, float] | None:
        """Return the best move that was tried and its harm, unless staying is better still.

        Any move has the `gain` on top of what it saves in listed sets.
        """
        rules, layout, old = self.rules, self.rules.layout, old_harms[-1]
        luck = self.temperature * old
        best, limit, judged = None, old + gain - luck * rng.gumbel(), 0
        for move in islice(layout.moves(values, unit, rules.free, rng), _TRIED):
            if judged == _JUDGED or time.monotonic() > end:
                break
            moved, bonus = _after(values, move), luck * rng.gumbel()
            if (allowed := limit + bonus) <= 0:
                continue
            bits = layout.bits(moved)
            if not rules.keeps_girth(layout.graph(bits), bits, layout.edges_of(list(move))):
                continue
            judged += 1
            still_to_come = (1 - _HOPE) * (min(allowed / old, 1) if old else 0)
            for harm, before in zip(self._harms(moved, list(move)), old_harms, strict=True):
                if harm + still_to_come * (old - before) >= allowed:
                    break
            else:
                if rules.keeps_ranks(bits):
                    best, limit = (move, harm), harm - bonus
        return best

    def _harms(self, values: Integers, units: list[int]) -> Iterator[float]:
        """Yield the harm of the sets that use these units, up to ever larger sizes."""
        layout, most_steps = self.rules.layout, self.reach.most_steps
        bits, edges = layout.bits(values), layout.edges_of(units)
        through = _core.EdgeHarm(
            layout.graph(bits),
            layout.checks[edges],
            bits[edges],
            len(units),
            layout.shortened,
            self.rules.girth == 4,
        )
        for shortfall in _SHORTFALLS:
            total = 0.0
            for odd_checks, prices in enumerate(self._tables):
                if (size := len(prices) - 1 - shortfall) > 1:
                    total += through.sum(size, odd_checks, prices, most_steps)
            yield layout.size * total

    @cached_property
    def _tables(self) -> list[Floats]:
        sizes = enumerate(self.reach.sizes)
        return [self.prices.of_sets(np.arange(size + 1), odd_checks) for odd_checks, size in sizes]


def _after(values: Integers, move: Move) -> Integers:
    moved = values.copy()
    moved[list(move)] = list(move.values())
    return moved
