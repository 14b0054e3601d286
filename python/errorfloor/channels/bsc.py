"""The binary symmetric channel."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import scipy

from .base import SOLVER_ERROR, SearchableChannel, SimulableChannel, flips_to_tie
from .noise import Floats, TiltableNoise

# Patterns that a pilot has not met must stay within reach. So a mixture adds at least this many
# flips per frame, and no flip is certain.
_FEWEST_FLIPS = 0.1
_LIKELIEST_FLIP = 0.97
# A mixture flips an instanton's bits this often, which also shows the failures on most of them.
_FLIP_OF_INSTANTON = 0.85
# The worse channels add these multiples of the lowest instanton's number of flips.
_BROAD_FLIPS = 0.5, 1, 2, 4


class Bsc(SearchableChannel, SimulableChannel):
    """At an SNR, it is the hard decision on BPSK."""

    title = "binary symmetric channel"
    is_discrete = True
    noise_label = "Flipped bits"
    axes = (*SimulableChannel.axes, "crossover")

    def noise(self, *, sigma: float, crossover: float) -> FlipNoise:
        if crossover == 0:
            raise ValueError("no bit is ever flipped")
        return FlipNoise(crossover)

    def exact_weight(self, entries: list[int]) -> Fraction:
        """The weight is 2e if e flips make a tie, and 2e - 1 if they make the vector win."""
        flips = flips_to_tie(entries)
        return 2 * flips if flips.denominator == 1 else Fraction(2 * math.ceil(flips) - 1)

    def lower_bound(self, *, awgn: float, max_fractional: float) -> float:
        # At least half of the max-fractional distance must flip. If that half is a whole number,
        # so many flips can only make a tie.
        flips = math.ceil(max_fractional / 2 - SOLVER_ERROR)
        return float(2 * flips if max_fractional >= 2 * flips - SOLVER_ERROR else 2 * flips - 1)

    def error_law(self, weight: float, trapping_set: tuple[int, int]) -> str:
        size, unsatisfied = trapping_set
        return (
            f"Decoding fails on {size} flips, a ({size}, {unsatisfied}) trapping set, so it can be "
            f"guaranteed to correct at most {size - 1} errors: FER ~ p^{size} at best, for a small "
            "flip probability p."
        )


@dataclass(frozen=True)
class FlipNoise(TiltableNoise):
    """Each bit is flipped with the probability `mean`. Noise is 1 for a flip."""

    mean: float

    @property
    def in_core(self) -> tuple[str, float]:
        return "bsc", self.mean

    def draw(
        self, rng: np.random.Generator, means: Floats | float, shape: tuple[int, int]
    ) -> Floats:
        return (rng.random(shape) < means).astype(np.float64)

    def from_gaussian(self, normal: Floats) -> Floats:
        return (normal > -float(scipy.special.ndtri(self.mean))).astype(np.float64)

    def llrs(self, noise: Floats) -> Floats:
        return (1 - 2 * noise) * -float(scipy.special.logit(self.mean))

    def tilt(self, means: Floats) -> tuple[Floats, float]:
        offset = (math.log1p(-self.mean) - np.log1p(-means)).sum()
        return scipy.special.logit(means) - scipy.special.logit(self.mean), float(offset)

    def variance(self, means: Floats) -> Floats:
        return means * (1 - means)

    def clip(self, means: Floats) -> Floats:
        return np.clip(means, max(self.mean, _FEWEST_FLIPS / means.shape[-1]), _LIKELIEST_FLIP)

    def noise_at(self, instantons: Floats) -> Floats:
        return instantons

    def means_near(self, instanton: Floats) -> Floats:
        return self.clip(_FLIP_OF_INSTANTON * instanton)

    def broad_means(self, instanton: Floats) -> list[float]:
        flips = float(instanton.mean())
        return [min(self.mean + share * flips, 0.5) for share in _BROAD_FLIPS]

    def log_beyond(self, instanton: Floats) -> float:
        return float(instanton.sum()) * math.log(self.mean)

    def draw_beyond(self, rng: np.random.Generator, instantons: Floats) -> Floats:
        return np.maximum(instantons, rng.random(instantons.shape) < self.mean)

    def boundary(self, instanton: Floats) -> float:
        return float(instanton.sum()) - 0.5
