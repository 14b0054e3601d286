"""A decoder on the binary symmetric channel, seen as a question about flipped bits."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..decoders import Decoder
from ..decoders.base import with_known_bits
from ..decoders.verdicts import fails_in
from .census import Bits
from .patterns import Patterns

# The LLRs of a batch stay in the cache, but a long code still gets enough frames to fill the lanes.
_LLRS_PER_BATCH = 2**18
_FEWEST_FRAMES = 64
# Shrinking follows so many failing patterns at once, and tries so many smaller ones at each size.
_BEAM = 8
_CHILDREN = 64


@dataclass(frozen=True)
class FlipTest:
    decoder: Decoder
    crossover: float | None
    errors_in: str

    @property
    def frames_per_batch(self) -> int:
        return max(_LLRS_PER_BATCH // self.decoder.code.n, _FEWEST_FRAMES)

    def fails(self, patterns: NDArray[np.intp]) -> NDArray[np.bool_]:
        """For the flipped bits in each row, whether decoding fails."""
        code, flip = self.decoder.code, self.crossover
        size = 1.0 if flip is None else math.log((1 - flip) / flip)
        llrs = np.full((len(patterns), code.n), size)
        llrs[:, list(code.punctured)] = 0
        np.put_along_axis(llrs, patterns, -size, axis=1)
        return fails_in(self.decoder, with_known_bits(code, llrs), self.errors_in)

    def first_failure(self, patterns: Patterns, flips: int, numbers: range) -> Bits | None:
        """Try the patterns with these numbers in order."""
        chosen = patterns.numbered(flips, numbers)
        for first in range(0, len(chosen), self.frames_per_batch):
            batch = chosen[first : first + self.frames_per_batch]
            if (failed := self.fails(batch)).any():
                return tuple(sorted(batch[failed.argmax()].tolist()))
        return None

    def shrink(self, bits: Sequence[int], seed: Sequence[int]) -> Bits | None:
        """Take bits away at random while decoding still fails. None if it does not fail at all."""
        rng = np.random.default_rng(seed)
        candidates = np.intersect1d(bits, self.decoder.code.transmitted)[None]
        smallest = None
        while len(failing := candidates[self.fails(candidates)]):
            smallest = tuple(failing[0].tolist())
            if not smallest:
                break
            beam = rng.permutation(failing)[:_BEAM]
            picks = rng.permutation(beam.size)[:_CHILDREN]
            parents, dropped = np.divmod(picks, beam.shape[1])
            kept = np.arange(beam.shape[1]) != dropped[:, None]
            candidates = beam[parents][kept].reshape(len(picks), beam.shape[1] - 1)
        return smallest
