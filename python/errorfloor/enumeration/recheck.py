"""Checks listed sets against the matrix, without any of the search's code."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..codes import Code
from .census import Bits, Figures

#: Each kind of trapping set, and its binary digit in `Figures.kinds`.
SET_KINDS = {"elementary": 1, "leafless": 2, "absorbing": 4, "fully-absorbing": 8}

# The products of a batch then take some tens of megabytes.
_SETS_PER_BATCH = 5000


def trapping_flaws(code: Code, sets: Mapping[Bits, Figures], kind: str) -> list[str]:
    flaws = []
    for batch in _batches(code, sets):
        found = np.column_stack([batch.sizes(), batch.odd_checks(), batch.kinds()])
        is_wrong = (found != [(a, b, kinds) for a, b, _, kinds in batch.figures]).any(axis=1)
        is_wrong |= (found[:, 2] & SET_KINDS[kind] == 0) | ~batch.are_connected()
        flaws += batch.named(is_wrong, f"are no {kind} set with the a, b and kinds reported")
    return flaws


def word_flaws(code: Code, sets: Mapping[Bits, Figures], kind: str) -> list[str]:
    flaws = []
    for batch in _batches(code, sets):
        violated = batch.odd_checks() if kind == "codeword" else batch.checks_met_once()
        weights = batch.members[:, code.transmitted].sum(axis=1)
        is_wrong = (violated > 0) | (weights != [each.weight for each in batch.figures])
        noun = "codeword" if kind == "codeword" else "stopping set"
        flaws += batch.named(is_wrong, f"are no {noun} of the weight reported")
    return flaws


def _batches(code: Code, sets: Mapping[Bits, Figures]) -> Iterator[_Batch]:
    items = iter(sets.items())
    while batch := dict(islice(items, _SETS_PER_BATCH)):
        yield _Batch(code, batch)


class _Batch:
    """Sets as the rows of a sparse matrix. Each method answers with one entry per set."""

    def __init__(self, code: Code, sets: dict[Bits, Figures]) -> None:
        self._sets, self.figures = list(sets), list(sets.values())
        self._checks: Any = code.constraints.astype(np.int32)
        self._degrees = self._checks.sum(axis=0)
        self._bits = np.fromiter(chain.from_iterable(sets), np.intp)
        self._owners = np.repeat(np.arange(len(sets)), [len(bits) for bits in sets])
        entries = np.ones(len(self._bits), np.int32), (self._owners, self._bits)
        self.members: Any = sparse.csr_array(entries, shape=(len(sets), code.n))
        self._meetings = self.members @ self._checks.T
        self._odd = self._meetings.copy()
        self._odd.data %= 2

    def sizes(self) -> Any:
        return np.diff(self.members.indptr)

    def odd_checks(self) -> Any:
        return self._odd.sum(axis=1)

    def checks_met_once(self) -> Any:
        return (self._meetings == 1).sum(axis=1)

    def kinds(self) -> Any:
        odd_of_bits = (self._odd @ self._checks).tocsr()
        odd, degrees = odd_of_bits[self._owners, self._bits], self._degrees[self._bits]
        elementary = (self._meetings > 2).sum(axis=1) == 0
        leafless = elementary & self._none_of(self._owners[degrees - odd < 2])
        absorbing = self._none_of(self._owners[2 * odd >= degrees])
        near = odd_of_bits.tocoo()
        fully = absorbing & self._none_of(near.row[2 * near.data >= self._degrees[near.col]])
        fully &= self._degrees.min() > 0
        return np.column_stack([elementary, leafless, absorbing, fully]) @ [*SET_KINDS.values()]

    def are_connected(self) -> Any:
        from scipy.sparse.csgraph import connected_components

        # Each set gets its own copy of the checks, so one graph holds them all side by side.
        members, checks = self._checks.T.tocsr()[self._bits].nonzero()
        copies = np.unique(
            self._owners[members] * self._checks.shape[0] + checks, return_inverse=True
        )
        nodes = len(self._bits) + len(copies[0])
        links = np.ones(len(members)), (members, len(self._bits) + copies[1])
        _, pieces = connected_components(sparse.coo_array(links, (nodes, nodes)), directed=False)
        breaks = (np.diff(pieces[: len(self._bits)]) != 0) & (np.diff(self._owners) == 0)
        return self._none_of(self._owners[1:][breaks])

    def named(self, is_wrong: NDArray[np.bool_], flaw: str) -> list[str]:
        return [f"the bits {list(self._sets[index])} {flaw}" for index in np.flatnonzero(is_wrong)]

    def _none_of(self, owners: NDArray[Any]) -> Any:
        return np.bincount(owners, minlength=len(self._sets)) == 0
