"""The searches that propose structures before any frame has failed."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Protocol

from ... import _core
from ...enumeration.bit_group import BitGroup
from ...enumeration.small_sets import SetListing, set_listings
from ...enumeration.tree import MOST_BITS, Tree
from ...pseudo_codewords.job import NO_PILOT, SearchJob
from .structures import Candidate, Structure, Symmetries, candidates_of

# What a second of one core gives. The steps of a listing take longer where bits have more checks.
_LISTING_STEPS_PER_SECOND = 8_000_000
_WORD_EDGES_PER_SECOND = 500_000
_DESCENT_EDGES_PER_SECOND = 2_000_000
# The listings are cut into about so many sources, which workers can advance at the same time.
_LISTING_SOURCES = 4
# The smallest sets of a code may be hard to find and yet make its floor, as 10GBASE-T's (8, 8) do.
_LARGEST_OWED = 9
# Short codes soon repeat themselves, so they get no more than this many of each in a second.
_MOST_WORD_ROUNDS_PER_SECOND = 50
_MOST_DESCENTS_PER_SECOND = 4000
# This share of the descents is kept, since most end far above the lowest weight.
_DESCENTS_KEPT = 0.1


class Source(Protocol):
    @property
    def is_owed(self) -> bool:
        """Whether it may yet find the first of some harmful kind that nothing else would."""
        ...

    @property
    def half_listed_size(self) -> int:
        """The size of the first sets that it found, until it has all of that size; or else 0."""
        ...

    def advance(self, seconds: float, most: int) -> tuple[list[Structure], Source]:
        """Search on for about so long on a usual core, or until about `most` structures are found.

        Return those, and the source that goes on from there. No clock is read.
        """
        ...


@dataclass(frozen=True)
class _TrappingSets:
    listing: SetListing
    steps_per_second: float
    #: The size of the first sets that it found.
    first_size: int = MOST_BITS

    @property
    def is_owed(self) -> bool:
        return self.listing.bits <= min(self.first_size, self.listing.most_bits, _LARGEST_OWED)

    @property
    def half_listed_size(self) -> int:
        return self.first_size if self.is_owed and self.listing.bits == self.first_size else 0

    def advance(self, seconds: float, most: int) -> tuple[list[Structure], Source]:
        sets, listing = self.listing.advance(int(seconds * self.steps_per_second), most)
        advanced = replace(
            self, listing=listing, first_size=min([self.first_size, *map(len, sets)])
        )
        return list(map(Structure.of_set, sets)), advanced


@dataclass(frozen=True)
class _Codewords:
    tree: Tree
    seed: int
    rounds_per_second: float
    first: int = 0
    is_owed: bool = False
    half_listed_size: int = 0

    def advance(self, seconds: float, most: int) -> tuple[list[Structure], Source]:
        rounds = range(self.first, self.first + math.ceil(seconds * self.rounds_per_second))
        rows = sorted(self.tree.low_words(self.seed, rounds)) if self.tree.seeds() else []
        return [Structure.of_set(row[-1]) for row in rows[:most]], replace(self, first=rounds.stop)


@dataclass(frozen=True)
class _PseudoCodewords:
    """The lowest of some descents, each as it is and as the set of its dominant bits."""

    job: SearchJob
    descents_per_second: float
    first: int = 0
    is_owed: bool = False
    half_listed_size: int = 0

    def advance(self, seconds: float, most: int) -> tuple[list[Structure], Source]:
        count = math.ceil(seconds * self.descents_per_second)
        batch = self.job.run(NO_PILOT, self.first, count, _core.Cutoffs(math.inf))
        lowest = sorted(batch.candidates, key=lambda candidate: candidate.score)
        kept = [each.found for each in lowest[: min(math.ceil(_DESCENTS_KEPT * count), most // 2)]]
        vectors = [Structure.of_vector(found.bits, found.values) for found in kept if found.bits]
        return [*vectors, *map(dominant_set, vectors)], replace(self, first=self.first + count)


def dominant_set(structure: Structure) -> Structure:
    pairs = zip(structure.bits, structure.heights, strict=True)
    return Structure.of_set(bit for bit, height in pairs if height > 0.5)


def sources_for(
    symmetries: Symmetries, group: BitGroup, channel: str, seed: int
) -> Iterator[Source]:
    code = symmetries.code
    edges = max(code.H.nnz, 1)
    listings = set_listings(code, group)
    steps, parts = _LISTING_STEPS_PER_SECOND * code.n / edges, _LISTING_SOURCES // len(listings)
    yield from (_TrappingSets(part, steps) for each in listings for part in each.split(parts))
    rounds = min(_WORD_EDGES_PER_SECOND / edges, _MOST_WORD_ROUNDS_PER_SECOND)
    yield _Codewords(Tree(code, "codeword", group), seed, rounds)
    # A code may have no pseudo-codeword to search for.
    with suppress(ValueError):
        job = SearchJob.checked(code, method="fast", channel=channel, keep=1, seed=seed)
        descents = min(_DESCENT_EDGES_PER_SECOND / edges, _MOST_DESCENTS_PER_SECOND)
        yield _PseudoCodewords(job, descents)


def advance(
    symmetries: Symmetries, source: Source, seconds: float, most: int
) -> tuple[list[Candidate], Source]:
    structures, advanced = source.advance(seconds, most)
    return candidates_of(symmetries, map(symmetries.counted_image, structures)), advanced
