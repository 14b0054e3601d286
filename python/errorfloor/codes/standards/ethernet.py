"""10GBASE-T, IEEE 802.3an, in the standard's own order of checks and bits.

The code comes from a Reed-Solomon code over GF(64). The table's ``columns`` give each bit a block
and a field element. Adding the block's ``offsets`` to it gives the ``labels`` of the bit's checks.
"""

from collections.abc import Iterator

import numpy as np

from ...formats.binary_matrix import from_entries
from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table

_LENGTH, _DIMENSION = 2048, 1723


def _members() -> Iterator[BuiltInCode]:
    yield BuiltInCode("10gbase-t", _LENGTH, _DIMENSION, _LENGTH, _build)


def _build() -> Code:
    table = read_table("ethernet")
    offsets, size = np.array(table["offsets"]), len(table["labels"])
    blocks, elements = np.divmod(table["columns"], size)
    within = np.argsort(table["labels"])[elements ^ offsets[:, blocks]]
    block_rows, bits = np.indices(within.shape)
    checks = block_rows * size + within
    matrix = from_entries((len(offsets) * size, _LENGTH), checks.ravel(), bits.ravel())
    return Code(matrix, information=range(_DIMENSION))


FAMILY = Family(
    "10GBASE-T Ethernet (IEEE 802.3an)",
    "10gbase-t",
    _members,
    dict.fromkeys(("802.3", "802.3an", "ethernet", "10g", "10gbe"), "10gbase-t"),
)
