"""The permutations that make all symmetric images of a vector."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._core import check_stop
from ...channels import Floats

# Weighing a frame costs one product per image, and the permutations take 64 MB or so at most.
_MOST_IMAGES = 6000
_MOST_ENTRIES = 2**25


def most_images(length: int) -> int:
    """Return how many images of one vector are worth their time and memory."""
    return max(1, min(_MOST_IMAGES, _MOST_ENTRIES // length))


@dataclass(frozen=True)
class Orbit:
    """A few bytes that travel to a worker, which makes the permutations once and keeps them."""

    _generators: bytes
    _labels: bytes

    @classmethod
    def of(cls, vector: Floats, generators: NDArray[np.int32]) -> Orbit:
        labels = np.unique(np.round(vector / vector.max(), 7), return_inverse=True)[1]
        return cls(generators.astype(np.int32).tobytes(), labels.astype(np.int32).tobytes())

    @classmethod
    def trivial(cls, length: int) -> Orbit:
        return cls.of(np.ones(length), np.empty((0, length), np.int32))

    @property
    def permutations(self) -> NDArray[Any]:
        """One per row, so that ``vector[permutations]`` lists the images."""
        return _enumerate(self._generators, self._labels)[0]

    @property
    def is_complete(self) -> bool:
        """False if there are more images than `most_images`."""
        return _enumerate(self._generators, self._labels)[1]

    def __len__(self) -> int:
        return len(self.permutations)

    def products(self, vector: Floats, frames: NDArray[np.float32]) -> NDArray[np.float32]:
        """Return the product of each image, by row, with each frame, by column."""
        check_stop()
        return np.asarray(vector.astype(np.float32)[self.permutations] @ frames.T)


@lru_cache(maxsize=256)
def _enumerate(generator_bytes: bytes, label_bytes: bytes) -> tuple[NDArray[Any], bool]:
    labels = np.frombuffer(label_bytes, np.int32)
    generators = np.frombuffer(generator_bytes, np.int32).reshape(-1, len(labels))
    index_type = np.min_scalar_type(len(labels))
    labels = labels.astype(index_type)
    found = [np.arange(len(labels), dtype=index_type)]
    seen = {labels.tobytes()}
    for permutation in found:
        check_stop()
        for image in permutation[generators]:
            if (key := labels[image].tobytes()) not in seen:
                if len(found) == most_images(len(labels)):
                    return np.array(found), False
                seen.add(key)
                found.append(image.copy())
    return np.array(found), True
