"""Which bits a decoder gets wrong when the zero word is sent."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..codes import Code
from ..codes.information import counted_bits
from .base import Decoder

# An LP's entries are exact to well within this.
_ROUNDING = 1e-6


def misses_zero(words: NDArray[Any]) -> NDArray[np.bool_]:
    """For one word per row, whether any entry is not 0. So a fractional one is a frame error."""
    return np.asarray((words > _ROUNDING).any(axis=1))


def wrong_bits(words: NDArray[Any]) -> NDArray[np.int64]:
    """For one word per row, count the ones. A fractional bit is rounded, and a half is wrong."""
    return np.asarray(np.count_nonzero(words > 0.5 - _ROUNDING, axis=1), np.int64)


def decoded_words(decoder: Decoder, llrs: NDArray[np.float64]) -> NDArray[Any]:
    """Return one word per row of LLRs. A user's decoder is never handed an empty batch."""
    return decoder.decode_batch(llrs).x if len(llrs) else np.zeros((0, decoder.code.n))


def fails_in(
    decoder: Decoder, llrs: NDArray[np.float64], errors_in: str, code: Code | None = None
) -> NDArray[np.bool_]:
    """For one frame per row, whether a bit that counts is wrong.

    The information bits are those of `code`, which by default is the decoder's.
    """
    failed = np.array(decoder.fails(llrs), bool)
    if errors_in != "all":
        words = decoded_words(decoder, llrs[failed])
        failed[failed.copy()] = misses_zero(words[:, counted_bits(code or decoder.code, errors_in)])
    return failed
