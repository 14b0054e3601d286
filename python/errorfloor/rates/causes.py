"""The structures that a point's failures end in."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arguments import whole_number
from ..records import Record, with_known_keys


@dataclass(frozen=True, repr=False)
class Cause:
    """One structure with its symmetric images, or all the failures that have no small structure.

    Attributes
    ----------
    share : float
        The estimated part of the frame errors, from 0 to 1.
    trapping_set : (int, int) or None
        Its type (a, b): a wrong bits, which leave b checks unsatisfied. None for the failures that
        have no small structure.
    multiplicity : int
        The number of its images, itself included; 0 if it is no structure.
    """

    share: float
    trapping_set: tuple[int, int] | None = None
    multiplicity: int = 0
    _bits: tuple[int, ...] = ()

    @property
    def bits(self) -> NDArray[np.intp]:
        """The bits of one image, in ascending order."""
        return np.array(self._bits, np.intp)

    def to_record(self) -> Record:
        """Return its figures as plain values."""
        trapping_set = list(self.trapping_set) if self.trapping_set else None
        figures = {"trapping_set": trapping_set, "multiplicity": self.multiplicity}
        return {"share": self.share, **figures, "bits": list(self._bits)}

    @classmethod
    def from_record(cls, record: Record) -> Cause:
        """Undo `to_record`."""
        with_known_keys(record, ("share", "trapping_set", "multiplicity", "bits"))
        if record["trapping_set"] is None:
            return cls(float(record["share"]))
        a, b = (whole_number("trapping_set", each, least=0) for each in record["trapping_set"])
        bits = tuple(whole_number("a bit", bit, least=0) for bit in record["bits"])
        return cls(
            float(record["share"]),
            (a, b),
            whole_number("multiplicity", record["multiplicity"]),
            bits,
        )

    def __repr__(self) -> str:
        if self.trapping_set is None:
            return f"<Cause of {self.share:.0%}: no small structure>"
        return f"<Cause of {self.share:.0%}: {self.trapping_set}, bits {list(self._bits)}>"


def shares_by_type(causes: Iterable[Cause]) -> dict[tuple[int, int] | None, float]:
    """Add up the shares of the structures of each type, the largest sum first."""
    shares: dict[tuple[int, int] | None, float] = {}
    for cause in causes:
        shares[cause.trapping_set] = shares.get(cause.trapping_set, 0) + cause.share
    return dict(sorted(shares.items(), key=lambda item: -item[1]))


def type_in_words(trapping_set: tuple[int, int] | None) -> str:
    if trapping_set is None:
        return "no small structure"
    bits, checks = trapping_set
    return f"({bits}, {checks}) sets" if checks else f"codewords of {bits} bits"


def causes_in_words(causes: Iterable[Cause], most: int) -> str:
    """Name the types with the largest shares."""
    largest = list(shares_by_type(causes).items())[:most]
    return "; ".join(f"{type_in_words(kind)} {share:.0%}" for kind, share in largest)
