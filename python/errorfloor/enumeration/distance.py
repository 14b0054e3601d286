"""A bracket on the minimum distance or the stopping distance, and the words behind it."""

from __future__ import annotations

import math
import os
from collections import Counter
from typing import Any, ClassVar

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from ..arguments import real_array
from ..codes import Code
from ..results import Verification
from ..runs import Record
from ..tables import Tabular
from .census import Bits, Census
from .export import write_sets
from .recheck import word_flaws
from .tree import Row

#: The random search keeps no heavier words, which add little to the union estimate.
MOST_WEIGHT_OVER_LOWEST = 1.25


class WordCensus(Census):
    """A census of codewords or stopping sets, to which a random search adds some as well."""

    def __init__(self, code: Code) -> None:
        super().__init__(code)
        self.rounds = 0
        self.weights: set[int] = set()
        self.lowest: tuple[float, Bits] = math.inf, ()

    def replay(self, record: Record) -> None:
        super().replay(record)
        self.rounds = max(self.rounds, int(record.get("rounds", 0)))

    @property
    def complete_to(self) -> int:
        return self.complete.most_weight(0)

    @property
    def high(self) -> float:
        return self.lowest[0]

    @property
    def low(self) -> float:
        has_seen_all = self.complete_to >= len(self.code.transmitted)
        return self.high if has_seen_all else min(self.complete_to + 1, self.high)

    def _add(self, rows: list[Row]) -> None:
        super()._add(rows)
        self.weights.update(int(row[0]) for row in rows)
        self.lowest = min([self.lowest, *((int(row[0]), tuple(row[-1])) for row in rows)])


class Distance(Tabular):
    """The least weight of a non-zero codeword, or of a stopping set. Both are called words here.

    The weight counts only the bits that are sent.

    Attributes
    ----------
    code : Code
    is_stopping : bool
        Whether the words are stopping sets.
    low, high : int
        No word is lighter than `low`, and one of the weight `high` was found. `high` is infinite
        if none was found, and `low` is too if there is none.
    bits : ndarray
        The bits of that word, punctured ones included.
    counts : dict
        The exact number of words of each weight up to `complete_to`. Zeros are left out.
    complete_to : int
        The weight up to which every word is known.
    found : dict
        The number of words of each weight that were met. Above `complete_to`, it is a lower bound.
    seed : int
        That of the random search.
    """

    kind: ClassVar[str] = "distance"

    def __init__(
        self, census: WordCensus, *, is_stopping: bool, seed: int, ebn0_db: ArrayLike = ()
    ) -> None:
        self.code, self.is_stopping, self.seed = census.code, is_stopping, seed
        #: The points at which its summary shows the union estimate.
        self.ebn0_db: list[float] = np.ravel(ebn0_db).tolist()
        self.low, self.high, self.complete_to = census.low, census.high, census.complete_to
        self.bits = np.array(census.lowest[1], np.intp)
        # What the random search met depends on its luck, so an exact answer leaves that out.
        is_counted = self.high <= self.complete_to
        most = self.complete_to if is_counted else MOST_WEIGHT_OVER_LOWEST * self.high
        self._words = {bits: each for bits, each in census.sets.items() if each.weight <= most}
        found: Counter[int] = Counter()
        for each in self._words.values():
            found[each.weight] += each.images
        self.found = dict(sorted(found.items()))
        self.counts = {key: count for key, count in self.found.items() if key <= self.complete_to}

    @property
    def is_proved(self) -> bool:
        """Whether the bracket has closed."""
        return self.low == self.high

    @property
    def multiplicity(self) -> int | None:
        """The number of words of the least weight, or None until all have been counted."""
        return 0 if self.low == math.inf else next(iter(self.counts.values()), None)

    @property
    def name(self) -> str:
        """What it is a bracket on."""
        return "stopping distance" if self.is_stopping else "minimum distance"

    def words(self, weight: int | None = None) -> list[NDArray[np.intp]]:
        """Return the bits of one word from each class found of a weight, by default the least."""
        wanted = self.high if weight is None else weight
        chosen = sorted(bits for bits, each in self._words.items() if each.weight == wanted)
        return [np.array(bits, np.intp) for bits in chosen]

    def union_estimate(
        self, ebn0_db: ArrayLike | None = None, *, crossover: ArrayLike | None = None
    ) -> NDArray[np.float64]:
        """Estimate the frame error rate of maximum-likelihood decoding from the words in `found`.

        It adds up each word's chance of beating the one that was sent, on the AWGN channel at each
        Eb/N0, or on the BSC, where a tie is an error. It is no bound: heavier words are missing, so
        it reads too low in the waterfall, and comes closer as the channel improves.
        """
        if self.is_stopping:
            raise ValueError("the union estimate needs codewords: use minimum_distance")
        if not self.found:
            raise ValueError("no codeword was found, so there is nothing to estimate from")
        if (ebn0_db is None) == (crossover is None):
            raise ValueError("give either ebn0_db or crossover")
        weights, counts = np.array([*self.found]), np.array([*self.found.values()], float)
        if ebn0_db is not None:
            snr = 10 ** (checked_decibels(ebn0_db)[..., None] / 10)
            chances = scipy.special.ndtr(-np.sqrt(2 * self.code.rate * snr * weights))
        else:
            flip = real_array("crossover", crossover)[..., None]  # type: ignore[arg-type]
            if not ((flip >= 0) & (flip <= 0.5)).all():
                raise ValueError(f"crossover must lie from 0 to 0.5, not {crossover!r}")
            chances = scipy.special.bdtrc((weights - 1) // 2, weights, flip)
        estimate: NDArray[np.float64] = np.minimum(chances @ counts, 1)
        return estimate

    def table(self) -> list[dict[str, Any]]:
        classes = Counter(each.weight for each in self._words.values())
        return [
            {"weight": key, "words": count, "classes": classes[key], "is_exact": key in self.counts}
            for key, count in self.found.items()
        ]

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write one row per class of words found, and whether all of its weight are listed."""
        words = sorted((each.weight, bits, each.images) for bits, each in self._words.items())
        rows = (
            (weight, images, int(weight in self.counts), bits) for weight, bits, images in words
        )
        write_sets(path, ["weight", "multiplicity", "weight_is_complete", "bits"], rows)

    def recheck(self) -> Verification:
        """Check each word against the matrix."""
        flaws = word_flaws(self.code, self._words, "stopping" if self.is_stopping else "codeword")
        how = f"against the matrix. The {self.name} is at most {self.high}."
        return Verification(len(self._words), flaws, how)

    def __repr__(self) -> str:
        value = f"{self.high}, proved" if self.is_proved else f"from {self.low} to {self.high}"
        return f"<Distance of {self.code!r}: {self.name} {value}>"


def checked_decibels(ebn0_db: ArrayLike) -> NDArray[np.float64]:
    # Far beyond any real channel, and the powers of ten still fit.
    if not (np.abs(points := real_array("ebn0_db", ebn0_db)) <= 100).all():
        raise ValueError(f"ebn0_db must lie within ±100, not {ebn0_db!r}")
    return points
