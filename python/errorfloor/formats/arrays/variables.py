"""Choosing the matrix among the named arrays, pages, sheets or tables of a file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from math import prod
from typing import Any

import numpy as np

from ..names import format_option
from ..stored import ReadOptions, StoredMatrix
from .content import Written
from .content import read_array as read_array

# Far deeper than real files nest structs and cells, and far below Python's recursion limit.
DEEPEST_NESTING = 32
# Enough for all tables of a standard, such as the 21 of DVB-S2 with those of its successors.
_MOST_NAMES_SHOWN = 100


@dataclass(frozen=True)
class Variable:
    """A named entry of a file, whose content is read only if it is needed.

    Attributes
    ----------
    shape
        None if it is unknown, as for an object that may hold a matrix of any size.
    load
        Returns a dense or sparse array or a `Written` table, or raises a `ValueError` that says
        why it cannot.
    kind
        An "array" is judged by its shape and values. A "table" in text and a "page" of a stack
        could always be the matrix, and their values do not single them out.
    """

    shape: tuple[int, ...] | None
    load: Callable[[], Any]
    kind: str = "array"


def read_variable(
    variables: Mapping[str, Variable],
    options: ReadOptions,
    layout: str | None = None,
    hint: str = "",
) -> StoredMatrix:
    """Read the array that the user named, or else the only one that can be meant.

    The hint ends the message that asks the user to choose.
    """
    wants_binary = options.lifting is None and layout in (None, "dense")
    name, notices = options.variable, list[str]()
    if name is None:
        name, notices = _choose(variables, hint, wants_binary=wants_binary)
    if name not in variables:
        raise ValueError(f"there is no array {name!r}; the file has {_listing(variables)}")
    try:
        stored = read_array(variables[name].load(), options.lifting, layout)
    except ValueError as error:
        error.args = (f"variable {name!r}: {error}",)
        raise
    return replace(stored, variable=name, notices=(*notices, *stored.notices))


def could_be_matrix(name: str, variable: Variable) -> bool:
    """Tell a matrix, a stack of matrices or an unknown object from a scalar or a vector.

    A vector called H is a matrix of one row.
    """
    if variable.shape is None or variable.kind != "array":
        return True
    long_axes = sum(size > 1 for size in variable.shape)
    return 0 not in variable.shape and long_axes >= (1 if _is_called_h(name) else 2)


def _choose(
    variables: Mapping[str, Variable], hint: str, *, wants_binary: bool
) -> tuple[str, list[str]]:
    """Return the name of the matrix, with a notice if there were others."""
    candidates = _candidates(variables)
    if not candidates:
        raise ValueError(f"the file holds no matrix; its arrays are {_listing(variables)}")
    if len(candidates) == 1:
        return candidates[0], []
    fitting: list[str] = []
    unread: list[str] = []
    pages = [name for name in candidates if variables[name].kind == "page"]
    is_text = any(variables[name].kind == "table" for name in candidates)
    # In text, another table may be the matrix in a layout that its values do not show.
    for name in candidates if not is_text or any(map(_is_called_h, candidates)) else ():
        try:
            array = None if variables[name].kind == "page" else variables[name].load()
        except ValueError:
            unread.append(name)
        else:
            if array is not None and _fits(array, wants_binary=wants_binary):
                (fitting if getattr(array, "ndim", 2) == 2 else unread).append(name)
    # What cannot be read may be the parity-check matrix, unless another array is called H.
    possible, remark = fitting + unread + pages, ""
    if len(fitting) == 1 and list(filter(_is_called_h, possible)) == fitting:
        possible = fitting
        remark = f", and could not read {_listing(variables, unread)}" if unread else ""
    if len(possible) != 1 or (is_text and not _is_called_h(possible[0])):
        if pages:
            hint = (
                "; if the last axis holds the shifts of one block instead, "
                f"use {format_option('shift-lists')}"
            )
        raise ValueError(
            "the file holds several matrices; choose one with variable= (--variable): "
            + _listing(variables, candidates)
            + hint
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


def _fits(array: Any, *, wants_binary: bool) -> bool:
    """Look for 0 and 1, or else for the other whole numbers of shifts and indices."""
    if isinstance(array, Written):
        if isinstance(array.content, str):
            return True
        values = array.content.values
    else:
        values = array if isinstance(array, np.ndarray) else array.data
    if values.dtype.kind == "f" and (values % 1 > 0).any():
        return False
    return bool(np.all((values == 0) | (values == 1))) == wants_binary


def _listing(variables: Mapping[str, Variable], names: list[str] | None = None) -> str:
    names = list(variables) if names is None else names
    shown = [f"{name!r} ({_size(variables[name])})" for name in names[:_MOST_NAMES_SHOWN]]
    rest = f" and {len(names) - len(shown)} more" if len(names) > len(shown) else ""
    return ", ".join(shown) + rest or "none"


def _size(variable: Variable) -> str:
    if variable.shape is None:
        return "unreadable"
    return "x".join(map(str, variable.shape)) or "scalar"
