"""Checks of the options that users pass, with errors that name the option."""

from __future__ import annotations

import math
import numbers
from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike, NDArray


def whole_number(name: str, value: object, *, least: int = 1, most: int = 2**31 - 1) -> int:
    """Return the value as an int. A float such as ``1e6`` counts if it is whole."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        number = int(value) if isinstance(value, numbers.Integral) else float(value)
        if least <= number <= most and number == int(number):
            return int(number)
    raise ValueError(f"{name} must be a whole number from {least} to {most:,}, not {value!r}")


def positive_number(name: str, value: object) -> float:
    """Return the value as a finite float above zero."""
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if is_number and 0 < (number := float(value)) < math.inf:  # type: ignore[arg-type]
        return number
    raise ValueError(f"{name} must be a finite number above 0, not {value!r}")


def switch(name: str, value: object) -> bool:
    """Return the value, which must be True or False."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    raise ValueError(f"{name} must be True or False, not {value!r}")


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """Return the value, which must be among the choices."""
    if isinstance(value, str) and value in choices:
        return value
    raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def real_array(name: str, values: ArrayLike) -> NDArray[np.float64]:
    """Return the values as floats, refusing complex numbers and text."""
    try:
        array = np.asarray(values)
        if array.dtype.kind in "biufO":
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be a rectangular array of real numbers")
