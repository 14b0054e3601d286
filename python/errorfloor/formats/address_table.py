"""From a DVB table of parity addresses to the full matrix."""

import numpy as np

from .binary_matrix import BinaryMatrix, Integers, from_entries
from .limits import check_size

#: The standards take the information bits in groups of 360, which share one row of the table.
GROUP = 360


def expand_addresses(n: int, degrees: Integers, addresses: Integers) -> BinaryMatrix:
    """Build a code of n bits from the rows' lengths and their addresses, one row after another.

    A row lists the checks of the first bit of its group. Each further bit moves them by m / 360.
    """
    k = GROUP * len(degrees)
    m = n - k
    check_size(m, n, GROUP * len(addresses))
    offsets = np.arange(GROUP)
    checks = (addresses[:, None] + offsets * (m // GROUP)) % m
    bits = np.repeat(np.arange(len(degrees)), degrees)[:, None] * GROUP + offsets
    # The accumulator puts parity bit i in checks i and i + 1.
    chain = np.arange(m)
    rows = np.concatenate([checks.ravel(), chain, chain[1:]])
    columns = np.concatenate([bits.ravel(), k + chain, k + chain[:-1]])
    return from_entries((m, n), rows, columns)
