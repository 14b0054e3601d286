"""Decides from the fresh checks whether a changed code is better, and what stands in the way."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from ..enumeration.wording import listed_bits
from ..formats.binary_matrix import Integers
from .check import Check
from .prices import Counts, Prices
from .rules import Rules

# The searches are random, so a smaller gain may be chance.
_LEAST_GAIN = 1.1
# A lower weight than before takes over in the end, so only a large gain is worth one.
_GAIN_FOR_A_LOWER_WEIGHT = 3
_SAME_WEIGHT = 0.995
_NOTABLE_SHARE = 0.3
_WORDS_OF_SHIFTS = "blocks", "base graph", "shift"
_WORDS_OF_SWAPS = "columns", "degrees", "swap"


def is_better(before: Check, after: Check, snr: float | None) -> bool:
    """With a decoder, its rate must be lower: either clearly, or along with the objective."""
    # Both sums end where the shorter list does, or a code with more families would look better.
    heaviest = min(max(check.families, default=(math.inf,))[0] for check in (before, after))

    def counts_of(check: Check) -> Counts:
        return {
            (a, b): count
            for (a, b), count in check.trapping_sets.items()
            if a <= min(before.most_bits(b), after.most_bits(b))
        }

    def score(check: Check, prices: Prices) -> float:
        families = (each for each in check.families if each[0] <= heaviest)
        words = sum(images * prices.of_weight(weight) for weight, images in families)
        return prices.total(counts_of(check)) + words

    deep = Prices.around(min(before.lowest_weight, after.lowest_weight), snr)
    prices = deep.with_usual_sets(counts_of(before), score(before, deep))
    gain = _GAIN_FOR_A_LOWER_WEIGHT if is_lighter(before, after) else _LEAST_GAIN
    scores_lower = gain * score(after, prices) < score(before, prices)
    old, new = before.floor, after.floor
    if old and new and old.fer > 0 and new.fer > 0:
        return new.high < old.low or (new.fer < old.fer and scores_lower)
    return scores_lower


def is_lighter(before: Check, after: Check) -> bool:
    """Whether the lowest weight has fallen by more than two searches of one code would differ."""
    return after.lowest_weight < _SAME_WEIGHT * before.lowest_weight


def obstacles(rules: Rules, values: Integers, check: Check) -> Iterator[str]:
    """Say which of a code's weakest structures no allowed change could remove."""
    structures = {"The pseudo-codeword of the lowest weight": check.weakest_bits}
    if check.floor and check.floor.causes:
        cause = check.floor.causes[0]
        if cause.trapping_set:
            structures["The main cause of the decoder's failures"] = cause.bits
        elif cause.share > _NOTABLE_SHARE:
            yield (
                f"{cause.share:.0%} of the failures at this Eb/N0 have no small structure. They "
                "belong to the waterfall, which a repair hardly moves."
            )
    parts, origin, change = _WORDS_OF_SHIFTS if rules.layout.size > 1 else _WORDS_OF_SWAPS
    for name, bits in structures.items():
        breaking = _breaking_units(rules, values, bits)
        if not len(bits) or np.isin(breaking, rules.free).any():
            continue
        place = f"{name}, on the bit{'s' * (len(bits) > 1)} {listed_bits(bits):.200},"
        if len(breaking):
            yield f"{place} lies in the frozen {parts}; frozen= (--frozen) can release them."
        else:
            yield f"{place} follows from the {origin} alone, so no {change} can break it."


def _breaking_units(rules: Rules, values: Integers, bits: Integers) -> Integers:
    """Return the units whose values the cycles among these bits depend on.

    A cycle closes if the shifts along it add up to 0, each counted with the sign of its direction.
    A circulant that every cycle crosses equally often in both directions drops out of those sums.
    """
    layout, ends = rules.layout, rules.layout.bits(values)
    neighbours = defaultdict(list)
    for edge in np.flatnonzero(np.isin(ends, bits)):
        # Checks get negative numbers, which tells them from bits.
        bit, check = int(ends[edge]), ~int(layout.checks[edge])
        unit = int(layout.unit_of_edge[edge])
        neighbours[bit].append((check, unit, 1))
        neighbours[check].append((bit, unit, -1))
    crossings: dict[int, Counter[int]] = {}
    breaking: set[int] = set()
    for root in neighbours:
        pending = [] if root in crossings else [root]
        crossings.setdefault(root, Counter())
        for node in pending:
            for other, unit, sign in neighbours[node]:
                path = crossings[node].copy()
                path[unit] += sign
                if other not in crossings:
                    crossings[other] = path
                    pending.append(other)
                    continue
                path.subtract(crossings[other])
                breaking.update(
                    each
                    for each, net in path.items()
                    if net and (layout.size == 1 or net % layout.size)
                )
    return np.array(sorted(breaking), np.intp)
