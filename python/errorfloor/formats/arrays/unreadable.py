"""Entries that could be the matrix but cannot be read as one.

Every reader lists these beside its arrays. If it dropped them, a file with an unreadable H would
silently give the generator matrix next to it.
"""

from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from .variables import Variable

COMPLEX = "it holds complex numbers"
_CLASSES_WITHOUT_MATRICES = ("string", "datetime", "duration", "function_handle")
# Zero bytes belong to wide characters.
_CHARACTERS_OF_BITS = tuple(b"01 \0")


def unreadable(reason: str, shape: tuple[int, ...] | None = None) -> Variable:
    """Return a variable that gives the reason as a `ValueError` when it is loaded."""

    def refuse() -> NoReturn:
        raise ValueError(reason)

    return Variable(shape, refuse)


def object_variable(class_name: str) -> Variable | None:
    """Stand for an object, unless its class cannot hold a matrix."""
    if class_name in _CLASSES_WITHOUT_MATRICES:
        return None
    return unreadable(f"it is of type {class_name[:40]!r}; save the matrix as a plain array")


def text_variable(shape: tuple[int, ...], characters: NDArray[Any]) -> Variable | None:
    """Stand for text if it is several rows of the digits 0 and 1, as MATLAB's dec2bin gives."""
    if len(shape) == 2 and min(shape) > 1 and np.isin(characters, _CHARACTERS_OF_BITS).all():
        return unreadable("it holds the digits 0 and 1 as text; save them as numbers", shape)
    return None
