"""Counts the images of a vector from a group's generators, without asking igraph."""

from __future__ import annotations

import math
import time
from collections import deque

import numpy as np
from numpy.typing import NDArray

from ..constructions.parameters import smallest_factor

# Handling an image at all takes about as long as moving this many bits.
_BITS_PER_IMAGE = 500


def cyclic_orbit_size(levels: NDArray[np.int64], generator: NDArray[np.int32], order: int) -> int:
    """Return the least power of the generator that keeps the levels, which divides its order."""
    size = unfactored = order
    while unfactored > 1:
        prime = smallest_factor(unfactored)
        unfactored //= prime
        if np.array_equal(levels[_power(generator, size // prime)], levels):
            size //= prime
    return size


def orbit_work(levels: NDArray[np.int64], generators: NDArray[np.int32], order: int) -> int:
    """Bound the time of `orbit_size`, in bits moved."""
    return order * len(generators) * (len(_support(levels)) + _BITS_PER_IMAGE)


def orbit_size(
    levels: NDArray[np.int64], generators: NDArray[np.int32], deadline: float = math.inf
) -> int | None:
    """Visit every image, or give None at the deadline. Only a 64-bit hash of each is kept."""
    support = _support(levels)
    of_bit, of_level = np.random.default_rng(0).integers(0, 2**64, (2, len(levels)), np.uint64)
    factors = of_level[levels[support]]
    moves = list(generators.astype(np.intp))
    seen = {int(of_bit[support] @ factors)}
    pending = deque([support])
    while pending:
        if time.monotonic() > deadline:
            return None
        place = pending.popleft()
        for move in moves:
            image = move.take(place)
            if (key := int(of_bit.take(image) @ factors)) not in seen:
                seen.add(key)
                pending.append(image)
    return len(seen)


def _support(levels: NDArray[np.int64]) -> NDArray[np.intp]:
    """The bits of the commonest level need no following: they fill the places that are left."""
    return np.flatnonzero(levels != np.bincount(levels).argmax())


def _power(permutation: NDArray[np.int32], exponent: int) -> NDArray[np.int32]:
    result = np.arange(len(permutation), dtype=np.int32)
    while exponent:
        if exponent & 1:
            result = permutation[result]
        permutation, exponent = permutation[permutation], exponent >> 1
    return result
