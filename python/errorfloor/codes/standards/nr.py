"""5G NR, 3GPP TS 38.212. The table lists each base graph's blocks: row, column, eight shifts."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...formats.circulants import NR_BASE_SHAPES, NR_SET_OF_LIFTING, ZERO_BLOCK
from ..code import Code
from ..families import BuiltInCode, Family
from .reading import read_table
from .systematic import systematic

# The standard never transmits the first two block columns.
PUNCTURED_BLOCKS = 2


def lifted_graph(graph: int, lifting: int) -> Code:
    """Build the whole of base graph 1 or 2, with its first two block columns punctured."""
    entries = np.array(read_table("nr")[str(graph)])
    shifts = np.full(NR_BASE_SHAPES[graph - 1], ZERO_BLOCK)
    shifts[entries[:, 0], entries[:, 1]] = entries[:, 2 + NR_SET_OF_LIFTING[lifting]] % lifting
    return systematic(shifts, lifting, punctured=range(PUNCTURED_BLOCKS * lifting))


def _members() -> Iterator[BuiltInCode]:
    for graph, (rows, columns) in enumerate(NR_BASE_SHAPES, start=1):
        for lifting in sorted(NR_SET_OF_LIFTING):
            yield BuiltInCode(
                f"nr-bg{graph}-{lifting}",
                columns * lifting,
                (columns - rows) * lifting,
                (columns - PUNCTURED_BLOCKS) * lifting,
                partial(lifted_graph, graph, lifting),
            )


FAMILY = Family(
    "5G NR (3GPP TS 38.212)",
    "nr-bg<graph>-<Z>",
    _members,
    dict.fromkeys(("5g", "5g-nr", "nr-5g", "38.212", "bg"), "nr"),
)
