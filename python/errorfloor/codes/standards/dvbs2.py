"""DVB-S2, ETSI EN 302 307-1. The table lists the checks of the first bit of each group."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...formats.binary_matrix import from_entries
from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table

# The standard takes the information bits in groups of 360, which share one row of its table.
_GROUP = 360


def _members(n: int) -> Iterator[BuiltInCode]:
    for rate, addresses in read_table("dvbs2")[str(n)].items():
        k = _GROUP * len(addresses)
        yield BuiltInCode(f"dvbs2-{n}-{rate}", n, k, n, partial(_build, n, addresses))


def _build(n: int, addresses: list[list[int]]) -> Code:
    k = _GROUP * len(addresses)
    m = n - k
    groups = np.repeat(np.arange(len(addresses)), [len(row) for row in addresses])
    offsets = np.arange(_GROUP)
    checks = (np.concatenate(addresses)[:, None] + offsets * (m // _GROUP)) % m
    bits = groups[:, None] * _GROUP + offsets
    # The accumulator puts parity bit i in checks i and i + 1.
    chain = np.arange(m)
    rows = np.concatenate([checks.ravel(), chain, chain[1:]])
    columns = np.concatenate([bits.ravel(), k + chain, k + chain[:-1]])
    return Code(from_entries((m, n), rows, columns))


NORMAL = Family(
    "DVB-S2 normal frames",
    "dvbs2-64800-<rate>",
    partial(_members, 64800),
    {"dvb": "dvbs2", "dvbs2-normal": "dvbs2-64800"},
)
SHORT = Family(
    "DVB-S2 short frames",
    "dvbs2-16200-<rate>",
    partial(_members, 16200),
    {"dvbs2-short": "dvbs2-16200"},
)
