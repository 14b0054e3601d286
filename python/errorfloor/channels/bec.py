"""The binary erasure channel."""

from __future__ import annotations

import math
from fractions import Fraction

from .base import SOLVER_ERROR, SearchableChannel


class Bec(SearchableChannel):
    title = "binary erasure channel"
    is_discrete = True
    noise_label = "Erased bits"

    def exact_weight(self, entries: list[int]) -> Fraction:
        return Fraction(len(entries))

    def lower_bound(self, *, awgn: float, max_fractional: float) -> float:
        """No vector has an AWGN weight above the size of its support."""
        return float(math.ceil(awgn - 10 * SOLVER_ERROR))

    def error_law(self, weight: float, trapping_set: tuple[int, int]) -> str:
        size, _ = trapping_set
        return (
            f"Decoding fails on a stopping set of {size} erasures: FER ~ p^{size} at best, for a "
            "small erasure probability p."
        )
