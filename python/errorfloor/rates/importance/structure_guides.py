"""Failures along a code's structures, as further guides for an iterative decoder.

A search refines a few dozen at most, while the error rate is often shared among many more.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ... import _core
from ...channels import Floats
from ...decoders import Decoder
from ...enumeration.bit_group import cyclic_group
from ...guarantees.flip_test import FlipTest
from ...instantons import DecoderInstanton
from ...instantons.decoder_under_test import DecoderUnderTest
from ...instantons.starts import ranked_starts
from ...instantons.structures import low_codewords, small_trapping_sets
from ...results import Instanton

# Shrinking a set decodes hundreds of frames, so only the smallest that fail get a turn.
_MOST_SHRUNK = 100


@dataclass(frozen=True, eq=False, repr=False)
class _Flips(Instanton):
    """Flipped bits on which the decoder was seen to fail."""

    _test: FlipTest

    @property
    def instanton(self) -> Floats:
        return self._dense()

    def flaw(self) -> str | None:
        fails = self._test.fails(self._bits[None].astype(np.intp))[0]
        return None if fails else "the decoder corrects it"


def noise_guides(
    decoder: Decoder, ebn0_db: float | None, errors_in: str, seed: int
) -> list[Instanton]:
    """Return the starts of the instanton search, for the AWGN channel."""
    code, subject = decoder.code, DecoderUnderTest.checked(decoder, None, ebn0_db, errors_in)
    starts = ranked_starts(subject, seed, fragile=False)
    candidates = (_core.Candidate.of_noise(code.graph, each, each.weight) for each in starts)
    return [
        DecoderInstanton.from_candidate(code, "awgn", each, _subject=subject, _candidate=each)
        for each in candidates
    ]


def flip_guides(decoder: Decoder, crossover: float, errors_in: str, seed: int) -> list[Instanton]:
    """Return few flips inside trapping sets and codewords that fail on the BSC."""
    code, test = decoder.code, FlipTest(decoder, crossover, errors_in)
    group = cyclic_group(code)
    sets = sorted(small_trapping_sets(code, group) + low_codewords(code, group, seed), key=len)
    patterns = []
    for bits in sets:
        _core.check_stop()
        if flips := test.shrink(bits, [seed], math.inf):
            patterns.append(flips)
        if len(patterns) == _MOST_SHRUNK:
            break
    return [_as_guide(test, flips) for flips in dict.fromkeys(patterns)]


def _as_guide(test: FlipTest, flips: tuple[int, ...]) -> _Flips:
    # The LP search gives this weight to so many flips that win against the zero word.
    code, weight = test.decoder.code, 2 * len(flips) - 1
    found = _core.Found(0, weight, flips, np.ones(len(flips)), [])
    candidate = _core.Candidate.of_noise(code.graph, found, weight)
    return _Flips.from_candidate(code, "bsc", candidate, _test=test)
