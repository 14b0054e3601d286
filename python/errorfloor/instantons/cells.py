"""Shortens noise for a quantised decoder, which only sees which cell each LLR lies in."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .decoder_under_test import DecoderUnderTest, Noise, weight_of

# Half a step from a level is a tie, which could round away from it.
_WITHIN_CELL = 0.5 - 1e-7
# Each tried bit is a whole frame, so this bounds the memory on a long code.
_BITS_AT_ONCE = 256


def settle_in_cells(subject: DecoderUnderTest, noise: Noise, step: float) -> Noise:
    """Move bits a level at a time towards a clean LLR, and each to the edge of its cell."""
    clean = subject.clean_llr / step

    def weakest(levels: NDArray[np.float64]) -> Noise:
        nearest: Noise = np.clip(clean, levels - _WITHIN_CELL, levels + _WITHIN_CELL)
        return (1 - nearest / clean) / 2

    levels = np.round(subject.llrs(noise) / step)
    while True:
        current = weakest(levels)
        cleaner = weakest(levels + np.sign(current))
        bits = np.argsort(cleaner**2 - current**2, kind="stable")[: np.count_nonzero(current)]
        bit = _first_that_may_move(subject, current, cleaner, bits)
        if bit is None:
            break
        levels[bit] += np.sign(current[bit])
    is_better = weight_of(current) < weight_of(noise) and subject.fails(current[None])[0]
    return current if is_better else noise


def _first_that_may_move(
    subject: DecoderUnderTest, noise: Noise, moved: Noise, bits: NDArray[np.intp]
) -> int | None:
    for first in range(0, len(bits), _BITS_AT_ONCE):
        tried = bits[first : first + _BITS_AT_ONCE]
        noises = np.tile(noise, (len(tried), 1))
        noises[np.arange(len(tried)), tried] = moved[tried]
        if (failed := subject.fails(noises)).any():
            return int(tried[failed.argmax()])
    return None
