"""What a channel states about itself. It can be searched, or simulated, or both."""

from __future__ import annotations

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import ClassVar

import scipy

from .noise import NoiseModel


class Channel:
    """A binary-input, symmetric, memoryless channel, apart from how noisy it is."""

    #: Its name in a sentence.
    title: ClassVar[str]


class SearchableChannel(Channel, ABC):
    """A channel with pseudo-weights. The core holds its instantons under the same name."""

    #: Whether the noise on a bit is either 0 or 1.
    is_discrete: ClassVar[bool] = False
    #: What a picture of its noise shows.
    noise_label: ClassVar[str] = "Noise"

    @abstractmethod
    def exact_weight(self, entries: list[int]) -> Fraction:
        """Return the weight of a vector from its positive entries on transmitted bits."""

    @abstractmethod
    def lower_bound(self, *, awgn: float, max_fractional: float) -> float:
        """Return a lower bound on every weight, given lower bounds on these two."""

    @abstractmethod
    def error_law(self, weight: float, trapping_set: tuple[int, int]) -> str:
        """Say what an instanton means for the error rate as the noise vanishes."""


class SimulableChannel(Channel, ABC):
    """A channel whose error rates can be estimated."""

    #: The keywords of `simulate` that can name its operating points.
    axes: ClassVar[tuple[str, ...]] = ("ebn0_db", "esn0_db")

    @abstractmethod
    def noise(self, *, sigma: float, crossover: float) -> NoiseModel:
        """Return the noise at one operating point, which is given in both forms.

        `sigma` is the deviation of Gaussian noise on a signal of ±1 at that SNR. A `ValueError`
        says in a few words why the SNR is too high to simulate.
        """

    def crossover(self, sigma: float) -> float:
        """Return the probability that a bit arrives with the wrong sign."""
        return float(scipy.special.ndtr(-1 / sigma))


# The lower bounds come from LPs, which are solved to about this accuracy.
SOLVER_ERROR = 1e-7


def flips_to_tie(entries: list[int]) -> Fraction:
    """Return how many of the largest entries, the last one in part, make half of the sum."""
    flips, missing = Fraction(0), Fraction(sum(entries), 2)
    for entry in sorted(entries, reverse=True):
        flips += min(missing / entry, Fraction(1))
        if (missing := missing - entry) <= 0:
            break
    return flips
