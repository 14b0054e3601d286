"""Operating points as people type them, such as ``2,3,4`` or ``2:6:0.5``."""

import math

# More than any curve needs, so a mistyped step is refused at once.
_MOST_POINTS = 1000


def parse_points(flag: str, text: str) -> list[float]:
    try:
        return [point for part in text.replace(",", " ").split() for point in _expand(part)]
    except (ValueError, ArithmeticError):
        raise ValueError(
            f"{flag} must list numbers, such as 2,3,4, or first:last:step, such as 2:6:0.5, "
            f"with at most {_MOST_POINTS} steps; not {text!r}"
        ) from None


def _expand(part: str) -> list[float]:
    if ":" not in part:
        return [float(part)]
    first, last, step = map(float, part.split(":"))
    if not 0 <= (steps := math.floor((last - first) / step + 1e-9)) <= _MOST_POINTS:
        raise ValueError
    # Rounded, so that a step lands on the same point as the number typed out.
    return [float(f"{round(first + index * step, 15):.12g}") for index in range(steps + 1)]
