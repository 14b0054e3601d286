"""Choosing the matrix among the named arrays of a MATLAB, Octave or NumPy file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from math import prod
from typing import Any

import numpy as np

from ..binary_matrix import binary_matrix
from ..circulants import expand
from ..stored import ReadOptions, StoredMatrix
from ..text.base_matrix import ASK_FOR_LIFTING, note_meaning_of_zero

# Far deeper than real files nest structs and cells, and far below Python's recursion limit.
DEEPEST_NESTING = 32
_MOST_NAMES_SHOWN = 20


@dataclass(frozen=True)
class Variable:
    """A named entry of a file, whose content is read only if it is needed.

    Attributes
    ----------
    shape
        None if it is unknown, as for an object that may hold a matrix of any size.
    load
        Returns a dense or sparse array, or raises a `ValueError` that says why it cannot.
    """

    shape: tuple[int, ...] | None
    load: Callable[[], Any]


def read_variable(variables: Mapping[str, Variable], options: ReadOptions) -> StoredMatrix:
    """Read the array that the user named, or else the only one that can be meant."""
    named = options.variable
    name, notices = _choose(variables, options.lifting) if named is None else (named, [])
    if name not in variables:
        raise ValueError(f"there is no array {name!r}; the file has {_listing(variables)}")
    try:
        stored = read_array(variables[name].load(), options.lifting)
    except ValueError as error:
        raise ValueError(f"variable {name!r}: {error}") from error
    return replace(stored, variable=name, notices=(*notices, *stored.notices))


def read_array(array: Any, lifting: int | None) -> StoredMatrix:
    """Take an array as the matrix itself or, given a lifting size, as its shifts."""
    if not isinstance(array, np.ndarray):  # Sparse, so it cannot hold a shift of 0.
        return StoredMatrix(binary_matrix(array))
    if lifting is not None:
        return note_meaning_of_zero(expand(array, lifting), array)
    try:
        return StoredMatrix(binary_matrix(array))
    except ValueError as error:
        if array.ndim != 2 or array.dtype.kind not in "iuf" or _is_binary(array):
            raise
        raise ValueError(f"{error}; if this is a base matrix, {ASK_FOR_LIFTING}") from error


def could_be_matrix(name: str, variable: Variable) -> bool:
    """Tell a matrix, a stack of matrices or an unknown object from a scalar or a vector.

    A vector called H is a matrix of one row.
    """
    if variable.shape is None:
        return True
    long_axes = sum(size > 1 for size in variable.shape)
    return 0 not in variable.shape and long_axes >= (1 if _is_called_h(name) else 2)


def _choose(variables: Mapping[str, Variable], lifting: int | None) -> tuple[str, list[str]]:
    """Return the name of the matrix, with a notice if there were others."""
    candidates = _candidates(variables)
    if not candidates:
        raise ValueError(f"the file holds no matrix; its arrays are {_listing(variables)}")
    if len(candidates) == 1:
        return candidates[0], []
    fitting: list[str] = []
    unread: list[str] = []
    for name in candidates:
        try:
            array = variables[name].load()
        except ValueError:
            unread.append(name)
        else:
            if _fits(array, lifting):
                (fitting if array.ndim == 2 else unread).append(name)
    # What cannot be read may be the parity-check matrix, unless another array is called H.
    possible, remark = fitting + unread, ""
    if unread and len(fitting) == 1 and list(filter(_is_called_h, possible)) == fitting:
        possible, remark = fitting, f", and could not read {_listing(variables, unread)}"
    if len(possible) != 1:
        raise ValueError(
            "the file holds several matrices; choose one with variable= (--variable): "
            + _listing(variables, candidates)
        )
    notice = f"took {possible[0]!r} among its matrices{remark}; variable= (--variable) overrules"
    return possible[0], [notice]


def _candidates(variables: Mapping[str, Variable]) -> list[str]:
    """Name what could be the matrix. MATLAB's vectors count only where there is no 2-D matrix."""
    names = [name for name, variable in variables.items() if could_be_matrix(name, variable)]
    flat = {name: v.shape for name, v in variables.items() if v.shape and len(v.shape) == 2}
    if flat.keys().isdisjoint(names):
        names += [name for name, shape in flat.items() if prod(shape) > 1]
    return names


def _is_called_h(name: str) -> bool:
    return name.rpartition(".")[2] == "H"


def _fits(array: Any, lifting: int | None) -> bool:
    """Without a lifting size we look for 0 and 1, and with one for shifts."""
    return _is_binary(array if isinstance(array, np.ndarray) else array.data) == (lifting is None)


def _is_binary(values: Any) -> bool:
    return bool(np.all((values == 0) | (values == 1)))


def _listing(variables: Mapping[str, Variable], names: list[str] | None = None) -> str:
    names = list(variables) if names is None else names
    shown = [f"{name!r} ({_size(variables[name])})" for name in names[:_MOST_NAMES_SHOWN]]
    rest = f" and {len(names) - len(shown)} more" if len(names) > len(shown) else ""
    return ", ".join(shown) + rest or "none"


def _size(variable: Variable) -> str:
    if variable.shape is None:
        return "unreadable"
    return "x".join(map(str, variable.shape)) or "scalar"
