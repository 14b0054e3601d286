"""What fixes a simulation's result, apart from its points and limits."""

from __future__ import annotations

import struct
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from ..channels import Axis, Floats, NoiseModel, TiltableNoise
from ..decoders import Decoder

METHODS = ("monte-carlo", "importance")


class Stream(IntEnum):
    """The uses of random numbers at a point, which must be independent of each other."""

    COUNTING = 0
    PILOT = 1
    WEIGHING = 2
    UNION = 3
    SPLITTING = 4


@dataclass(frozen=True)
class PointJob:
    """A decoder at one operating point. Its batches are pure functions of it and their numbers."""

    decoder: Decoder
    axis: Axis
    value: float
    seed: int

    @property
    def channel(self) -> NoiseModel:
        return self.axis.channel_at(self.value)

    @property
    def tiltable(self) -> TiltableNoise:
        """The channel, for the estimators that bias its noise."""
        return require_tiltable(self.channel)

    @property
    def length(self) -> int:
        """The number of transmitted bits."""
        return len(self.decoder.code.transmitted)

    def rng(self, stream: Stream, *batch: int) -> np.random.Generator:
        """Return random numbers that do not depend on which other points are simulated."""
        key = (*struct.unpack("<2I", struct.pack("<d", self.value)), int(stream), *batch)
        return np.random.Generator(
            np.random.PCG64(np.random.SeedSequence(self.seed, spawn_key=key))
        )

    def failures(self, noise: Floats) -> NDArray[np.intp]:
        """Return the rows on which the decoder fails."""
        return np.flatnonzero(self.decoder.fails(self.channel.llrs(noise)))

    def wrong_bits(self, noise: Floats) -> NDArray[np.int64]:
        """Count each frame's wrong bits. A fractional bit is rounded, and a half is wrong."""
        if len(noise) == 0:
            return np.zeros(0, np.int64)
        words = self.decoder.decode_batch(self.channel.llrs(noise)).x
        return np.asarray(np.count_nonzero(words > 0.5 - 1e-6, axis=1), np.int64)


def require_tiltable(channel: NoiseModel) -> TiltableNoise:
    if not isinstance(channel, TiltableNoise):
        raise ValueError(
            "errors on this channel can only be counted: use the method monte-carlo, without a "
            "spectrum"
        )
    return channel
