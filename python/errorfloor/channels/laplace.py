"""Additive noise with a Laplacian density."""

from __future__ import annotations

from fractions import Fraction

from .base import SearchableChannel, flips_to_tie


class Laplace(SearchableChannel):
    title = "Laplacian channel"

    def exact_weight(self, entries: list[int]) -> Fraction:
        return 2 * flips_to_tie(entries)

    def lower_bound(self, *, awgn: float, max_fractional: float) -> float:
        return max_fractional

    def error_law(self, weight: float, trapping_set: tuple[int, int]) -> str:
        law = f"FER ~ exp(-d / 2b) = exp(-{weight / 2:.4f} / b)"
        return f"For noise of a small scale b, {law} at best."
