"""What fixes a simulation's result, apart from its points and limits."""

from __future__ import annotations

import struct
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _core
from ..channels import Axis, Floats, NoiseModel, TiltableNoise
from ..codes.information import counted_bits, other_errors_in
from ..decoders import Decoder
from ..decoders.record import listed_name
from ..decoders.verdicts import decoded_words, fails_in, misses_zero, wrong_bits
from ..records import Record
from .pickling import PickledByFields

METHODS = ("monte-carlo", "importance", "auto")

#: The codewords of some frames, one per row. With no columns, they are all the zero word.
Sent = NDArray[np.uint8]


class Stream(IntEnum):
    """The uses of random numbers at a point, which must be independent of each other."""

    COUNTING = 0
    PILOT = 1
    WEIGHING = 2
    UNION = 3
    SPLITTING = 4
    BACKGROUNDS = 5
    DIAGNOSIS = 6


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
class PointJob(PickledByFields):
    """A decoder at one operating point. Its batches are pure functions of it and their numbers."""

    decoder: Decoder
    axis: Axis
    value: float
    seed: int
    errors_in: str = "all"
    ties: str = "error"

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
        own = self.errors_in
        return (own, other_errors_in(own)) if self.decoder.code.information else (own,)

    @property
    def counts_in_core(self) -> bool:
        """A subclass inherits its parent's abilities, but may decode in any way."""
        decoder = self.decoder
        return bool(listed_name(decoder) and decoder.abilities.simulate and self.channel.in_core)

    @cached_property
    def simulation(self) -> _core.Simulation:
        """The core's form of this job, if it `counts_in_core`."""
        simulate = self.decoder.abilities.simulate
        assert simulate is not None
        return simulate(self.core_options)

    @property
    def core_options(self) -> _core.SimulationOptions:
        channel = self.channel.in_core
        assert channel is not None
        seed, information = seed_from(self.rng(Stream.COUNTING)), self.decoder.code.information
        return _core.SimulationOptions(*channel, seed, self.ties == "random", information or ())

    def draw_sent(self, rng: np.random.Generator, frames: int) -> Sent:
        """Choose the codewords of so many frames."""
        if self.ties == "error":
            return np.zeros((frames, 0), np.uint8)
        return self._codewords.draw(seed_from(rng), frames)

    def fails(
        self, noise: Floats, sent: Sent | None = None, errors_in: str | None = None
    ) -> NDArray[np.bool_]:
        """For each row, whether a bit that counts is wrong. By default the zero word is sent."""
        return self.fails_on(self.channel.llrs(noise), sent, errors_in)

    def fails_on(
        self, llrs: Floats, sent: Sent | None = None, errors_in: str | None = None
    ) -> NDArray[np.bool_]:
        """The same, given the LLRs that the zero word would have."""
        errors_in = errors_in or self.errors_in
        if sent is None or not sent.size:
            return fails_in(self.decoder, llrs, errors_in)
        counted = counted_bits(self.decoder.code, errors_in)
        return misses_zero(self.errors_on(llrs, sent)[:, counted])

    def damage(self, noise: Floats, sent: Sent) -> dict[str, Damage]:
        """Decode frames that fail in some bit, and judge them under each of the `countings`."""
        words = self.errors_on(self.channel.llrs(noise), sent)
        damage = {}
        for errors_in in self.countings:
            counted = words[:, counted_bits(self.decoder.code, errors_in)]
            # A user's decoder may call a frame failed although its word is zero, as in a tie.
            is_error = misses_zero(counted) | (errors_in == "all")
            damage[errors_in] = Damage(is_error, wrong_bits(counted), counted.shape[1])
        return damage

    def errors_on(self, llrs: Floats, sent: Sent | None) -> NDArray[Any]:
        """Return how far each bit of the decoded words is from the one that was sent."""
        if sent is None or not sent.size:
            return decoded_words(self.decoder, llrs)
        signs = 1.0 - 2 * sent[:, self.decoder.code.transmitted]
        return np.asarray(np.abs(decoded_words(self.decoder, llrs * signs) - sent.astype(float)))

    @cached_property
    def _codewords(self) -> _core.RandomCodewords:
        return _core.RandomCodewords(self.decoder.code.graph)


def seed_from(rng: np.random.Generator) -> int:
    return int(rng.integers(2**64, dtype=np.uint64))


def require_tiltable(channel: NoiseModel) -> TiltableNoise:
    if not isinstance(channel, TiltableNoise):
        raise ValueError(
            "errors on this channel can only be counted: use the method monte-carlo, without a "
            "spectrum"
        )
    return channel
