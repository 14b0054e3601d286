"""The three ways to name operating points, and the channel at each."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..arguments import one_of, real_array
from ..codes import Code
from ..options import alternatives
from .noise import NoiseModel
from .table import SIMULABLE

NAMES = ("ebn0_db", "esn0_db", "crossover")

# Far beyond any real channel, so a larger number is a mistake, such as a ratio given for decibels.
_MOST_DB = 60


@dataclass(frozen=True)
class Axis:
    """What the numbers on a curve's horizontal axis mean."""

    name: str
    channel: str
    rate: float

    @classmethod
    def checked(cls, code: Code, name: str, channel: str | None) -> Axis:
        one_of("axis", name, NAMES)
        if channel is None:
            channel = next(each for each in SIMULABLE if name in SIMULABLE[each].axes)
        chosen = SIMULABLE[one_of("channel", channel, SIMULABLE)]
        if name not in chosen.axes:
            raise ValueError(f"the {chosen.title} has no {name}: give {alternatives(chosen.axes)}")
        if name == "ebn0_db" and code.k == 0:
            raise ValueError("this code has rate 0, so Eb/N0 is undefined: give esn0_db")
        return cls(name, channel, code.rate)

    def points(self, values: ArrayLike) -> list[float]:
        """Return the values as a list, if each of them names a channel."""
        array = np.atleast_1d(real_array(self.name, values))
        if array.ndim != 1 or array.size == 0:
            raise ValueError(f"{self.name} must be a number or a list of them, not {values!r}")
        points: list[float] = (array + 0.0).tolist()  # Adding turns -0.0 into 0.0.
        for value in points:
            if self.name == "crossover" and not 0 < value < 0.5:
                raise ValueError(f"crossover must lie strictly between 0 and 0.5, not {value}")
            if not abs(value) <= _MOST_DB:
                raise ValueError(f"{self.name} must be from -{_MOST_DB} to {_MOST_DB}, not {value}")
            try:
                self.channel_at(value)
            except ValueError as error:
                raise ValueError(f"{error} at {value} dB: lower {self.name}") from None
            if points.count(value) > 1:
                raise ValueError(f"{self.name} lists {value} more than once")
        return points

    def channel_at(self, value: float) -> NoiseModel:
        """Return the channel's noise at this operating point."""
        channel = SIMULABLE[self.channel]
        return channel.noise(sigma=self.sigma(value), crossover=self.crossover(value))

    def sigma(self, value: float) -> float:
        """The deviation of the noise on a signal of ±1; on the BSC, before the hard decision."""
        if self.name == "crossover":
            return -1 / float(scipy.special.ndtri(value))
        return 1 / math.sqrt(2 * 10 ** (value / 10) * (self.rate if self.name == "ebn0_db" else 1))

    def crossover(self, value: float) -> float:
        """The probability that a bit arrives with the wrong sign."""
        if self.name == "crossover":
            return value
        return SIMULABLE[self.channel].crossover(self.sigma(value))

    def convert(self, value: float, name: str) -> float:
        """Return the same operating point under another of the names."""
        if one_of("name", name, NAMES) == self.name:
            return value
        if name == "crossover":
            return self.crossover(value)
        share = self.rate if name == "ebn0_db" else 1
        return -10 * math.log10(2 * self.sigma(value) ** 2 * share) if share else math.nan
