"""Results that share their dominant bits, up to symmetry."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic

import numpy as np
from numpy.typing import NDArray

from ..codes import circulants_of
from ..codes.places import places_if_cut, places_of
from ..codes.symmetry import Symmetry, symmetry_of
from ..codes.symmetry.orbits import cyclic_orbit_size
from ..tables import Tabular
from .instanton import Instanton, Result_co


@dataclass(frozen=True, eq=False, repr=False)
class Family(Tabular, Generic[Result_co]):
    """One weak structure of a code: the results whose dominant bits are images of each other.

    Attributes
    ----------
    members : list
        The results, lowest first. The other attributes describe the first.
    """

    members: list[Result_co]

    @property
    def weight(self) -> float:
        """The lowest weight found for the structure, which is an upper bound."""
        return float(self._leader.weight)

    @property
    def trapping_set(self) -> tuple[int, int]:
        """The type (a, b): a dominant bits, which leave b checks unsatisfied."""
        return self._leader.trapping_set

    @property
    def bits(self) -> NDArray[np.intp]:
        """The dominant bits, in ascending order."""
        return self._leader.dominant_bits

    @property
    def information_bits(self) -> NDArray[np.intp] | None:
        """Those of `bits` that carry data; None if the code's information bits are not known."""
        information = self._leader.code.information
        return None if information is None else np.intersect1d(self.bits, information)

    @property
    def parity_bits(self) -> NDArray[np.intp] | None:
        """The others of `bits`; None if the code's information bits are not known."""
        information = self._leader.code.information
        return None if information is None else np.setdiff1d(self.bits, information)

    @property
    def block_columns(self) -> list[int] | None:
        """The block columns that hold the bits, each once; None if the code has no circulants."""
        places = places_of(self._leader.code)
        return None if places is None else places.block_columns(self.bits)

    @cached_property
    def multiplicity(self) -> int | None:
        """The number of images of `bits`; None if not found in time."""
        return multiplicities([self], symmetry_of(self._leader.code, self._leader.errors_in))[0]

    def facts(self) -> dict[str, Any]:
        """Return the figures that tables and JSON show, all of which are quick to get."""
        by_kind = {"information_bits": self.information_bits, "parity_bits": self.parity_bits}
        return {
            "weight": self.weight,
            "kind": self._leader.kind,
            "trapping_set": self.trapping_set,
            "block_columns": self.block_columns,
            "bits": self.bits.tolist(),
            **{key: bits.tolist() for key, bits in by_kind.items() if bits is not None},
        }

    def table(self) -> list[dict[str, Any]]:
        return [member.facts() for member in self.members]

    def __repr__(self) -> str:
        return (
            f"<Family: weight {self.weight:.6f}, trapping set {self.trapping_set}, "
            f"{len(self.members)} found>"
        )

    @property
    def _leader(self) -> Instanton:
        return self.members[0]


def families_of(results: Iterable[Result_co]) -> list[Family[Result_co]]:
    """Group results, lowest first."""
    groups: dict[int, list[Result_co]] = {}
    for result in sorted(results, key=lambda result: result.weight):
        groups.setdefault(result.family_signature, []).append(result)
    return [Family(members) for members in groups.values()]


def multiplicities(families: Sequence[Family], symmetry: Symmetry) -> list[int | None]:
    """Count the images of each family's bits.

    One missing edge keeps a DVB code from being quasi-cyclic. The cyclic shifts of a set count
    as its images all the same, unless it holds the last bit, which lacks that edge. So do
    the shifts that are left in a code that was cut from a quasi-cyclic one.
    """
    marks = np.zeros((len(families), symmetry.code.n), np.int64)
    for row, family in zip(marks, families, strict=True):
        row[family.bits] = 1
    counts = symmetry.multiplicities(marks)
    if places := places_if_cut(symmetry.code):
        shifts = (places.count_shifts(symmetry.code, family.bits) for family in families)
        return [max(count or 1, found) for count, found in zip(counts, shifts, strict=True)]
    blocks = circulants_of(symmetry.code)
    if blocks is None or blocks.is_exact or not symmetry.keeps_kinds_of_bits(blocks.shift):
        return counts
    return [
        count if row[-1] else max(count or 1, cyclic_orbit_size(row, blocks.shift, blocks.size))
        for row, count in zip(marks, counts, strict=True)
    ]
