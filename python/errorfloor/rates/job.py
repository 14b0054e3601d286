"""What fixes a simulation's result, apart from its points and limits."""

from __future__ import annotations

import struct
from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..channels import Axis, Floats, NoiseModel, TiltableNoise
from ..codes.information import ERRORS_IN, counted_bits
from ..decoders import Decoder
from ..decoders.verdicts import decoded_words, fails_in, misses_zero, wrong_bits
from ..records import Record

METHODS = ("monte-carlo", "importance")


class Stream(IntEnum):
    """The uses of random numbers at a point, which must be independent of each other."""

    COUNTING = 0
    PILOT = 1
    WEIGHING = 2
    UNION = 3
    SPLITTING = 4


class Damage(NamedTuple):
    """For each of some frames, whether it is an error, and how many of its `length` bits are."""

    is_error: NDArray[np.bool_]
    wrong_bits: NDArray[np.int64]
    length: int


def stored_key(name: str, errors_in: str) -> str:
    """Return the key under which a batch's record holds a figure of one of the `countings`."""
    return name if errors_in == "all" else f"{errors_in}_{name}"


def batch_record(parts: Mapping[str, NamedTuple]) -> Record:
    """Join what a batch gave under each of the `countings`, which all have the same frames."""
    return {
        name if name == "frames" else stored_key(name, errors_in): value
        for errors_in, part in parts.items()
        for name, value in part._asdict().items()
    }


@dataclass(frozen=True)
class PointJob:
    """A decoder at one operating point. Its batches are pure functions of it and their numbers."""

    decoder: Decoder
    axis: Axis
    value: float
    seed: int
    errors_in: str = "all"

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

    @property
    def countings(self) -> tuple[str, ...]:
        """The choices of `errors_in` that the code allows, this job's own first."""
        others = [each for each in ERRORS_IN if each != self.errors_in]
        return (self.errors_in, *others) if self.decoder.code.information else (self.errors_in,)

    def fails(self, noise: Floats) -> NDArray[np.bool_]:
        """For each row, whether a bit that counts is wrong."""
        return fails_in(self.decoder, self.channel.llrs(noise), self.errors_in)

    def in_all_bits(self) -> PointJob:
        return replace(self, errors_in="all")

    def damage(self, noise: Floats) -> dict[str, Damage]:
        """Decode frames that fail in some bit, and judge them under each of the `countings`."""
        words = decoded_words(self.decoder, self.channel.llrs(noise))
        damage = {}
        for errors_in in self.countings:
            counted = words[:, counted_bits(self.decoder.code, errors_in)]
            # A user's decoder may call a frame failed although its word is zero, as in a tie.
            is_error = misses_zero(counted) | (errors_in == "all")
            damage[errors_in] = Damage(is_error, wrong_bits(counted), counted.shape[1])
        return damage


def require_tiltable(channel: NoiseModel) -> TiltableNoise:
    if not isinstance(channel, TiltableNoise):
        raise ValueError(
            "errors on this channel can only be counted: use the method monte-carlo, without a "
            "spectrum"
        )
    return channel
