"""A list of trapping sets, and how far it is complete."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ..codes import Code
from ..codes.unsatisfied import unsatisfied_checks
from ..results import Verification
from ..tables import Tabular
from .census import Bits, Census, Figures, Region
from .export import write_sets
from .recheck import SET_KINDS, trapping_flaws


@dataclass(frozen=True, slots=True, repr=False)
class TrappingSet:
    """One set of bits, which stands for all its images under the code's symmetries."""

    code: Code
    _bits: Bits
    _figures: Figures

    @property
    def bits(self) -> NDArray[np.intp]:
        """Its bits, in ascending order."""
        return np.array(self._bits, np.intp)

    @property
    def trapping_set(self) -> tuple[int, int]:
        """The pair (a, b): its number of bits, and of odd checks."""
        return self._figures.weight, self._figures.odd_checks

    @property
    def multiplicity(self) -> int:
        """The number of sets in its class, itself included."""
        return self._figures.images

    @property
    def kinds(self) -> tuple[str, ...]:
        """All the kinds that it belongs to, such as ``("elementary", "leafless")``."""
        return tuple(kind for kind, digit in SET_KINDS.items() if self._figures.kinds & digit)

    @property
    def unsatisfied_checks(self) -> NDArray[np.intp]:
        """The b checks that meet it an odd number of times."""
        return unsatisfied_checks(self.code, self._bits)

    def __repr__(self) -> str:
        return f"<TrappingSet {self.trapping_set}, {self.multiplicity:,} images: {self._bits}>"


class TrappingSets(Tabular):
    """The trapping sets of one kind, for all pairs (a, b) at which the search is complete.

    Attributes
    ----------
    code : Code
    set_kind : str
        The kind of set that was asked for.
    max_bits, max_checks : int or None
        The limits that were asked for.
    complete_to : list of (int, int)
        No set is missing that has at most the a and at most the b of one of these pairs.
    counts : dict
        For each (a, b) within those pairs, the number of sets, images included. Zeros are left out.
    """

    kind: ClassVar[str] = "trapping-sets"

    def __init__(
        self,
        census: Census,
        set_kind: str,
        max_bits: int | None,
        max_checks: int | None,
        *,
        cropped: bool = True,
    ) -> None:
        self.code, self.set_kind = census.code, set_kind
        self.max_bits, self.max_checks = max_bits, max_checks
        self._goal = goal_of(self.code, max_bits, max_checks)
        most_a, most_b = self._goal if cropped else goal_of(self.code, None, None)
        self._region = Region((min(a, most_a), min(b, most_b)) for a, b in census.complete.corners)
        self.complete_to = self._region.corners
        self._sets = {
            bits: each
            for bits, each in census.sets.items()
            if each.weight <= most_a and each.odd_checks <= most_b
        }
        self._classes_by_figures = Counter(self._sets.values())
        self.counts = self._total(lambda figures: figures.images)

    @property
    def is_complete(self) -> bool:
        """Whether every set within the limits is listed. Without limits, that means every set."""
        return self._region.covers(*self._goal)

    def covers(self, bits: int, checks: int) -> bool:
        """Whether every set with this a and b is listed."""
        most_a, most_b = goal_of(self.code, bits, checks)
        return self._region.covers(most_a, most_b)

    @cached_property
    def classes(self) -> list[TrappingSet]:
        """One set from each class within `complete_to`, ordered by (a, b)."""
        return self._listed(inside=True)

    @cached_property
    def beyond(self) -> list[TrappingSet]:
        """The classes that an unfinished search met outside `complete_to`, perhaps not all."""
        return self._listed(inside=False)

    @property
    def classes_beyond(self) -> int:
        """The length of `beyond`, without building it."""
        return len(self._sets) - sum(self._total(lambda figures: 1).values())

    def table(self) -> list[dict[str, Any]]:
        """Return one row per (a, b). It also says how many of the sets are of the other kinds."""
        columns = {"sets": self.counts, "classes": self._total(lambda figures: 1)}
        for kind, digit in SET_KINDS.items():
            if kind not in _IMPLIED[self.set_kind]:
                columns[kind.replace("-", "_")] = self._images_with(digit)
        return [
            {"a": a, "b": b} | {name: column[a, b] for name, column in columns.items()}
            for a, b in self.counts
        ]

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write one row for each of `classes`: its rank, a, b, images, kinds and bits."""
        kinds = [kind.replace("-", "_") for kind in SET_KINDS]
        rows = (
            (rank, *each[:3], *(int(each.kinds & digit > 0) for digit in SET_KINDS.values()), bits)
            for rank, (bits, each) in enumerate(self._sorted(inside=True), 1)
        )
        write_sets(path, ["rank", "a", "b", "multiplicity", *kinds, "bits"], rows)

    def recheck(self) -> Verification:
        """Check each listed set against the matrix."""
        flaws = trapping_flaws(self.code, self._sets, self.set_kind)
        how = "against the matrix. Only another search can show that none is missing."
        return Verification(len(self._sets), flaws, how)

    def __repr__(self) -> str:
        reach = ", ".join(map(str, self.complete_to)) or "nothing"
        return (
            f"<TrappingSets of {self.code!r}: {sum(self.counts.values()):,} {self.set_kind} sets, "
            f"complete to {reach}>"
        )

    def _images_with(self, digit: int) -> dict[tuple[int, int], int]:
        return self._total(lambda figures: figures.images if figures.kinds & digit else 0)

    def _total(self, per_class: Callable[[Figures], int]) -> dict[tuple[int, int], int]:
        totals: Counter[tuple[int, int]] = Counter()
        for figures, classes in sorted(self._classes_by_figures.items()):
            if self._region.covers(*figures[:2]):
                totals[figures[:2]] += classes * per_class(figures)
        return dict(totals)

    def _sorted(self, *, inside: bool) -> list[tuple[Bits, Figures]]:
        wanted = {
            each for each in self._classes_by_figures if self._region.covers(*each[:2]) == inside
        }
        chosen = [item for item in self._sets.items() if item[1] in wanted]
        return sorted(chosen, key=lambda item: (item[1].weight, item[1].odd_checks, item[0]))

    def _listed(self, *, inside: bool) -> list[TrappingSet]:
        return [TrappingSet(self.code, *item) for item in self._sorted(inside=inside)]


# Every set of a kind is also of these kinds.
_IMPLIED = {
    "elementary": ("elementary",),
    "leafless": ("elementary", "leafless"),
    "absorbing": ("absorbing",),
    "fully-absorbing": ("absorbing", "fully-absorbing"),
}


def goal_of(code: Code, max_bits: int | None, max_checks: int | None) -> tuple[int, int]:
    """Return the limits, cut down to the largest a and b that a set of this code can have."""
    bits = code.n if max_bits is None else min(max_bits, code.n)
    checks = min(code.m, bits * max(code.bit_degrees))
    return bits, checks if max_checks is None else min(max_checks, checks)
