"""Which parts of a code a repair must leave alone."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..arguments import whole_number
from ..formats.binary_matrix import Integers
from .layout import Layout

#: Block columns, as numbers or text such as "18-23", and single blocks as (row, column) or "2:5".
Frozen = int | str | Iterable[Any]

_PART = re.compile(r"(?:([0-9]{1,9}):)?([0-9]{1,9})(?:-([0-9]{1,9}))?")


def frozen_units(layout: Layout, frozen: Frozen | None) -> NDArray[np.bool_]:
    """Mark the units that the user has named, or by default those of the parity columns."""
    if frozen is None:
        return np.isin(layout.columns, layout.column_of_bit[parity_bits(layout)])
    is_frozen = np.zeros(len(layout.start), bool)
    rows, columns = int(layout.rows.max()), int(layout.column_of_bit.max())
    row_name, column_name = ("block row", "block column") if layout.size > 1 else ("check", "bit")
    for row, first, last in _parts(frozen):
        low, high = (
            whole_number(f"a frozen {column_name}", each, least=0, most=columns)
            for each in (first, last)
        )
        if low > high:
            raise ValueError(f"the frozen range {low}-{high} must rise")
        is_named = (low <= layout.columns) & (layout.columns <= high)
        if row is not None:
            is_named &= layout.rows == whole_number(f"a frozen {row_name}", row, least=0, most=rows)
        is_frozen |= is_named
    return is_frozen


def parity_bits(layout: Layout) -> Integers:
    """Return the bits that an encoder computes, as far as the code shows them."""
    code, matrix = layout.code, layout.code.H
    if code.information:
        return np.setdiff1d(np.arange(code.n), code.marked_bits["information"])
    if code.m >= code.n:
        return np.zeros(0, np.intp)
    last, first = np.arange(code.n - code.m, code.n), np.arange(code.m)
    if layout.size > 1:
        # Parity bits have the lower degrees, and come last unless that says otherwise.
        return first if matrix[:, first].nnz < matrix[:, last].nnz else last
    # Without circulants, only a triangle suggests an encoder that depends on certain columns.
    return next((bits for bits in (last, first) if _is_triangle(matrix[:, bits])), last[:0])


def _is_triangle(square: sparse.csr_array) -> bool:
    is_one_sided = not (sparse.triu(square, 1).nnz and sparse.tril(square, -1).nnz)
    return bool(is_one_sided and square.diagonal().all())


def _parts(frozen: object) -> Iterable[tuple[object, object, object]]:
    """Yield a row or None for all, and the first and last column."""
    if isinstance(frozen, str):
        for part in frozen.replace(",", " ").split() if frozen.strip().lower() != "none" else ():
            if not (match := _PART.fullmatch(part)):
                raise ValueError(
                    f"cannot read {part[:40]!r} as frozen: expected block columns such as 18-23, "
                    "single blocks as ROW:COLUMN, or none"
                )
            yield int(match[1]) if match[1] else None, int(match[2]), int(match[3] or match[2])
    elif isinstance(frozen, Iterable):
        for item in frozen.tolist() if isinstance(frozen, np.ndarray) else frozen:
            if isinstance(item, tuple | list) and len(item) == 2:
                yield item[0], item[1], item[1]
            else:
                yield from _parts(item)
    else:
        yield None, frozen, frozen
