"""A decoder on the binary symmetric channel, seen as a question about flipped bits."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..decoders import Decoder
from ..decoders.base import with_known_bits
from ..decoders.verdicts import fails_in
from ..enumeration.census import Bits
from .patterns import Patterns

# The LLRs of a batch stay in the cache, but a long code still gets enough frames to fill the lanes.
_LLRS_PER_BATCH = 2**18
_FEWEST_FRAMES = 64
# Shrinking tries so many smaller patterns at each step.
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

    def shrink(self, bits: Sequence[int], seed: Sequence[int], seconds: float) -> Bits | None:
        """Take bits away at random while decoding still fails. None if it does not fail at all."""
        rng, end = np.random.default_rng(seed), time.monotonic() + seconds
        failing = np.intersect1d(bits, self.decoder.code.transmitted)[None]
        if not self.fails(failing)[0]:
            return None
        # A codeword can lose about half of its bits, so the first steps are long.
        stride = (failing.size + 3) // 4
        while stride > 0 and time.monotonic() < end:
            parents = failing[rng.integers(len(failing), size=_CHILDREN)]
            children = np.unique(np.sort(rng.permuted(parents, axis=1)[:, stride:]), axis=0)
            if (failed := self.fails(children)).any():
                failing = children[failed]
                stride = min(stride, (failing.shape[1] + 3) // 4)
            else:
                stride //= 2
        return tuple(failing[0].tolist())
