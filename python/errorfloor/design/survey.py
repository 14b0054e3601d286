"""Looks at a whole code: lists its small sets, and searches at random for larger structures."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .. import _core
from ..channels import Floats
from ..codes import Code
from ..codes.unsatisfied import unsatisfied_checks
from ..enumeration.bit_group import BitGroup
from ..enumeration.tree import Tree
from ..formats.binary_matrix import Integers
from ..pseudo_codewords.job import NO_PILOT, SearchJob
from .layout import Layout, with_edges
from .listing import Reach
from .prices import Counts, Prices

# At an effort of 1, each of the random searches gets so many edges in all, or its fewest repeats.
_EDGES_OF_DESCENTS, _DESCENTS = 400_000, (16, 512)
_EDGES_OF_WORDS, _ROUNDS_OF_WORDS = 30_000, (1, 8)
_KEPT_OF_EACH = 16
# A pseudo-codeword is named by its entries above the first share of the largest. It is taken to
# stay for as long as the edges among those above the second do.
_DOMINANT, CORE = 0.5, 0.25


class Sighting(NamedTuple):
    """A structure that a search or a decoder has met. Either its weight or its rate is known."""

    #: The units that hold it together, and their values.
    units: tuple[int, ...]
    values: tuple[int, ...]
    #: The transmitted bits and the odd checks of its dominant set, and the columns of those bits.
    kind: tuple[int, int]
    columns: tuple[int, ...]
    weight: float = math.inf
    rate: float = 0.0


@dataclass(frozen=True, eq=False)
class Survey:
    """One code of a layout, and its listed sets."""

    values: Integers
    counts: Counts
    #: For each type of the counts, by row, the sets that use each unit.
    uses: sparse.csr_array
    sightings: list[Sighting]

    def blame(self, prices: Prices) -> Floats:
        """Return the harm of the listed sets that use each unit."""
        return np.asarray(np.array([prices.of_sets(*kind) for kind in self.counts]) @ self.uses)


def survey(
    layout: Layout, values: Integers, reach: Reach, effort: float, seed: int
) -> Survey | None:
    """Return None for a code whose sets take too long to list."""
    code = with_edges(layout.code, layout.bits(values))
    if (rows := reach.list_sets(code)) is None:
        return None
    punctured = set(code.punctured)
    kinds = [(len(set(bits) - punctured), odd_checks) for _, odd_checks, _, _, bits in rows]
    counts: Counter[tuple[int, int]] = Counter()
    for kind, row in zip(kinds, rows, strict=True):
        counts[kind] += row[2]
    places = {kind: place for place, kind in enumerate(counts)}
    entries = np.array([places[kind] for kind in kinds], np.intp), np.arange(len(rows))
    images = sparse.csr_array(([float(row[2]) for row in rows], entries), (len(counts), len(rows)))
    uses = images @ layout.units_used_by(values, [row[-1] for row in rows])
    sightings = [
        sighting_of(layout, values, code, dominant, core)._replace(weight=weight)
        for weight, dominant, core in _lowest_found(code, effort, seed)
    ]
    return Survey(values, dict(counts), sparse.csr_array(uses), sightings)


def sighting_of(
    layout: Layout, values: Integers, code: Code, dominant: Sequence[int], core: Sequence[int]
) -> Sighting:
    bits = layout.bits(values)
    touched = np.flatnonzero(np.isin(bits, core))
    checks = layout.checks[touched]
    units = np.unique(layout.unit_of_edge[touched[np.bincount(checks)[checks] > 1]])
    return Sighting(
        tuple(units.tolist()),
        tuple(values[units].tolist()),
        (len(set(dominant) - set(code.punctured)), len(unsatisfied_checks(code, dominant))),
        tuple(sorted(layout.column_of_bit[list(dominant)].tolist())),
    )


def _lowest_found(
    code: Code, effort: float, seed: int
) -> Iterator[tuple[float, Sequence[int], Sequence[int]]]:
    """Yield codewords and pseudo-codewords, each as its weight, its dominant bits and its core."""
    rounds = int(np.clip(effort * _EDGES_OF_WORDS / code.H.nnz, *_ROUNDS_OF_WORDS))
    words = Tree(code, "codeword", BitGroup.trivial(code)).low_words(seed, range(rounds))
    for weight, *_, word in sorted(words)[:_KEPT_OF_EACH]:
        yield weight, word, word
    descents = int(np.clip(effort * _EDGES_OF_DESCENTS / code.H.nnz, *_DESCENTS))
    job = SearchJob(code, "fast", "awgn", 1, seed)
    candidates = job.run(NO_PILOT, 0, descents, _core.Cutoffs(math.inf)).candidates
    for candidate in sorted(candidates, key=lambda each: each.score)[:_KEPT_OF_EACH]:
        bits, entries = np.array(candidate.found.bits), np.array(candidate.found.values)
        if len(bits) and math.isfinite(candidate.score):
            dominant, core = (bits[entries > share * entries.max()] for share in (_DOMINANT, CORE))
            yield candidate.score, dominant.tolist(), core.tolist()
