"""Operating points as people type them, such as ``2,3,4`` or ``2:6:0.5``."""

import math
import warnings
from contextlib import suppress

# More than any curve needs, so a mistyped step is refused at once.
_MOST_POINTS = 1000


def parse_points(flag: str, text: str) -> list[float]:
    parts = text.replace(",", " ").split()
    for part in parts:
        _check_order(flag, part)
    try:
        return [point for part in parts for point in _expand(part)]
    except (ValueError, ArithmeticError):
        raise ValueError(
            f"{flag} must list numbers, such as 2,3,4, or first:last:step, such as 2:6:0.5, "
            f"with at most {_MOST_POINTS} steps; not {text!r}"
        ) from None


def _check_order(flag: str, part: str) -> None:
    """Catch a range in MATLAB's order, first:step:last."""
    if part.count(":") != 2:
        return
    first, second, third = part.split(":")
    swapped = f"{first}:{third}:{second}"
    as_typed, as_swapped = _points_or_nothing(part), _points_or_nothing(swapped)
    advice = f"ranges are first:last:step, so for {first} to {third} by {second} write {swapped}"
    if len(as_typed) < 2 <= len(as_swapped):
        raise ValueError(f"{flag} {part} gives {'one' if as_typed else 'no'} point; {advice}")
    # Both orders can make sense. A range that ends exactly on its last number is the likelier.
    is_denser = len(as_swapped) > len(as_typed) > 1
    if is_denser and as_swapped[-1] == float(third) and as_typed[-1] != float(second):
        warnings.warn(f"{flag} {part} ends at {as_typed[-1]:g}; {advice}", stacklevel=2)


def _points_or_nothing(part: str) -> list[float]:
    with suppress(ValueError, ArithmeticError):
        return _expand(part)
    return []


def _expand(part: str) -> list[float]:
    if ":" not in part:
        return [float(part)]
    first, last, step = map(float, part.split(":"))
    if not 0 <= (steps := math.floor((last - first) / step + 1e-9)) <= _MOST_POINTS:
        raise ValueError
    # Rounded, so that a step lands on the same point as the number typed out.
    return [float(f"{round(first + index * step, 15):.12g}") for index in range(steps + 1)]
