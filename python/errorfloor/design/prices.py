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
# The causes of an estimate are about as precise as those of so many counted errors.
_ERRORS_OF_AN_ESTIMATE = 100
# Until its failures show otherwise, a decoder's slopes are this share of LP decoding's, give or
# take 1.
_USUAL_SLOPES = 0.5
_LEAST_SLOPE = 0.05


class Lesson(NamedTuple):
    """A code's sets, its frame error rate, and the part of that rate that each type caused."""

    counts: Counts
    fer: float
    shares: Counts


@dataclass(frozen=True)
class DecoderPrices:
    """An (a, b) set fails with the probability exp(level - a per_bit - b per_check).

    A codeword fails any decoder about as often as it does the best one.
    """

    #: s² = 2 Es/N0.
    snr: float
    level: float
    per_bit: float
    per_check: float

    @classmethod
    def fitted(cls, snr: float, lessons: Sequence[Lesson]) -> DecoderPrices:
        """Fit the failures of each type as a Poisson count."""
        rows = np.array(
            [
                (a, b, math.log(count * _ERRORS_OF_AN_ESTIMATE / fer), shares.get((a, b), 0))
                for counts, fer, shares in lessons
                for (a, b), count in counts.items()
                if b
            ]
        ).reshape(-1, 4)
        usual = _USUAL_SLOPES * snr / 2 * np.array([1, _WEIGHT_OF_AN_ODD_CHECK])
        sizes, log_exposures, seen = rows[:, :2], rows[:, 2], _ERRORS_OF_AN_ESTIMATE * rows[:, 3]
        if not seen.any():
            return cls(snr, -math.inf, *usual)

        def level_at(slopes: Floats) -> float:
            return math.log(seen.sum()) - float(special.logsumexp(log_exposures - sizes @ slopes))

        def misfit(slopes: Floats) -> float:
            return float(
                np.square(slopes - usual).sum() / 2 - seen @ (level_at(slopes) - sizes @ slopes)
            )

        slopes = optimize.minimize(misfit, usual, bounds=[(_LEAST_SLOPE, None)] * 2).x
        return cls(snr, level_at(slopes), *slopes.tolist())

    def of_weight(self, weight: ArrayLike) -> Floats:
        return np.asarray(special.ndtr(-np.sqrt(np.multiply(weight, self.snr))))

    def of_sets(self, bits: ArrayLike, odd_checks: int) -> Floats:
        if odd_checks == 0:
            return self.of_weight(bits)
        logs = self.level - np.multiply(bits, self.per_bit) - odd_checks * self.per_check
        return np.asarray(np.exp(np.minimum(logs, 0)))


@dataclass(frozen=True)
class Prices:
    """A weight w costs scale exp(slope (lowest - w)) in the deep floor, plus a decoder's price."""

    lowest: float
    slope: float
    scale: float = 1.0
    decoder: DecoderPrices | None = None

    @classmethod
    def around(cls, lowest: float, snr: float | None = None) -> Prices:
        """The deep floor lies at this s², or else where the lowest weight fails seldom enough."""
        return cls(lowest, _DEPTH / max(lowest, 1) if snr is None else snr / 2)

    def joined_by(self, decoder: DecoderPrices, fer: float, deep_floor: float) -> Prices:
        """Add a decoder that has this rate on a code with this deep floor."""
        scale = self.scale * _WORTH_OF_THE_DEEP_FLOOR * fer / deep_floor
        return replace(self, scale=scale, decoder=decoder)

    def of_weight(self, weight: float) -> float:
        own = self.decoder.of_weight(weight) if self.decoder else 0
        return float(self._deep(weight) + own)

    def of_sets(self, bits: ArrayLike, odd_checks: int) -> Floats:
        own = self.decoder.of_sets(bits, odd_checks) if self.decoder else 0
        return self._deep(np.add(bits, weight_of_set(0, odd_checks))) + own

    def total(self, counts: Counts) -> float:
        return float(sum(count * self.of_sets(*kind) for kind, count in counts.items()))

    def _deep(self, weight: ArrayLike) -> Floats:
        # The limit keeps a far lighter structure than any so far from overflowing.
        exponent = np.minimum(self.slope * np.subtract(self.lowest, weight), 100)
        return np.asarray(self.scale * np.exp(exponent))


def weight_of_set(bits: int, odd_checks: int) -> int:
    return bits + _WEIGHT_OF_AN_ODD_CHECK * odd_checks
