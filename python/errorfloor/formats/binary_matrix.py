"""Parity-check matrices in one canonical form: compressed rows of ones, with sorted indices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from .limits import check_size

if TYPE_CHECKING:
    BinaryMatrix: TypeAlias = sparse.csr_array[np.uint8, tuple[int, int]]
    MatrixLike: TypeAlias = ArrayLike | sparse.sparray[Any, Any] | sparse.spmatrix[Any]
else:  # SciPy's classes take type arguments only in recent versions.
    BinaryMatrix = sparse.csr_array
    MatrixLike = Any

Integers: TypeAlias = NDArray[np.integer[Any]]


def binary_matrix(matrix: MatrixLike) -> BinaryMatrix:
    """Copy a sparse matrix, an array or nested lists into canonical form."""
    is_sparse: bool = sparse.issparse(matrix)
    source: Any = matrix if is_sparse else _as_array(matrix)
    if source.ndim != 2:
        raise ValueError(f"a parity-check matrix has two dimensions, but got shape {source.shape}")
    if source.dtype.kind not in "biufc":
        raise ValueError(f"a parity-check matrix holds 0 and 1, but got dtype {source.dtype}")
    check_size(*source.shape)
    if is_sparse:
        entries = source.tocoo()
        return from_entries(source.shape, entries.row, entries.col, entries.data)
    check_size(source.shape[0], source.shape[1], int(np.count_nonzero(source)))
    rows, columns = np.nonzero(source)
    return from_entries(source.shape, rows, columns, source[rows, columns])


def from_entries(
    shape: tuple[int, int], rows: Integers, columns: Integers, values: NDArray[Any] | None = None
) -> BinaryMatrix:
    """Build the canonical matrix from 0-based positions; repeated positions add up."""
    check_size(*shape, len(rows))
    if values is None:
        values = np.ones(len(rows), np.int32)
    else:  # In a narrow type, repeated entries could wrap around or saturate to a valid value.
        values = values.astype(complex if values.dtype.kind == "c" else float)
    summed: Any = sparse.coo_array((values, (rows, columns)), shape=shape).tocsr()
    summed.eliminate_zeros()
    if (wrong := first_true(summed.data != 1)) is not None:
        row = np.searchsorted(summed.indptr, wrong, side="right") - 1
        raise ValueError(describe_non_binary(summed.data[wrong], int(row), summed.indices[wrong]))
    ones = np.ones(summed.nnz, np.uint8)
    return sparse.csr_array(
        (ones, summed.indices.astype(np.int32), summed.indptr.astype(np.int32)), shape=shape
    )


def from_compressed(
    shape: tuple[int, int], pointers: Integers, indices: Integers, values: NDArray[Any], axis: int
) -> sparse.coo_array[Any, tuple[int, int]]:
    """Unpack compressed rows (axis 0) or columns (axis 1) whose arrays may be damaged."""
    check_size(*shape, len(indices))
    pointers = pointers.astype(np.int64)  # Unsigned differences could not be negative.
    lengths = np.diff(pointers)
    if len(lengths) != shape[axis] or pointers[0] != 0 or (lengths < 0).any():
        raise ValueError("the index pointers of the sparse matrix are damaged")
    count = int(pointers[-1])
    if count > min(len(indices), len(values)):
        raise ValueError(f"the sparse matrix announces {count} entries but holds fewer")
    major, minor = np.repeat(np.arange(shape[axis]), lengths), indices[:count]
    position = (minor, major) if axis else (major, minor)
    return sparse.coo_array((values[:count].astype(np.result_type(values, float)), position), shape)


def entry_rows(matrix: BinaryMatrix) -> Integers:
    """Return the row of each stored entry, to go with ``matrix.indices``."""
    return np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))


def first_true(mask: NDArray[np.bool_]) -> int | None:
    """Return the flat position of the first true element, if there is one."""
    return int(mask.argmax()) if mask.any() else None


def first_repeat(keys: Integers) -> int | None:
    """Return the position of a key that also stands earlier, if there is one."""
    order = np.argsort(keys, kind="stable")
    repeat = first_true(np.diff(keys[order]) == 0)
    return None if repeat is None else int(order[repeat + 1])


def describe_non_binary(value: complex, row: int, column: int) -> str:
    """Return the error message for an entry that is neither 0 nor 1."""
    return (
        f"the entry in row {row}, column {column} (counted from 0) is {value:.15g}, "
        "but a binary parity-check matrix holds only 0 and 1"
    )


def _as_array(matrix: object) -> NDArray[Any]:
    try:
        array = np.asarray(matrix)
        return array.astype(float) if array.dtype == object and array.ndim == 2 else array
    except (ValueError, TypeError, OverflowError) as error:
        raise ValueError("a parity-check matrix needs rows of numbers, all equally long") from error
