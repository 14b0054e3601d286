"""From the content of one variable to the matrix."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..binary_matrix import binary_matrix
from ..circulants import expand
from ..stored import StoredMatrix
from ..text.base_matrix import ASK_FOR_LIFTING, note_meaning_of_zero
from ..text.layouts import read_proven, read_table, refuse_as_shifts, with_offers
from ..text.plain_text import read_plain_text
from ..text.table import Table


@dataclass(frozen=True)
class Written:
    """A table that a person wrote down: its numbers, or the text that starts on `first_line`."""

    content: Table | str
    first_line: int = 1
    notices: tuple[str, ...] = ()


def read_array(array: Any, lifting: int | None, layout: str | None = None) -> StoredMatrix:
    """Take an array as the matrix itself, as shifts given a lifting size, or in a named layout."""
    if isinstance(array, Written):
        if isinstance(array.content, str):
            stored = read_plain_text(array.content, layout, lifting, array.first_line)
        else:
            stored = read_table(array.content, layout, lifting)
        return replace(stored, notices=(*array.notices, *stored.notices))
    if not isinstance(array, np.ndarray):  # Sparse, so it cannot hold a shift of 0.
        return StoredMatrix(binary_matrix(array))
    if layout in ("base", "shift-lists") and lifting is None:
        raise ValueError(f"a base matrix does not say how large its blocks are: {ASK_FOR_LIFTING}")
    if layout not in (None, "dense", "base", "shift-lists"):
        if (table := _as_table(array)) is None:
            raise ValueError(f"the format {layout} needs a table of whole numbers")
        return read_table(table, layout, lifting)
    if lifting is not None and layout != "dense":
        if array.ndim != 2 and layout != "shift-lists":
            raise ValueError(f"shifts form a table of two dimensions, but got shape {array.shape}")
        if layout is None and (table := _as_table(array)):
            refuse_as_shifts(table, lifting)
        return note_meaning_of_zero(expand(array, lifting), array)
    try:
        return StoredMatrix(binary_matrix(array))
    except ValueError as error:
        if (table := _as_table(array)) is None or np.isin(array, (0, 1)).all():
            raise
        if layout is None and (proven := read_proven(table)):
            return proven
        advice = ValueError(f"{error}; if this is a base matrix, {ASK_FOR_LIFTING}")
        raise with_offers(advice, table, "base") from error


def _as_table(array: NDArray[Any]) -> Table | None:
    """Wrap a matrix of whole numbers; messages then count its rows as lines, from 1."""
    if array.ndim != 2 or not array.size or array.dtype.kind not in "iuf":
        return None
    is_whole = ((np.abs(array.astype(float)) < 2**31) & (array % 1 == 0)).all()
    return Table.of_array(array.astype(np.int32)) if is_whole else None
