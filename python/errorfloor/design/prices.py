"""The objective of a repair: what each structure is taken to add to the floor."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from ..channels import Floats

#: The number of sets with a transmitted bits and b odd checks, by (a, b). Codewords have b = 0.
Counts = Mapping[tuple[int, int], float]

# The pseudo-codeword on a small (a, b) set has a weight of about a plus b times this.
_WEIGHT_OF_AN_ODD_CHECK = 5
# The floor is judged where the lowest weight fails exp(-this) of the frames, which is about 1e-8.
_DEPTH = 17
# With a decoder, that deep floor starts out as so many times the decoder's own. A lower rate at one
# point is then not bought with light words, which would take over further down.
_WORTH_OF_THE_DEEP_FLOOR = 2
# Message passing fails on small sets far more often than their weights say. Without a decoder to
# ask, they start out as this share of the deep floor.
_USUAL_SHARE_OF_SETS = 0.5
# The slopes per bit and per odd check are these, give or take 1, until failures show otherwise.
_USUAL_SLOPES = 0.5, 3.0
_LEAST_SLOPE = 0.05
# The causes of an estimate are about as precise as those of so many counted errors.
_ERRORS_OF_AN_ESTIMATE = 100


class Lesson(NamedTuple):
    """A code's sets, its frame error rate, and the part of that rate that each type caused."""

    counts: Counts
    fer: float
    shares: Counts


@dataclass(frozen=True)
class SetPrices:
    """Message passing fails on an (a, b) set at the rate exp(level - a per_bit - b per_check)."""

    level: float = -math.inf
    per_bit: float = _USUAL_SLOPES[0]
    per_check: float = _USUAL_SLOPES[1]

    @classmethod
    def usual(cls, counts: Counts, total: float) -> SetPrices:
        """Return prices at which these sets add up to the total."""
        found = sum(count * float(cls(0).of(a, b)) for (a, b), count in counts.items() if b)
        return cls(math.log(total / found)) if total > 0 and found > 0 else cls()

    @classmethod
    def fitted(cls, lessons: Sequence[Lesson]) -> SetPrices:
        """Fit the failures of each type as a Poisson count."""
        rows = np.array(
            [
                (a, b, math.log(count * _ERRORS_OF_AN_ESTIMATE / fer), shares.get((a, b), 0))
                for counts, fer, shares in lessons
                for (a, b), count in counts.items()
                if b
            ]
        ).reshape(-1, 4)
        sizes, log_exposures, seen = rows[:, :2], rows[:, 2], _ERRORS_OF_AN_ESTIMATE * rows[:, 3]
        if not seen.any():
            return cls()

        def level_at(slopes: Floats) -> float:
            return math.log(seen.sum()) - float(special.logsumexp(log_exposures - sizes @ slopes))

        def misfit(slopes: Floats) -> float:
            surprise = np.square(slopes - _USUAL_SLOPES).sum() / 2
            return float(surprise - seen @ (level_at(slopes) - sizes @ slopes))

        slopes = optimize.minimize(misfit, _USUAL_SLOPES, bounds=[(_LEAST_SLOPE, None)] * 2).x
        return cls(level_at(slopes), *slopes.tolist())

    def of(self, bits: ArrayLike, odd_checks: int) -> Floats:
        logs = self.level - np.multiply(bits, self.per_bit) - odd_checks * self.per_check
        return np.asarray(np.exp(logs))


@dataclass(frozen=True)
class Prices:
    """A weight w costs scale exp(slope (lowest - w)) in the deep floor. A decoder adds its own."""

    lowest: float
    slope: float
    scale: float = 1.0
    sets: SetPrices = SetPrices()
    #: A decoder's s² = 2 Es/N0. A codeword fails it about as often as it does the best decoder.
    snr: float | None = None

    @classmethod
    def around(cls, lowest: float, snr: float | None = None) -> Prices:
        """The deep floor lies at this s², or else where the lowest weight fails seldom enough."""
        return cls(lowest, _DEPTH / max(lowest, 1) if snr is None else snr / 2)

    def with_usual_sets(self, counts: Counts, deep_floor: float) -> Prices:
        """Add a guess at any message-passing decoder, on a code with these sets and this floor."""
        return replace(self, sets=SetPrices.usual(counts, _USUAL_SHARE_OF_SETS * deep_floor))

    def with_decoder(self, snr: float, fer: float, deep_floor: float) -> Prices:
        """Add a decoder that has this rate on a code with this deep floor."""
        scale = _WORTH_OF_THE_DEEP_FLOOR * fer / deep_floor if deep_floor else fer
        return replace(self, scale=scale, snr=snr)

    def of_weight(self, weight: float) -> float:
        return float(self.of_sets(weight, 0))

    def of_sets(self, bits: ArrayLike, odd_checks: int) -> Floats:
        weight = np.add(bits, weight_of_set(0, odd_checks))
        # The limit keeps a far lighter structure than any so far from overflowing.
        price = self.scale * np.exp(np.minimum(self.slope * (self.lowest - weight), 100))
        if odd_checks:
            price += self.sets.of(bits, odd_checks)
        elif self.snr is not None:
            price += special.ndtr(-np.sqrt(weight * self.snr))
        return np.asarray(price)

    def total(self, counts: Counts) -> float:
        return float(sum(count * self.of_sets(*kind) for kind, count in counts.items()))


def weight_of_set(bits: int, odd_checks: int) -> int:
    return bits + _WEIGHT_OF_AN_ODD_CHECK * odd_checks
