"""A channel's noise at one operating point, for the zero word.

A frame's noise has one entry per transmitted bit, and a batch has one frame per row.
"""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class NoiseModel(ABC):
    """All that counting errors needs."""

    @abstractmethod
    def sample(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        """Draw the channel's own noise."""

    @abstractmethod
    def llrs(self, noise: Floats) -> Floats:
        """Return the LLRs that the receiver computes. A positive one favours 0."""

    @property
    def in_core(self) -> tuple[str, float] | None:
        """The channel's name and level of noise, if the core can draw the same LLRs itself."""
        return None


class TiltableNoise(NoiseModel):
    """Noise from an exponential family, which importance sampling can draw with other means.

    Moving the means multiplies the density by ``exp(slope @ noise - offset)``. Instantons are
    given in the units of the searches.
    """

    #: The mean of a bit's noise.
    mean: float

    def sample(self, rng: np.random.Generator, shape: tuple[int, int]) -> Floats:
        return self.draw(rng, self.mean, shape)

    @abstractmethod
    def draw(
        self, rng: np.random.Generator, means: Floats | float, shape: tuple[int, int]
    ) -> Floats:
        """Draw noise with these means."""

    @abstractmethod
    def from_gaussian(self, normal: Floats) -> Floats:
        """Turn standard normal numbers into noise, of which larger ones make more."""

    @abstractmethod
    def tilt(self, means: Floats) -> tuple[Floats, float]:
        """Return the slope and the offset for noise with these means."""

    @abstractmethod
    def variance(self, means: Floats) -> Floats:
        """Return the variance of each entry of noise with these means."""

    @abstractmethod
    def clip(self, means: Floats) -> Floats:
        """Return the nearest means that can be drawn from."""

    @abstractmethod
    def noise_at(self, instantons: Floats) -> Floats:
        """Return instantons in the units of this channel's noise."""

    @abstractmethod
    def means_near(self, instanton: Floats) -> Floats:
        """Return means at which this instanton's failure is common."""

    @abstractmethod
    def broad_means(self, instanton: Floats) -> list[float]:
        """Return the means of a few worse channels, given the lowest instanton."""

    @abstractmethod
    def log_beyond(self, instanton: Floats) -> float:
        """Return the log of the probability that the noise reaches the instanton's half-space."""

    @abstractmethod
    def draw_beyond(self, rng: np.random.Generator, instantons: Floats) -> Floats:
        """Draw noise for each row, on the condition that it lies in that row's half-space."""

    @abstractmethod
    def boundary(self, instanton: Floats) -> float:
        """Return the least value of ``instanton @ noise`` in the half-space."""
