"""Checks on the parameters of constructions."""

from math import isqrt
from numbers import Integral

from ...formats.limits import MAX_BITS


def whole_number(name: str, value: object, least: int, most: int = MAX_BITS) -> int:
    """Return `value` as a Python integer, or say which range the parameter has."""
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= most
    ):
        raise ValueError(f"{name} must be a whole number from {least} to {most}, but got {value!r}")
    return int(value)


def smallest_factor(number: int) -> int:
    """Return the smallest prime that divides a number above 1."""
    return next((d for d in range(2, isqrt(number) + 1) if number % d == 0), number)


def odd_prime(name: str, value: object) -> int:
    """Return `value` if it is an odd prime."""
    number = whole_number(name, value, 0)
    if number < 3 or smallest_factor(number) != number:
        raise ValueError(f"{name} must be an odd prime such as 7 or 11, but got {number}")
    return number
