"""The arrays of `scipy.sparse.save_npz`, checked before SciPy's compiled code sees them."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..binary_matrix import from_compressed
from ..limits import check_size
from .unreadable import unreadable
from .variables import Variable

# SciPy gives the matrix no name, but it needs one if other matrices lie beside it.
SPARSE_NAME = "sparse"
_PARTS = ("format", "shape", "data", "indices", "indptr", "row", "col", "coords", "offsets")
_POINTERS_OR_ROWS = re.compile(r"(.*?)(indptr|rows?)(.*)")
_INTEGERS, _NUMBERS = "iu", "biufc"


def is_sparse_archive(arrays: Mapping[str, Variable]) -> bool:
    """Tell the parts of one sparse matrix from a collection of dense arrays."""
    return {"shape", "data"} <= arrays.keys() and bool({"format", "indptr"} & arrays.keys())


def with_sparse_matrices(arrays: Mapping[str, Variable]) -> dict[str, Variable]:
    """Replace the parts of SciPy's sparse matrix by one variable, and mark those of any other."""
    if not is_sparse_archive(arrays):
        return {name: _marked(name, arrays) for name in arrays}
    others = {name: _marked(name, arrays) for name in arrays if name not in _PARTS}
    if SPARSE_NAME in others:
        others[f"{SPARSE_NAME}.npy"] = others.pop(SPARSE_NAME)
    sizes = arrays["shape"].load()
    # An unknown shape keeps a damaged matrix, or one of a single row, among the choices.
    is_matrix = sizes.dtype.kind in _INTEGERS and sizes.shape == (2,) and sizes.min() > 1
    shape = tuple(sizes.tolist()) if is_matrix else None
    return {SPARSE_NAME: Variable(shape, partial(assemble_sparse, arrays)), **others}


def _marked(name: str, arrays: Mapping[str, Variable]) -> Variable:
    """Recognise ``H_indptr``, or ``H_row`` beside ``H_col``, as a sparse matrix saved by hand."""
    variable, match = arrays[name], _POINTERS_OR_ROWS.fullmatch(name)
    if not match or variable.shape is None or len(variable.shape) != 1:
        return variable
    if match[2] == "indptr" or match[1] + match[2].replace("row", "col") + match[3] in arrays:
        return unreadable("it is part of a sparse matrix; save that with scipy.sparse.save_npz")
    return variable


def assemble_sparse(arrays: Mapping[str, Variable]) -> Any:
    """Return the matrix as a `coo_array`, whose constructor checks every index."""

    def part(name: str, kinds: str, dimensions: int) -> NDArray[Any]:
        if name not in arrays:
            raise ValueError(f"the sparse matrix lacks its array {name!r}")
        array: NDArray[Any] = arrays[name].load()
        if array.dtype.kind not in kinds or array.ndim != dimensions:
            raise ValueError(f"the array {name!r} cannot be {array.dtype} of shape {array.shape}")
        return array.astype(np.result_type(array, float)) if name == "data" else array

    sizes = part("shape", _INTEGERS, 1).tolist()
    if len(sizes) != 2:
        raise ValueError(f"a parity-check matrix has two dimensions, but got shape {sizes}")
    shape = (sizes[0], sizes[1])
    check_size(*shape)
    if "format" in arrays or shape[0] == shape[1]:
        layout = part("format", "SU", 0).astype(str).item()
    else:  # Saved by hand with numpy.savez; the number of pointers tells rows from columns.
        layout = "csr" if len(part("indptr", _INTEGERS, 1)) == shape[0] + 1 else "csc"
    if layout in ("csr", "csc"):
        pointers, indices = part("indptr", _INTEGERS, 1), part("indices", _INTEGERS, 1)
        values = part("data", _NUMBERS, 1)
        return from_compressed(shape, pointers, indices, values, axis=int(layout == "csc"))
    if layout == "coo":
        if "coords" in arrays:
            rows, columns = part("coords", _INTEGERS, 2)
        else:
            rows, columns = part("row", _INTEGERS, 1), part("col", _INTEGERS, 1)
        return sparse.coo_array((part("data", _NUMBERS, 1), (rows, columns)), shape)
    if layout == "dia":
        return _from_diagonals(shape, part("offsets", _INTEGERS, 1), part("data", _NUMBERS, 2))
    if layout == "bsr":
        pointers, indices = part("indptr", _INTEGERS, 1), part("indices", _INTEGERS, 1)
        return _from_blocks(shape, pointers, indices, part("data", _NUMBERS, 3))
    raise ValueError(f"the sparse layout {layout!r} is none of csr, csc, coo, dia and bsr")


def _from_diagonals(shape: tuple[int, int], offsets: NDArray[Any], values: NDArray[Any]) -> Any:
    if len(offsets) != len(values):
        raise ValueError(f"there are {len(offsets)} offsets for {len(values)} diagonals")
    diagonals, columns = np.nonzero(values)
    rows = columns - offsets.astype(np.int64)[diagonals]
    inside = (rows >= 0) & (rows < shape[0]) & (columns < shape[1])
    entries = values[diagonals, columns][inside]
    return sparse.coo_array((entries, (rows[inside], columns[inside])), shape)


def _from_blocks(
    shape: tuple[int, int], pointers: NDArray[Any], indices: NDArray[Any], values: NDArray[Any]
) -> Any:
    count, height, width = values.shape
    if not height or not width or shape[0] % height or shape[1] % width:
        raise ValueError(f"blocks of {height}x{width} do not tile a matrix of shape {shape}")
    grid = (shape[0] // height, shape[1] // width)
    blocks = from_compressed(grid, pointers, indices, np.ones(min(count, len(indices))), axis=0)
    block, down, across = np.nonzero(values[: blocks.nnz])
    position = (blocks.row[block] * height + down, blocks.col[block] * width + across)
    return sparse.coo_array((values[block, down, across], position), shape)
