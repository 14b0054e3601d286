"""The places where a code is likely to be weak, listed without asking any decoder.

The work is counted and not timed, so that a seed fixes the lists on every machine.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._core import Cutoffs
from ..codes import Code
from ..enumeration.bit_group import BitGroup, cyclic_group
from ..enumeration.census import Bits
from ..enumeration.small_sets import set_listings
from ..enumeration.tree import Tree
from ..pseudo_codewords.job import NO_PILOT, SearchJob
from .decoder_under_test import Noise


class _Effort(NamedTuple):
    """How often to repeat a piece of work whose cost grows with the code's edges and bits."""

    #: A short code has few structures to find, so it gets only so many repeats per edge.
    per_edge: float
    #: On a long code, the repeats times the edges stay below this.
    most_edges: int
    fewest: int

    def repeats(self, code: Code) -> int:
        edges = code.H.nnz + code.n
        return max(int(min(self.per_edge * edges, self.most_edges / edges)), self.fewest)


# Each of these takes less than a second. Fewer descents would leave vector lanes empty.
_DESCENTS = _Effort(per_edge=0.1, most_edges=2_500_000, fewest=8)
_ROUNDS_OF_WORDS = _Effort(per_edge=0.005, most_edges=600_000, fewest=1)
# Every set of a listing will be decoded at least once.
_SETS = _Effort(per_edge=0.25, most_edges=8_000_000, fewest=16)
# A step of a listing costs the same on any code, so its limit is a plain number.
_STEPS_PER_EDGE, _MOST_STEPS = 50, 250_000


def weak_directions(code: Code, seed: int) -> Iterator[Noise]:
    """Yield noise along each structure, of about the length at which a decoder may fail."""
    group = cyclic_group(code)
    for word in low_codewords(code, group, seed):
        yield noise_on(code, word, 0.5)
    yield from _lp_instantons(code, seed)
    for bits in small_trapping_sets(code, group):
        yield noise_on(code, bits, 1)


def low_codewords(code: Code, group: BitGroup, seed: int) -> list[Bits]:
    """Return the lightest first."""
    rows = Tree(code, "codeword", group).low_words(seed, range(_ROUNDS_OF_WORDS.repeats(code)))
    return list(dict.fromkeys(tuple(row[-1]) for row in sorted(rows)))


def small_trapping_sets(code: Code, group: BitGroup) -> list[Bits]:
    """Return those with the fewest odd checks first."""
    steps = min(_STEPS_PER_EDGE * (code.H.nnz + code.n), _MOST_STEPS)
    most = _SETS.repeats(code)
    lists = [listing.advance(steps, most)[0][:most] for listing in set_listings(code, group)]
    return list(dict.fromkeys(bits for found in lists for bits in found))


def noise_on(code: Code, bits: Bits, amplitude: float) -> Noise:
    """Return equal noise on those of the bits that are sent."""
    noise = np.zeros(code.n)
    noise[list(bits)] = amplitude
    noise[[*code.punctured, *code.shortened]] = 0
    return noise


def lp_search(code: Code, seed: int) -> SearchJob:
    return SearchJob.checked(code, method="fast", channel="awgn", keep=1, seed=seed)


def _lp_instantons(code: Code, seed: int) -> Iterator[Noise]:
    """The descents are not finished, since a direction need not be exact."""
    try:
        search = lp_search(code, seed)
    except ValueError:  # The LP decoder has no instanton here, but another decoder may.
        return
    descents = search.run(NO_PILOT, 0, _DESCENTS.repeats(code), Cutoffs(math.inf)).candidates
    for descent in sorted(descents, key=lambda each: each.score):
        vector = noise_on(code, tuple(descent.found.bits), 1)
        vector[descent.found.bits] *= descent.found.values
        if vector.any():
            yield vector * (vector.sum() / (2 * np.square(vector).sum()))
