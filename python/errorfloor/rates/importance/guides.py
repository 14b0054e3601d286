"""The known instantons, as a simulation uses and stores them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...channels import Floats
from ...codes.symmetry import symmetry_of
from ...records import Record, with_known_keys
from ...results import Instanton, Spectrum
from .blas import one_blas_thread
from .orbit import Orbit, most_images

# Every failing frame is weighed against each image, so the images are limited: those of all known
# instantons together, and of those that a mixture starts from.
_MOST_KNOWN_IMAGES = 100_000
_MOST_CHOSEN_IMAGES = 10_000
# A large group would otherwise use up the images on one or two instantons.
_FEWEST_CHOSEN = 8
# Instantons at a smaller angle than this cosine lead to the same failures.
_ALIKE = 0.9
# Beyond this cosine a second component would only repeat the first.
_NEARLY_EQUAL = 0.98
# A lowest weight that was reached only once or twice suggests that lower ones were missed.
_HITS_OF_A_SETTLED_SEARCH = 3
# A trial's weight is an estimate, so it counts as a hit up to this factor above the lowest.
_HIT_FACTOR = 1.01
_FLAGS = ("is_group_small", "bound_half_spaces", "is_exhaustive", "is_settled")


@dataclass(frozen=True, eq=False)
class Guides:
    """One instanton per symmetry class, lowest first, on the transmitted bits only."""

    instantons: Floats
    generators: NDArray[np.int32]
    #: Whether the group can be listed, so that all instantons share one list of permutations.
    is_group_small: bool
    #: The number of images of the lowest weight; 0 if the instantons are another decoder's.
    multiplicity: float
    #: Whether the decoder surely fails throughout each instanton's half-space.
    bound_half_spaces: bool
    #: Whether most trials of the search kept ending on these few.
    is_exhaustive: bool
    #: Whether the search came to its lowest weight several times.
    is_settled: bool

    @classmethod
    def from_spectrum(cls, spectrum: Spectrum, *, are_own: bool) -> Guides:
        code, found = spectrum.code, spectrum.lowest(len(spectrum.results))
        symmetry = symmetry_of(code)
        sent = code.transmitted
        lowest = [
            each for each in found if math.isclose(each.weight, found[0].weight, rel_tol=1e-7)
        ]
        counts = [each.multiplicity for each in lowest] if are_own else []
        # Structures that were added as they are say nothing about how the search went.
        searched = [each for each in found if each.is_end_point] or found
        hits = np.count_nonzero(spectrum.weights < _HIT_FACTOR * searched[0].weight)
        return cls(
            np.array([each.instanton[sent] for each in found]),
            np.searchsorted(sent, symmetry.generators[:, sent]).astype(np.int32),
            is_group_small=(symmetry.order or 1) <= most_images(len(sent)),
            multiplicity=float(min(sum(count or 1 for count in counts), 10**300)),
            bound_half_spaces=are_own and spectrum.kind == "search",
            is_exhaustive=_is_exhaustive(spectrum, searched),
            is_settled=bool(hits >= _HITS_OF_A_SETTLED_SEARCH),
        )

    @cached_property
    def orbits(self) -> list[Orbit]:
        """The orbits of the lowest instantons, as many of them as can be afforded."""
        unlike_bits = np.arange(1.0, self.instantons.shape[1] + 1)
        orbits: list[Orbit] = []
        images = 0
        for instanton in self.instantons:
            if images < _MOST_KNOWN_IMAGES:
                orbits.append(
                    Orbit.of(unlike_bits if self.is_group_small else instanton, self.generators)
                )
                images += len(orbits[-1])
        return orbits

    def choose(self) -> list[int]:
        """Pick low instantons that are unlike each other."""
        directions = self.instantons / np.linalg.norm(self.instantons, axis=1, keepdims=True)
        nearest = np.zeros(len(directions))
        chosen: list[int] = []
        images = 0
        # The first round spreads over the kinds of instanton; the second refines the lowest kinds.
        for alike, part in ((_ALIKE, 0.5), (_NEARLY_EQUAL, 1)):
            for index, orbit in enumerate(self.orbits):
                has_room = (
                    images < part * _MOST_CHOSEN_IMAGES or len(chosen) < part * _FEWEST_CHOSEN
                )
                if has_room and nearest[index] < alike:
                    chosen.append(index)
                    images += len(orbit)
                    with one_blas_thread():
                        cosines = orbit.products(directions[index], directions.astype(np.float32))
                    nearest = np.maximum(nearest, cosines.max(axis=0))
        return chosen

    def to_record(self) -> Record:
        supports = [np.flatnonzero(instanton) for instanton in self.instantons]
        return {
            "instantons": [
                {"bits": bits.tolist(), "values": instanton[bits].tolist()}
                for bits, instanton in zip(supports, self.instantons, strict=True)
            ],
            "generators": self.generators.tolist(),
            **{name: getattr(self, name) for name in ("multiplicity", *_FLAGS)},
        }

    @classmethod
    def from_record(cls, record: Record, length: int) -> Guides:
        instantons = np.zeros((len(record["instantons"]), length))
        for row, stored in zip(instantons, record["instantons"], strict=True):
            with_known_keys(stored, ("bits", "values"))
            row[stored["bits"]] = stored["values"]
        if len(instantons) == 0 or not instantons.any(axis=1).all():
            raise ValueError("an instanton is missing")
        generators = np.array(record["generators"], np.int32).reshape(-1, length)
        if (np.sort(generators, axis=1) != np.arange(length)).any():
            raise ValueError("a generator is not a permutation")
        flags = {name: bool(record[name]) for name in _FLAGS}
        return cls(instantons, generators, multiplicity=float(record["multiplicity"]), **flags)


def _is_exhaustive(spectrum: Spectrum, found: list[Instanton]) -> bool:
    """Whether far fewer results were found than could have been, and most trials ended on them."""
    has_room = len(found) < min(spectrum.runs[0]["keep"], spectrum.trials / 10)
    return has_room and bool(np.mean(spectrum.weights < 1.002 * found[-1].weight) > 0.5)
