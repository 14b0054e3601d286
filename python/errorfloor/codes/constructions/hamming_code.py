"""Hamming codes."""

import numpy as np

from ...arguments import whole_number
from ...formats.binary_matrix import from_entries
from ...formats.limits import check_size
from ..code import Code


def hamming(r: int) -> Code:
    """Build the Hamming code whose ``2**r - 1`` columns count from 1 in binary.

    Parameters
    ----------
    r : int
        The number of checks, at least 2. The first holds the least significant digits.

    Examples
    --------
    >>> hamming(2).H.toarray().tolist()
    [[1, 0, 1], [0, 1, 1]]
    """
    # The bound only keeps 2**r cheap to compute; `check_size` has the real limit.
    r = whole_number("r", r, least=2, most=62)
    n = 2**r - 1
    check_size(r, n, r * 2 ** (r - 1))
    rows, columns = np.nonzero([np.arange(1, n + 1) & (1 << row) > 0 for row in range(r)])
    return Code(from_entries((r, n), rows, columns), name=f"hamming{n}")
