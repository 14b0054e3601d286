"""Two-sided 95% intervals."""

from __future__ import annotations

import math
from dataclasses import dataclass

from scipy import special

from ..channels import Floats

_TAIL = 0.025
# A quantile that misses its level by less than this is right to all the digits shown.
_LEVEL_ERROR = 1e-7
# Far below one error in the most frames that can be counted.
_LEAST_RATE = 1e-100


def count_interval(errors: int, frames: int, *, ended_on_error: bool) -> tuple[float, float]:
    """Return the exact interval of Clopper and Pearson for a probability.

    A run that stopped at an error did not draw that one by chance, which lowers its upper limit.
    """
    successes = frames - errors
    low = _beta_quantile(errors, successes + 1, _TAIL) if errors else 0
    free_errors = errors - ended_on_error
    high = _beta_quantile(free_errors + 1, successes, 1 - _TAIL) if successes else 1
    return float(low), float(high)


@dataclass(frozen=True)
class Moments:
    """A summary of non-negative terms, one for each frame and most of them zero."""

    total: float = 0.0
    squares: float = 0.0
    largest: float = 0.0

    @classmethod
    def of(cls, terms: Floats) -> Moments:
        return cls(float(terms.sum()), float((terms * terms).sum()), float(terms.max(initial=0)))

    @classmethod
    def from_record(cls, numbers: list[float]) -> Moments:
        if len(numbers) != 3 or not all(0 <= number < math.inf for number in numbers):
            raise ValueError(f"expected three finite sums of 0 or more, not {numbers!r}")
        return cls(*numbers)

    def __add__(self, other: Moments) -> Moments:
        largest = max(self.largest, other.largest)
        return Moments(self.total + other.total, self.squares + other.squares, largest)

    @property
    def effective_samples(self) -> float:
        """How many equal terms would give a sum of the same relative precision."""
        return self.total**2 / self.squares if self.squares else 0.0

    def interval(self, frames: int, *, unseen: float) -> tuple[float, float]:
        """Return the `gamma_interval` of the mean term."""
        # Four imagined frames keep some width when all terms are equal.
        variance = self.squares - self.total**2 / (frames + 4)
        low, high = gamma_interval(self.total, variance, unseen=unseen)
        return low / frames, high / frames


def gamma_interval(total: float, variance: float, *, unseen: float) -> tuple[float, float]:
    """Return the interval of Fay and Feuer for a sum of non-negative terms.

    Its upper limit allows for one more term of the size `unseen`, so it keeps its coverage for few
    or skewed terms, where a normal interval lies too low.
    """
    high = _gamma_quantile(total + unseen, variance + unseen**2, 1 - _TAIL)
    return _gamma_quantile(total, variance, _TAIL), high


def _beta_quantile(a: int, b: int, level: float) -> float:
    """SciPy's inverse is far off for some counts, such as 1,000, so its answer is checked."""
    quantile = float(special.betaincinv(a, b, level))
    if abs(float(special.betainc(a, b, quantile)) - level) < _LEVEL_ERROR:
        return quantile
    low, high = _LEAST_RATE, 1.0
    while low < (middle := math.sqrt(low * high)) < high:
        is_below = float(special.betainc(a, b, middle)) < level
        low, high = (middle, high) if is_below else (low, middle)
    return high


def _gamma_quantile(mean: float, variance: float, level: float) -> float:
    if mean <= 0 or variance <= 0:
        return mean
    return float(special.gammaincinv(mean**2 / variance, level)) * variance / mean
