"""Finds the Eb/N0 at which a decoder has a given error rate, high up in the waterfall."""

from __future__ import annotations

from collections.abc import Callable

from .point import Point

# Bisection between these, in dB, ends within 0.05 dB of the point.
_RANGE = -2.0, 11.0
_BISECTIONS = 8


def ebn0_at_rate(count: Callable[..., Point], rate: float, errors: int, seconds: float) -> float:
    """`count` takes an Eb/N0 and the limits of `simulate`. Each count stops at so many `errors`."""
    low, high = _RANGE
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        limits = {"errors": errors, "frames": int(errors / rate), "seconds": seconds / _BISECTIONS}
        point = count(middle, **limits)
        # Decoding is slowest where it fails, so a count that got no frame done lies too low.
        low, high = (middle, high) if point.fer > rate or not point.frames else (low, middle)
    return (low + high) / 2
