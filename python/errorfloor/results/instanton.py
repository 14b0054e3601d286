"""A noise configuration at which a decoder just fails."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from .. import _core
from ..channels import SEARCHABLE
from ..codes import Code
from ..codes.places import graph_for_families
from ..codes.symmetry import symmetry_of
from ..codes.unsatisfied import unsatisfied_checks
from ..decoders.base import with_known_bits
from ..tables import Tabular

Kind = TypeVar("Kind", bound="Instanton")

# The class of a spectrum's results. Python 3.10 has no defaults, which only type checkers need.
if TYPE_CHECKING:
    import typing_extensions

    Result_co = typing_extensions.TypeVar(
        "Result_co", bound="Instanton", covariant=True, default="Instanton"
    )
else:
    Result_co = TypeVar("Result_co", bound="Instanton", covariant=True)


@dataclass(frozen=True, eq=False, repr=False)
class Instanton(Tabular, ABC):
    """One result of a search, for any decoder.

    Attributes
    ----------
    weight : float
        Its weight on the channel; on the AWGN channel, ``4 |instanton|²``. It is an upper bound on
        the decoder's effective distance.
    trial : int
        The trial that found it.
    history : tuple of float
        The weight after each step of its search.
    """

    code: Code
    channel: str
    weight: float
    trial: int
    history: tuple[float, ...]
    _bits: NDArray[np.int32]
    _values: NDArray[np.float64]
    _signature: int

    @classmethod
    def from_candidate(
        cls: type[Kind], code: Code, channel: str, candidate: _core.Candidate, **more: Any
    ) -> Kind:
        """Wrap a result of the core."""
        found = candidate.found
        sparse = np.array(found.bits, np.int32), np.array(found.values)
        head = code, channel, found.weight, found.trial, tuple(found.history)
        return cls(*head, *sparse, candidate.signature, **more)

    @property
    @abstractmethod
    def instanton(self) -> NDArray[np.float64]:
        """The noise, of shape (n,). The zero word is sent, and noise of 1 makes a bit a clean 1."""

    @abstractmethod
    def flaw(self) -> str | None:
        """Check the result anew, and say what is wrong with it, if anything."""

    @property
    def errors_in(self) -> str:
        """The bits of which the decoder gets at least one wrong: "all" or "information"."""
        return "all"

    @property
    def is_end_point(self) -> bool:
        """Whether the search took it to where its steps end."""
        return bool(self.history)

    @property
    def kind(self) -> str:
        """What it is, in a word or two."""
        return "end point" if self.is_end_point else "unfinished"

    @property
    def steps(self) -> int:
        """The number of steps of its search."""
        return len(self.history)

    @property
    def pattern(self) -> NDArray[np.float64]:
        """A vector with the instanton's symmetries, which a search's scatter does not hide."""
        return self.instanton

    @cached_property
    def multiplicity(self) -> int | None:
        """The number of the instanton's symmetric images; None if not found in time."""
        return symmetry_of(self.code, self.errors_in).multiplicities([self.pattern])[0]

    @property
    def dominant_bits(self) -> NDArray[np.intp]:
        """The bits with more than half of the largest noise: on the BSC, the flipped ones."""
        noise = self.instanton
        return np.flatnonzero(noise > (0.5 + self._scatter) * noise.max())

    @cached_property
    def family_signature(self) -> int:
        """A hash of the dominant bits that their images share."""
        marks = np.zeros(self.code.n, np.uint64)
        marks[self.dominant_bits] = 1
        return _core.family_signature(graph_for_families(self.code), marks)

    @property
    def unsatisfied_checks(self) -> NDArray[np.intp]:
        """The checks that meet the dominant bits an odd number of times."""
        return unsatisfied_checks(self.code, self.dominant_bits)

    @property
    def trapping_set(self) -> tuple[int, int]:
        """The type (a, b): a dominant bits, which leave b checks unsatisfied."""
        return len(self.dominant_bits), len(self.unsatisfied_checks)

    def images(self, *, limit: int = 10_000) -> NDArray[np.float64]:
        """Return the instanton's images under the code's symmetries, one per row, itself first."""
        return symmetry_of(self.code, self.errors_in).images(self.instanton, limit=limit)

    def llr(self, *, scale: float = 1.0) -> NDArray[np.float64]:
        """Return the LLRs of the instanton times `scale`, in units of a clean bit's."""
        llr = _core.noise_to_llr(self.code.graph, self.channel, scale * self.instanton)
        return with_known_bits(self.code, llr)

    def is_equivalent(self, other: Instanton) -> bool:
        """Whether the two look the same from the Tanner graph, as symmetric images do."""
        return type(other) is type(self) and self._as_candidate.resembles(other._as_candidate)

    def error_law(self) -> str:
        """Say in words what this instanton means for the decoder's error rate."""
        return SEARCHABLE[self.channel].error_law(self.weight, self.trapping_set)

    def facts(self) -> dict[str, Any]:
        """Return the figures that tables and JSON show."""
        return {
            "weight": self.weight,
            "trapping_set": self.trapping_set,
            "is_end_point": self.is_end_point,
            "trial": self.trial,
        }

    def table(self) -> list[dict[str, Any]]:
        return [self.facts()]

    @cached_property
    def _as_candidate(self) -> _core.Candidate:
        """The result in the form in which the core compares results."""
        hashes = self._signature, self.family_signature
        return _core.Candidate.of_hashes(self.weight, self.kind == "cone vector", *hashes)

    @property
    def _scatter(self) -> float:
        """Entries of exactly half the largest are common, and must not count as more."""
        return 1e-6

    def _dense(self) -> NDArray[np.float64]:
        dense = np.zeros(self.code.n)
        dense[self._bits] = self._values
        return dense
