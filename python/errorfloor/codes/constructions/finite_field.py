"""Small finite fields as tables, and the longest shift-register sequences over them."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from .parameters import smallest_factor


@dataclass(frozen=True)
class Field:
    """Addition and multiplication of the elements 0 to q - 1, where 0 and 1 are themselves."""

    add: list[list[int]]
    multiply: list[list[int]]


def finite_field(q: int) -> Field:
    """Build GF(q) for a prime power q."""
    p = smallest_factor(q)
    degree = round(np.log(q) / np.log(p))
    if p**degree != q:
        raise ValueError(f"q must be a prime power such as 4, 7 or 16, but got {q}")
    residues = np.arange(p)
    prime_field = Field(
        (np.add.outer(residues, residues) % p).tolist(), (np.outer(residues, residues) % p).tolist()
    )
    if degree == 1:
        return prime_field
    # The register's states are the powers of a primitive element, as vectors over GF(p).
    sequence = np.array(longest_sequence(prime_field, degree))
    places = p ** np.arange(degree)[::-1]
    powers = sum(np.roll(sequence, -index) * place for index, place in enumerate(places))
    logarithms = np.argsort(powers)
    multiply = np.zeros((q, q), int)
    multiply[1:, 1:] = np.take(powers, np.add.outer(logarithms, logarithms), mode="wrap")
    digits = np.arange(q)[:, None] // places % p
    return Field(((digits[:, None] + digits) % p @ places).tolist(), multiply.tolist())


def longest_sequence(field: Field, degree: int, *, projective: bool = False) -> list[int]:
    """Return one period of a recurrence that passes through every non-zero state.

    If `projective`, states that are multiples of each other count as one.
    """
    q = len(field.add)
    period = (q**degree - 1) // (q - 1 if projective else 1)
    cycles = (
        _cycle(field, taps[::-1], projective=projective)
        for taps in product(range(q), repeat=degree)
        if taps[-1]
    )
    return next(cycle for cycle in cycles if len(cycle) == period)


def _cycle(field: Field, taps: tuple[int, ...], *, projective: bool) -> list[int]:
    """Run from the state (0, ..., 0, 1) until it returns, as it must if ``taps[0]`` is not 0."""
    degree = len(taps)
    sequence = [0] * (degree - 1) + [1]
    while True:
        following = 0
        for tap, value in zip(taps, sequence[-degree:], strict=True):
            following = field.add[following][field.multiply[tap][value]]
        sequence.append(following)
        if (projective or following == 1) and not any(sequence[-degree:-1]):
            return sequence[:-degree]
