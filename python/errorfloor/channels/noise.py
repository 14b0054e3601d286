"""The channels, for the zero word. A frame's noise has one entry per transmitted bit.

Both channels are exponential families: moving the mean of the noise multiplies its density by
``exp(slope @ noise - offset)``. That is all that importance sampling needs to know of them.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray
from scipy import special

Floats = NDArray[np.float64]


class Channel(Protocol):
    """A channel at one operating point. Instantons are in the units of the searches."""

    @property
    def mean(self) -> float:
        """The mean of a bit's noise."""

    def draw(
        self, rng: np.random.Generator, means: Floats | float, shape: tuple[int, int]
    ) -> Floats:
        """Draw noise with these means."""

    def from_gaussian(self, normal: Floats) -> Floats:
        """Turn standard normal numbers into noise, of which larger ones make more."""

    def llrs(self, noise: Floats) -> Floats: ...

    def tilt(self, means: Floats) -> tuple[Floats, float]:
        """Return the slope and the offset for noise with these means."""

    def variance(self, means: Floats) -> Floats:
        """Return the variance of each entry of noise with these means."""

    def clip(self, means: Floats) -> Floats:
        """Return the nearest means that can be drawn from."""

    def noise_at(self, instantons: Floats) -> Floats:
        """Return instantons in the units of this channel's noise."""

    def means_near(self, instanton: Floats) -> Floats:
        """Return means at which this instanton's failure is common."""

    def broad_means(self, instanton: Floats) -> list[float]:
        """Return the means of a few worse channels, given the lowest instanton."""

    def log_beyond(self, instanton: Floats) -> float:
        """Return the log of the probability that the noise reaches the instanton's half-space."""

    def draw_beyond(self, rng: np.random.Generator, instantons: Floats) -> Floats:
        """Draw noise for each row, on the condition that it lies in that row's half-space."""

    def boundary(self, instanton: Floats) -> float:
        """Return the least value of ``instanton @ noise`` in the half-space."""


@dataclass(frozen=True)
class Awgn:
    """BPSK with Gaussian noise, which is counted in deviations, positive towards an error."""

    sigma: float
    mean: float = 0.0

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
        # Failures crowd in front of an instanton, where its neighbours' half-spaces begin.
        return self.noise_at(instanton) * max(0.0, 1 - 0.5 / self._distance(instanton))

    def broad_means(self, instanton: Floats) -> list[float]:
        # A uniform shift weakens the signal, so these span a few dB.
        return [share / self.sigma for share in (0.04, 0.1, 0.2, 0.35)]

    def log_beyond(self, instanton: Floats) -> float:
        return float(special.log_ndtr(-self._distance(instanton)))

    def draw_beyond(self, rng: np.random.Generator, instantons: Floats) -> Floats:
        lengths = np.linalg.norm(instantons, axis=1, keepdims=True)
        normals = instantons / lengths
        tails = special.log_ndtr(-2 * lengths / self.sigma)
        depths = -special.ndtri_exp(tails - rng.standard_exponential(tails.shape))
        noise = rng.standard_normal(instantons.shape)
        return np.asarray(noise + normals * (depths - (normals * noise).sum(axis=1, keepdims=True)))

    def boundary(self, instanton: Floats) -> float:
        return 2 * float(instanton @ instanton) / self.sigma

    def _distance(self, instanton: Floats) -> float:
        return 2 * float(np.linalg.norm(instanton)) / self.sigma


@dataclass(frozen=True)
class Bsc:
    """Each bit is flipped with the probability `mean`. Noise is 1 for a flip."""

    mean: float

    def draw(
        self, rng: np.random.Generator, means: Floats | float, shape: tuple[int, int]
    ) -> Floats:
        return (rng.random(shape) < means).astype(np.float64)

    def from_gaussian(self, normal: Floats) -> Floats:
        return (normal > -float(special.ndtri(self.mean))).astype(np.float64)

    def llrs(self, noise: Floats) -> Floats:
        return (1 - 2 * noise) * -float(special.logit(self.mean))

    def tilt(self, means: Floats) -> tuple[Floats, float]:
        offset = (math.log1p(-self.mean) - np.log1p(-means)).sum()
        return special.logit(means) - special.logit(self.mean), float(offset)

    def variance(self, means: Floats) -> Floats:
        return means * (1 - means)

    def clip(self, means: Floats) -> Floats:
        # Patterns that a pilot has not met must stay within reach.
        return np.clip(means, max(self.mean, 0.1 / means.shape[-1]), 0.97)

    def noise_at(self, instantons: Floats) -> Floats:
        return instantons

    def means_near(self, instanton: Floats) -> Floats:
        return self.clip(0.85 * instanton)

    def broad_means(self, instanton: Floats) -> list[float]:
        flips = float(instanton.mean())
        return [min(self.mean + share * flips, 0.5) for share in (0.5, 1, 2, 4)]

    def log_beyond(self, instanton: Floats) -> float:
        return float(instanton.sum()) * math.log(self.mean)

    def draw_beyond(self, rng: np.random.Generator, instantons: Floats) -> Floats:
        return np.maximum(instantons, rng.random(instantons.shape) < self.mean)

    def boundary(self, instanton: Floats) -> float:
        return float(instanton.sum()) - 0.5
