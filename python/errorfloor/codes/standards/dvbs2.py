"""DVB-S2, ETSI EN 302 307-1. The table lists the checks of the first bit of each group."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...formats.address_table import GROUP, expand_addresses
from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table


def _members(n: int) -> Iterator[BuiltInCode]:
    for rate, addresses in read_table("dvbs2")[str(n)].items():
        k = GROUP * len(addresses)
        yield BuiltInCode(f"dvbs2-{n}-{rate}", n, k, n, partial(_build, n, addresses))


def _build(n: int, addresses: list[list[int]]) -> Code:
    degrees = np.array([len(row) for row in addresses])
    matrix = expand_addresses(n, degrees, np.concatenate(addresses))
    return Code(matrix, information=range(GROUP * len(addresses)))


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
