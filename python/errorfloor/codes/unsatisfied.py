"""The checks that a set of wrong bits leaves unsatisfied."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .code import Code


def unsatisfied_checks(code: Code, bits: ArrayLike) -> NDArray[np.intp]:
    """Return the checks that meet the bits an odd number of times."""
    word = np.zeros(code.n, np.int64)
    word[np.asarray(bits, np.intp)] = 1
    return np.flatnonzero(np.asarray(code.H @ word) % 2)
