"""Numbers the patterns of so many flipped bits, up to a decoder's symmetries."""

from __future__ import annotations

import hashlib
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..codes.blocks import circulants_of
from ..codes.symmetry import Symmetry
from ..decoders import Decoder
from ..decoders.record import listed_name


@dataclass(frozen=True, eq=False)
class Patterns:
    """The sent `bits`, orbit by orbit, and the places at which the orbits start.

    Every pattern has an image that holds the first bit of some orbit, and no bit of an earlier
    orbit. Only such patterns get a number.
    """

    bits: NDArray[np.intp]
    starts: list[int]

    @classmethod
    def of(cls, decoder: Decoder, symmetry: Symmetry | None) -> Patterns:
        from scipy.sparse.csgraph import connected_components

        code = decoder.code
        moves = np.reshape(_shared_moves(decoder, symmetry) if symmetry else [], (-1, code.n))
        sources = np.tile(np.arange(code.n), len(moves))
        links = np.ones(moves.size), (sources, moves.ravel().astype(np.intp))
        _, orbits = connected_components(sparse.coo_array(links, (code.n, code.n)), directed=False)
        bits = code.transmitted[np.argsort(orbits[code.transmitted], kind="stable")]
        return cls(bits, np.flatnonzero(np.diff(orbits[bits], prepend=-1)).tolist())

    @cached_property
    def digest(self) -> str:
        """Tells a resumed run whether its patterns have the same numbers."""
        numbers = np.append(self.bits, self.starts).astype("<i8")
        return hashlib.sha256(numbers.tobytes()).hexdigest()[:16]

    def count(self, flips: int) -> int:
        return sum(self._per_orbit(flips)) if flips else 1

    def numbered(self, flips: int, numbers: range) -> NDArray[np.intp]:
        """Return the bits of the patterns with these numbers, one per row."""
        places = np.empty((len(numbers), flips), np.intp)
        if flips == 0:
            return places
        firsts = np.array([0, *accumulate(self._per_orbit(flips))])
        ranks = np.arange(numbers.start, numbers.stop)
        orbits = np.searchsorted(firsts, ranks, side="right") - 1
        ranks -= firsts[orbits]
        places[:, 0] = np.array(self.starts)[orbits]
        # The other bits are a combination of those that follow, in the combinatorial number system.
        binomials = [np.arange(len(self.bits))]
        while len(binomials) < flips - 1:
            binomials.append(np.append(0, np.cumsum(binomials[-1])[:-1]))
        for column in range(flips - 1, 0, -1):
            offsets = np.searchsorted(binomials[column - 1], ranks, side="right") - 1
            ranks -= binomials[column - 1][offsets]
            places[:, column] = places[:, 0] + 1 + offsets
        return self.bits[places]

    def _per_orbit(self, flips: int) -> list[int]:
        return [math.comb(len(self.bits) - start - 1, flips - 1) for start in self.starts]


def may_share_symmetries(decoder: Decoder) -> bool:
    """A user's subclass may decode in any way, so a claim that it only inherits does not count."""
    is_own_claim = listed_name(decoder) is not None or "abilities" in vars(type(decoder))
    return is_own_claim and decoder.abilities.shares_symmetry is not None


def _shared_moves(decoder: Decoder, symmetry: Symmetry) -> list[NDArray[np.int32]]:
    """A decoder often shares the cyclic shift, even if it shares none of the given generators."""
    code, shares = decoder.code, decoder.abilities.shares_symmetry
    candidates = list(symmetry.generators)
    blocks = circulants_of(code)
    if blocks is not None and blocks.is_exact and symmetry.keeps_kinds_of_bits(blocks.shift):
        candidates.append(np.append(blocks.shift, code.n + blocks.check_shift))
    return [each[: code.n] for each in candidates if shares and shares(each)]
