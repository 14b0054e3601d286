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

_MOST_NAMES_SHOWN = 20


@dataclass(frozen=True)
class Variable:
    """A numeric array, dense or sparse, whose content is read only if it is needed."""

    shape: tuple[int, ...]
    load: Callable[[], Any]


def read_variable(variables: Mapping[str, Variable], options: ReadOptions) -> StoredMatrix:
    """Read the array that the user named, or else the only one that can be meant."""
    name, notices = options.variable, []
    if name is None:
        matrices = _matrices(variables)
        fitting = matrices
        if len(matrices) > 1:
            fitting = [n for n in matrices if _may_be_meant(variables[n], options.lifting)]
            notices = [
                f"took {n!r} among its matrices; variable= (--variable) overrules" for n in fitting
            ]
        if len(fitting) > 1 or (matrices and not fitting):
            raise ValueError(
                "the file holds several matrices; choose one with variable= (--variable): "
                + _listing(variables, matrices)
            )
        if not fitting:
            raise ValueError(f"the file holds no matrix; its arrays are {_listing(variables)}")
        name = fitting[0]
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


def _matrices(variables: Mapping[str, Variable]) -> list[str]:
    """Name the 2-D arrays; MATLAB's vectors count only where there is nothing else."""
    shapes = {name: v.shape for name, v in variables.items() if len(v.shape) == 2}
    for counts in (lambda shape: min(shape) > 1, lambda shape: prod(shape) > 1):
        if names := [name for name, shape in shapes.items() if counts(shape)]:
            return names
    return []


def _may_be_meant(variable: Variable, lifting: int | None) -> bool:
    try:
        array = variable.load()
    except ValueError:
        return True  # Passing over a damaged H would silently leave its G.
    return _is_binary(array if isinstance(array, np.ndarray) else array.data) == (lifting is None)


def _is_binary(values: Any) -> bool:
    return bool(np.all((values == 0) | (values == 1)))


def _listing(variables: Mapping[str, Variable], names: list[str] | None = None) -> str:
    names = list(variables) if names is None else names
    shown = [
        f"{name!r} ({'x'.join(map(str, variables[name].shape)) or 'scalar'})"
        for name in names[:_MOST_NAMES_SHOWN]
    ]
    rest = f" and {len(names) - len(shown)} more" if len(names) > len(shown) else ""
    return ", ".join(shown) + rest or "none"
