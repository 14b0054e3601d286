"""One code block of 5G NR as it is sent: 3GPP TS 38.212, redundancy version 0, without a CRC."""

import re
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arguments import whole_number
from ...formats.circulants import NR_BASE_SHAPES, NR_SET_OF_LIFTING
from ..code import Code
from ..families import Family, Recipe
from .nr import PUNCTURED_BLOCKS, lifted_graph

# The first block rows share their parity columns, so they stay whatever is sent. Each later check
# has one extension bit of its own.
_CORE_BLOCKS = 4
# With fewer, the two punctured block columns would reach into the filler bits.
_FEWEST_BITS = PUNCTURED_BLOCKS * min(NR_SET_OF_LIFTING)


@dataclass(frozen=True)
class _Block:
    """How the standard fits `k` information bits into `n` transmitted ones."""

    k: int
    n: int

    @property
    def graph(self) -> int:
        k, n = self.k, self.n
        return 2 if k <= 292 or (k <= 3824 and 100 * k <= 67 * n) or 4 * k <= n else 1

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
    def sent_parity(self) -> int:
        return self.n - (self.k - PUNCTURED_BLOCKS * self.lifting)

    @property
    def checks(self) -> int:
        return max(self.sent_parity, _CORE_BLOCKS * self.lifting)

    def require_fitting(self) -> None:
        k, n = self.k, self.n
        if k > (most := self.used_blocks * self.lifting):
            why = ", which a rate of 1/4 or less calls for," if self.graph == 2 else ""
            raise ValueError(
                f"one block of base graph {self.graph}{why} holds at most k = {most} information "
                f"bits, not {k}; the standard would split them over several blocks"
            )
        if k < _FEWEST_BITS:
            raise ValueError(f"a block needs at least k = {_FEWEST_BITS} information bits, not {k}")
        if n < k:
            raise ValueError(f"{k} information bits need at least n = {k} bits to be sent, not {n}")
        all_parity = NR_BASE_SHAPES[self.graph - 1][0] * self.lifting
        if self.sent_parity > all_parity:
            raise ValueError(
                f"for k = {k}, base graph {self.graph} has at most n = "
                f"{n - self.sent_parity + all_parity} bits to send, not {n}; the standard would "
                "repeat bits, which a parity-check matrix cannot describe"
            )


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
    block = _Block(whole_number("k", k), whole_number("n", n))
    block.require_fitting()
    k, lifting = block.k, block.lifting
    whole = lifted_graph(block.graph, lifting)
    first_parity = whole.n - whole.m
    matrix = whole.H[: block.checks][:, np.r_[:k, first_parity : first_parity + block.checks]]
    punctured = [range(PUNCTURED_BLOCKS * lifting), range(k + block.sent_parity, k + block.checks)]
    return Code(matrix, punctured=punctured, information=range(k), name=f"nr-{k}-{block.n}")


def _parse(name: str) -> Recipe | None:
    """Accept any numbers, so that `nr` can say which limit they pass."""
    if match := re.fullmatch(r"nr-([0-9]{1,18})-([0-9]{1,18})", name):
        block = _Block(int(match[1]), int(match[2]))
        return Recipe(block.k + block.checks, partial(nr, block.k, block.n))
    return None


FAMILY = Family(
    "5G NR, one code block with rate matching",
    "nr-<k>-<n>",
    members=list,
    parse=_parse,
    meanings={"k": "the information bits, from 4 to 8448", "n": "the transmitted bits"},
)
