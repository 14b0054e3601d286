"""Small patterns of noise, and their images under a code's symmetries."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import _core
from ...codes import Code
from ...codes.information import counted_bits
from ...codes.places import places_of
from ...enumeration.bit_group import BitGroup
from ..pickling import PickledByFields

# Weighing a frame takes a step for each bit of each image, so one structure has a limit on those.
_MOST_ENTRIES = 400_000
# Noise below this share of a pattern's largest hardly matters, but takes as long to weigh.
_LEAST_HEIGHT = 0.06
# Heights are rounded to so many steps, so that patterns that are nearly the same are one.
_HEIGHT_STEPS = 50
# The kind of a place in a circulant from which rate matching has removed the bit.
_ABSENT = -1


@dataclass(frozen=True, slots=True)
class Structure:
    """Some bits in ascending order, and the noise on each as a share of the largest."""

    bits: tuple[int, ...]
    heights: tuple[float, ...]

    @classmethod
    def of_set(cls, bits: Iterable[int]) -> Structure:
        ordered = tuple(sorted(bits))
        return cls(ordered, (1.0,) * len(ordered))

    @classmethod
    def of_vector(cls, bits: ArrayLike, values: ArrayLike) -> Structure:
        heights = np.round(np.divide(values, np.max(values)) * _HEIGHT_STEPS) / _HEIGHT_STEPS
        kept = heights >= _LEAST_HEIGHT
        return cls(tuple(np.asarray(bits)[kept].tolist()), tuple(heights[kept].tolist()))


class Orbit(NamedTuple):
    """A structure's images, one per row, as positions among the transmitted bits."""

    images: NDArray[np.int32]
    #: A hash that the structure shares with its images.
    key: int
    is_complete: bool


@dataclass(frozen=True, eq=False)
class Symmetries(PickledByFields):
    """Permutations under which a structure stays about as harmful.

    They only choose where to sample, so they need not be exact. DVB's codes and 5G's blocks have no
    exact symmetry, but the shifts of their circulants are nearly one.
    """

    code: Code
    errors_in: str
    #: The permutations move places, and this is the place of each bit.
    places: NDArray[np.intp]
    generators: NDArray[np.int32]

    @classmethod
    def of(cls, code: Code, errors_in: str, group: BitGroup) -> Symmetries:
        found = places_of(code)
        if found is None or np.log(found.size) < group.log_order + 0.1:
            return cls(code, errors_in, np.arange(code.n), group.generators)
        columns = found.of_bits.max() // found.size + 1
        places = np.arange(columns * found.size, dtype=np.int32).reshape(columns, found.size)
        return cls(code, errors_in, found.of_bits, np.roll(places, -1, axis=1).reshape(1, -1))

    def orbit(self, structure: Structure) -> Orbit:
        places = self.places[list(structure.bits)]
        labels = np.round(np.multiply(structure.heights, _HEIGHT_STEPS))
        images, key, is_complete = self._finder.images_of(
            places, labels, _MOST_ENTRIES // len(places)
        )
        return Orbit(self._positions[images[:, self._positions[places] >= 0]], key, is_complete)

    def sent_part(self, structure: Structure) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        """Return the positions of its transmitted bits, and their heights."""
        positions = self._positions[self.places[list(structure.bits)]]
        return positions[positions >= 0], np.array(structure.heights)[positions >= 0]

    @cached_property
    def _positions(self) -> NDArray[np.int32]:
        positions = np.full(self.generators.shape[1], -1, np.int32)
        positions[self.places[self.code.transmitted]] = np.arange(len(self.code.transmitted))
        return positions

    @cached_property
    def _finder(self) -> _core.ImageFinder:
        """An image must keep each bit's kind: whether it is sent, and whether its errors count."""
        kinds = np.full(self.generators.shape[1], _ABSENT)
        kinds[self.places] = 0
        kinds[self.places[self.code.transmitted]] += 1
        kinds[self.places[counted_bits(self.code, self.errors_in)]] += 2
        kinds[self.places[list(self.code.shortened)]] = _ABSENT
        return _core.ImageFinder(self.generators, kinds)


class Candidate(NamedTuple):
    """A structure that may guide the sampling, with the figures of its `Orbit`."""

    structure: Structure
    key: int
    images: int
    is_complete: bool


def candidates_of(symmetries: Symmetries, structures: Iterable[Structure]) -> list[Candidate]:
    """Return one candidate for each class. No noise can reach a structure that is not sent."""
    found: dict[int, Candidate] = {}
    for structure in dict.fromkeys(structures):
        images, key, is_complete = symmetries.orbit(structure)
        if images.size:
            found.setdefault(key, Candidate(structure, key, len(images), is_complete))
    return list(found.values())
