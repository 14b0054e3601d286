"""One code block of 5G NR as it is sent: 3GPP TS 38.212, redundancy version 0, without a CRC."""

import re
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ...arguments import whole_number
from ...formats.binary_matrix import BinaryMatrix
from ...formats.circulants import NR_BASE_SHAPES, NR_SET_OF_LIFTING
from ..code import Code
from ..families import Family, Recipe
from .nr import PUNCTURED_BLOCKS, lifted_graph

# The first block rows share their parity columns, so they stay whatever is sent. Each later check
# has one extension bit of its own.
_CORE_BLOCKS = 4
# With fewer, the two punctured block columns would reach into the filler bits.
_FEWEST_BITS = PUNCTURED_BLOCKS * min(NR_SET_OF_LIFTING)


def _base_graph(k: int, n: int) -> int:
    return 2 if k <= 292 or (k <= 3824 and 100 * k <= 67 * n) or 4 * k <= n else 1


@dataclass(frozen=True)
class _Block:
    """How the standard fits `k` information bits into base graph 1 or 2."""

    k: int
    graph: int

    @property
    def used_blocks(self) -> int:
        """The standard's Kb, the number of block columns that the information is spread over."""
        if self.graph == 1:
            return 22
        return 10 if self.k > 640 else 9 if self.k > 560 else 8 if self.k > 192 else 6

    @property
    def lifting(self) -> int:
        fitting = (size for size in NR_SET_OF_LIFTING if self.used_blocks * size >= self.k)
        return min(fitting, default=max(NR_SET_OF_LIFTING))

    @property
    def most_checks(self) -> int:
        return NR_BASE_SHAPES[self.graph - 1][0] * self.lifting

    def sent_parity(self, n: int) -> int:
        return n - (self.k - PUNCTURED_BLOCKS * self.lifting)

    def checks(self, n: int) -> int:
        return max(self.sent_parity(n), _CORE_BLOCKS * self.lifting)

    def columns(self, checks: int) -> NDArray[np.intp]:
        """The columns of the whole lifted graph that stay with so many of its checks."""
        rows, columns = NR_BASE_SHAPES[self.graph - 1]
        return np.append(np.arange(self.k), (columns - rows) * self.lifting + np.arange(checks))

    def matrix(self, checks: int) -> BinaryMatrix:
        return lifted_graph(self.graph, self.lifting).H[:checks][:, self.columns(checks)]


def nr(k: int, n: int) -> Code:
    """Build the 5G NR code block that sends `k` information bits as `n` bits.

    The base graph, the lifting size Z, the filler bits and the rate matching are the standard's.
    Filler bits leave the matrix, as do unsent extension bits with their checks. So the code has
    the `k` information bits and then the parity bits, in the standard's order. The first 2Z bits
    and any unsent core parity bits are punctured, which makes its length larger than `n`.

    Parameters
    ----------
    k : int
        The standard's K', which includes any CRC: from 4 to 8,448.
    n : int
        The standard's E: from `k` up to the length at which bits would be repeated.

    Examples
    --------
    >>> code = nr(k=1000, n=2000)
    >>> code, code.rate
    (<Code 'nr-1000-2000': 2208 bits, 1208 checks, punctured 0-207>, 0.5)
    """
    k, n = whole_number("k", k), whole_number("n", n)
    block = _Block(k, _base_graph(k, n))
    _require_fitting(block, n)
    checks = block.checks(n)
    unsent = [range(PUNCTURED_BLOCKS * block.lifting), range(k + block.sent_parity(n), k + checks)]
    return Code(block.matrix(checks), punctured=unsent, information=range(k), name=f"nr-{k}-{n}")


def columns_in_lifted_graph(code: Code) -> tuple[int, NDArray[np.intp]] | None:
    """If the matrix is one that `nr` builds, return Z and each bit's column in the whole graph."""
    k, matrix = code.n - code.m, code.H
    for block in (_Block(k, 1), _Block(k, 2)):
        # The first check ends in the second block of parity, which rules out most codes at once.
        if (
            matrix.indices[: matrix.indptr[1]][-1:].tolist() == [k + block.lifting]
            and 0 < k <= block.used_blocks * block.lifting
            and code.m <= block.most_checks
            and Code(block.matrix(code.m)) == Code(matrix)
        ):
            return block.lifting, block.columns(code.m)
    return None


def _require_fitting(block: _Block, n: int) -> None:
    k, graph = block.k, block.graph
    if k > (most := block.used_blocks * block.lifting):
        why = ", which a rate of 1/4 or less calls for," if graph == 2 else ""
        raise ValueError(
            f"one block of base graph {graph}{why} holds at most k = {most} information bits, "
            f"not {k}; the standard would split them over several blocks"
        )
    if k < _FEWEST_BITS:
        raise ValueError(f"a block needs at least k = {_FEWEST_BITS} information bits, not {k}")
    if n < k:
        raise ValueError(f"{k} information bits need at least n = {k} bits to be sent, not {n}")
    if (repeated := block.sent_parity(n) - block.most_checks) > 0:
        raise ValueError(
            f"for k = {k}, base graph {graph} has at most n = {n - repeated} bits to send, not "
            f"{n}; the standard would repeat bits, which a parity-check matrix cannot describe"
        )


def _parse(name: str) -> Recipe | None:
    """Accept any numbers, so that `nr` can say which limit they pass.

    A first number of 1 or 2 was meant as a base graph, and is left to the suggestions.
    """
    if match := re.fullmatch(r"nr-(?![12]-)([0-9]{1,18})-([0-9]{1,18})", name):
        k, n = int(match[1]), int(match[2])
        return Recipe(k + _Block(k, _base_graph(k, n)).checks(n), partial(nr, k, n))
    return None


FAMILY = Family(
    "5G NR, one code block with rate matching",
    "nr-<k>-<n>",
    members=list,
    parse=_parse,
    meanings={"k": "the information bits, from 4 to 8448", "n": "the transmitted bits"},
)
