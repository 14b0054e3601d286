"""MATLAB's binary files, by version.

`scipy.io.loadmat` trusts the sizes and type codes in a file and can crash the interpreter on a
damaged one, so the little that a matrix needs is read here.
"""

import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..limits import check_size
from ..stored import ReadOptions, StoredMatrix
from .matlab5 import byte_order, parse_version5
from .matlab73 import SAVE_AGAIN, parse_version73
from .pages import with_pages
from .unreadable import COMPLEX, text_variable, unreadable
from .variables import Variable, read_variable

_HDF5_MAGIC = b"\x89HDF\r\n\x1a\n"
# Version 7.3 puts a header of this many bytes before the HDF5 file.
_HDF5_OFFSET = 512
_VERSION4_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")
_VERSION4_HEADER = 20
_TEXT, _SPARSE = 1, 2


def is_matlab(data: bytes) -> bool:
    """Recognise the binary files of MATLAB and Octave."""
    return (
        data.startswith((b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT", b"Octave-1-", _HDF5_MAGIC))
        or data.startswith(_HDF5_MAGIC, _HDF5_OFFSET)
        or byte_order(data) is not None
        or _version4_header(data, 0) is not None
    )


def read_matlab(data: bytes, options: ReadOptions, layout: str | None = None) -> StoredMatrix:
    """Read a MAT-file of version 4, 5 to 7, or 7.3."""
    if data.startswith((b"Octave-1-", _HDF5_MAGIC)):
        raise ValueError(f"plain HDF5 and Octave's own binary format are not read; {SAVE_AGAIN}")
    if data.startswith(_HDF5_MAGIC, _HDF5_OFFSET):
        variables = parse_version73(data)
    else:
        is_version4 = _version4_header(data, 0) is not None
        variables = _parse_version4(data) if is_version4 else parse_version5(data)
    return read_variable(with_pages(variables, layout, is_matlab=True), options, layout)


def _version4_header(
    data: bytes, start: int
) -> tuple[np.dtype[Any], int, int, int, int, int] | None:
    """Return dtype, kind, rows, columns, parts per number and name length, if they are sound."""
    if len(data) < start + _VERSION4_HEADER:
        return None
    for machine, order in enumerate("<>"):
        code, rows, columns, imaginary, name_length = struct.unpack_from(f"{order}5I", data, start)
        # The code's decimal digits are the byte order, 0, the type of the numbers, and the kind.
        precision, kind = divmod(code - 1000 * machine, 10)
        if (
            0 <= precision < len(_VERSION4_TYPES)
            and kind <= _SPARSE
            and imaginary <= 1
            and 1 < name_length < 256
        ):
            dtype = np.dtype(order + _VERSION4_TYPES[precision])
            return dtype, kind, rows, columns, 1 + imaginary, name_length
    return None


def _parse_version4(data: bytes) -> dict[str, Variable]:
    variables, start = {}, 0
    while start < len(data):
        if (header := _version4_header(data, start)) is None:
            raise ValueError(f"the variable at byte {start} is damaged or ends early")
        dtype, kind, rows, columns, parts, name_length = header
        first = start + _VERSION4_HEADER + name_length
        name = data[first - name_length : first - 1].decode("latin-1")
        start = first + rows * columns * parts * dtype.itemsize
        if start > len(data):
            raise ValueError(f"the file ends early, within the variable {name!r}")
        array = np.frombuffer(data, dtype, rows * columns, first).reshape(columns, rows).T
        if array.size and (variable := _version4_variable(array, kind, is_complex=parts == 2)):
            variables[name] = variable
    return variables


def _version4_variable(array: NDArray[Any], kind: int, *, is_complex: bool) -> Variable | None:
    if kind == _TEXT:
        return text_variable(array.shape, array)
    matrix = array
    if kind == _SPARSE:
        if array.shape[1] == 4:  # The fourth column holds the imaginary parts.
            array, is_complex = array[:, :3], True
        matrix = _from_triplets(array)
    if is_complex:
        return unreadable(COMPLEX, matrix.shape)
    return Variable(matrix.shape, lambda: matrix)


def _from_triplets(triplets: NDArray[Any]) -> Any:
    """Read rows of (row, column, value), counted from 1, of which the last gives the shape."""
    if triplets.shape[1] != 3 or not ((triplets[:, :2] >= 0) & (triplets[:, :2] < 2**31)).all():
        raise ValueError("a sparse variable is damaged")
    rows, columns = triplets[:, :2].astype(np.int64).T
    shape = (int(rows[-1]), int(columns[-1]))
    check_size(*shape)
    values = triplets[:-1, 2].astype(float)
    return sparse.coo_array((values, (rows[:-1] - 1, columns[:-1] - 1)), shape)
