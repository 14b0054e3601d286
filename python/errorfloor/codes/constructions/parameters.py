"""Checks on the parameters of constructions."""

from math import isqrt

from ...arguments import whole_number
from ...formats.limits import MAX_BITS


def smallest_factor(number: int) -> int:
    """Return the smallest prime that divides a number above 1."""
    return next((d for d in range(2, isqrt(number) + 1) if number % d == 0), number)


def odd_prime(name: str, value: object) -> int:
    """Return `value` if it is an odd prime."""
    number = whole_number(name, value, least=0, most=MAX_BITS)
    if number < 3 or smallest_factor(number) != number:
        raise ValueError(f"{name} must be an odd prime such as 7 or 11, but got {number}")
    return number
