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
# Weighing an image takes as long as its bits and so many more would.
_ENTRIES_PER_IMAGE = 4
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
    exact symmetry, but the shifts of their circulants are nearly one. They may move information
    bits to parity bits, since the searches list only one structure for all its images.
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
        images, key, is_complete = self._images(structure)
        return Orbit(self._positions[images[:, self._positions[images[0]] >= 0]], key, is_complete)

    def counted_image(self, structure: Structure) -> Structure:
        """Return an image with a bit whose errors count, if any. Another would seem harmless."""
        if self._is_counted[self.places[list(structure.bits)]].any():
            return structure
        images = self._images(structure)[0]
        bit_at = np.zeros(len(self._is_counted), np.intp)
        bit_at[self.places] = np.arange(self.code.n)
        bits = bit_at[images[self._is_counted[images].sum(axis=1).argmax()]]
        return Structure.of_vector(np.sort(bits), np.array(structure.heights)[np.argsort(bits)])

    def sent_part(self, structure: Structure) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        """Return the positions of its transmitted bits, and their heights."""
        positions = self._positions[self.places[list(structure.bits)]]
        return positions[positions >= 0], np.array(structure.heights)[positions >= 0]

    def _images(self, structure: Structure) -> tuple[NDArray[np.int32], int, bool]:
        """The images are places, and the structure itself comes first."""
        places = self.places[list(structure.bits)]
        labels = np.round(np.multiply(structure.heights, _HEIGHT_STEPS))
        return self._finder.images_of(places, labels, _MOST_ENTRIES // len(places))

    @cached_property
    def _is_counted(self) -> NDArray[np.bool_]:
        is_counted = np.zeros(self.generators.shape[1], bool)
        is_counted[self.places[counted_bits(self.code, self.errors_in)]] = True
        return is_counted

    @cached_property
    def _positions(self) -> NDArray[np.int32]:
        positions = np.full(self.generators.shape[1], -1, np.int32)
        positions[self.places[self.code.transmitted]] = np.arange(len(self.code.transmitted))
        return positions

    @cached_property
    def _finder(self) -> _core.ImageFinder:
        """An image must keep each bit's kind: whether it is sent, punctured or absent."""
        kinds = np.full(self.generators.shape[1], _ABSENT)
        kinds[self.places] = 0
        kinds[self.places[self.code.transmitted]] += 1
        kinds[self.places[list(self.code.shortened)]] = _ABSENT
        return _core.ImageFinder(self.generators, kinds)


class Candidate(NamedTuple):
    """A structure that may guide the sampling, with the figures of its `Orbit`."""

    structure: Structure
    key: int
    images: int
    is_complete: bool

    @property
    def entries(self) -> int:
        """The work that it adds to the weighing of a frame."""
        return self.images * (len(self.structure.bits) + _ENTRIES_PER_IMAGE)


def candidates_of(symmetries: Symmetries, structures: Iterable[Structure]) -> list[Candidate]:
    """Return one candidate for each class. No noise can reach a structure that is not sent."""
    found: dict[int, Candidate] = {}
    for structure in dict.fromkeys(structures):
        images, key, is_complete = symmetries.orbit(structure)
        if images.size:
            found.setdefault(key, Candidate(structure, key, len(images), is_complete))
    return list(found.values())
