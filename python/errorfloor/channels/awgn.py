"""BPSK with additive white Gaussian noise."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import scipy

from .base import SearchableChannel, SimulableChannel
from .noise import Floats, TiltableNoise

# A uniform shift of the noise weakens the signal. These shares of it cost from 0.35 to 3.7 dB.
_BROAD_SHIFTS = 0.04, 0.1, 0.2, 0.35
# Failures crowd in front of an instanton, where its neighbours' half-spaces begin. So a mixture's
# means stop short of it by this many deviations.
_SHORT_OF_INSTANTON = 0.5


class Awgn(SearchableChannel, SimulableChannel):
    title = "AWGN channel"

    def noise(self, *, sigma: float, crossover: float) -> GaussianNoise:
        return GaussianNoise(sigma)

    def exact_weight(self, entries: list[int]) -> Fraction:
        return Fraction(sum(entries) ** 2, sum(entry**2 for entry in entries))

    def lower_bound(self, *, awgn: float, max_fractional: float) -> float:
        return awgn

    def error_law(self, weight: float, trapping_set: tuple[int, int]) -> str:
        return (
            f"At high SNR the error rate falls no faster than FER ~ exp(-d s²/2) = "
            f"exp(-{weight / 2:.4f} s²), where s² = 2 Es/N0."
        )


@dataclass(frozen=True)
class GaussianNoise(TiltableNoise):
    """The noise is counted in deviations, and is positive towards an error."""

    sigma: float
    mean: float = 0.0

    @property
    def in_core(self) -> tuple[str, float]:
        return "awgn", self.sigma

    def draw(
        self, rng: np.random.Generator, means: Floats | float, shape: tuple[int, int]
    ) -> Floats:
        noise = rng.standard_normal(shape)
        noise += means
        return noise

    def from_gaussian(self, normal: Floats) -> Floats:
        return normal

    def llrs(self, noise: Floats) -> Floats:
        llrs = noise * (-2 / self.sigma)
        llrs += 2 / self.sigma**2
        return llrs

    def tilt(self, means: Floats) -> tuple[Floats, float]:
        return means, float(means @ means) / 2

    def variance(self, means: Floats) -> Floats:
        return np.ones_like(means)

    def clip(self, means: Floats) -> Floats:
        return means

    def noise_at(self, instantons: Floats) -> Floats:
        return instantons * (2 / self.sigma)

    def means_near(self, instanton: Floats) -> Floats:
        share = 1 - _SHORT_OF_INSTANTON / self._distance(instanton)
        return self.noise_at(instanton) * max(0.0, share)

    def broad_means(self, instanton: Floats) -> list[float]:
        return [share / self.sigma for share in _BROAD_SHIFTS]

    def log_beyond(self, instanton: Floats) -> float:
        return float(scipy.special.log_ndtr(-self._distance(instanton)))

    def draw_beyond(self, rng: np.random.Generator, instantons: Floats) -> Floats:
        lengths = np.linalg.norm(instantons, axis=1, keepdims=True)
        normals = instantons / lengths
        tails = scipy.special.log_ndtr(-2 * lengths / self.sigma)
        depths = -scipy.special.ndtri_exp(tails - rng.standard_exponential(tails.shape))
        noise = rng.standard_normal(instantons.shape)
        return np.asarray(noise + normals * (depths - (normals * noise).sum(axis=1, keepdims=True)))

    def boundary(self, instanton: Floats) -> float:
        return 2 * float(instanton @ instanton) / self.sigma

    def _distance(self, instanton: Floats) -> float:
        return 2 * float(np.linalg.norm(instanton)) / self.sigma
