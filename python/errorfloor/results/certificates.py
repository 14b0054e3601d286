"""Integer vectors that prove a weight, and their checks in exact arithmetic."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .. import _core
from ..channels import SEARCHABLE
from ..codes import Code

# With a larger one, some fraction would fit any ratio to within an LP's rounding.
_LARGEST_DENOMINATOR = 10**5
# The scale of the core's certificate, beyond which these integers would be no simpler.
_LARGEST_ENTRY = 2**40


def certificate_of(code: Code, vector: NDArray[np.float64]) -> list[int]:
    """Return integers in the cone: small ones if the vector's ratios are simple fractions."""
    small = _small_integers(vector)
    if small is not None and violated_check(code, small) is None:
        return small
    return list(map(int, _core.cone_certificate(code.graph, vector)))


def violated_check(code: Code, integers: Sequence[int]) -> int | None:
    """Return a check in which one entry exceeds the sum of the others, if there is one."""
    matrix = code.constraints
    entries = [integers[bit] for bit in matrix.indices.tolist()]
    for check, (start, end) in enumerate(pairwise(matrix.indptr.tolist())):
        if 2 * max(entries[start:end], default=0) > sum(entries[start:end]):
            return check
    return None


def exact_weight(code: Code, channel: str, integers: Sequence[int]) -> Fraction:
    """Return the weight on that channel of a vector with a non-zero transmitted entry."""
    entries = [integers[bit] for bit in code.transmitted.tolist() if integers[bit]]
    return SEARCHABLE[channel].exact_weight(entries)


def _small_integers(vector: NDArray[np.float64]) -> list[int] | None:
    ratios = vector / vector.max()
    scale = 1
    for ratio in np.unique(ratios).tolist():
        fraction = Fraction(ratio * scale).limit_denominator(_LARGEST_DENOMINATOR)
        scale *= fraction.denominator
        if abs(fraction * fraction.denominator / scale - ratio) > 1e-10 or scale > _LARGEST_ENTRY:
            return None
    return [round(ratio * scale) for ratio in ratios.tolist()]
