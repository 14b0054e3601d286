"""An example of a channel: BPSK with Rayleigh fading, whose gains the receiver knows."""

import math
from dataclasses import dataclass

from errorfloor.channels.base import SimulableChannel
from errorfloor.channels.noise import NoiseModel


class Rayleigh(SimulableChannel):
    title = "Rayleigh channel"

    def noise(self, *, sigma, crossover):
        return FadingNoise(sigma)

    def crossover(self, sigma):
        return (1 - 1 / math.sqrt(1 + 2 * sigma**2)) / 2


@dataclass(frozen=True)
class FadingNoise(NoiseModel):
    """A bit's noise is what the receiver gets, times the gain."""

    sigma: float

    def sample(self, rng, shape):
        gains = rng.rayleigh(math.sqrt(0.5), shape)
        return gains * rng.normal(gains, self.sigma)

    def llrs(self, noise):
        return 2 * noise / self.sigma**2
