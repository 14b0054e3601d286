"""NumPy's ``.npy`` and ``.npz``, and SciPy's sparse ``.npz``. Nothing is ever unpickled."""

import io
import warnings
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..bit_ranges import parse_bits
from ..stored import BIT_KEYWORDS, ReadOptions, StoredMatrix
from ..unpacking import open_archive
from .pages import with_pages
from .scipy_sparse import SPARSE_NAME, assemble_sparse, is_sparse_archive, with_sparse_matrices
from .unreadable import text_variable, unreadable
from .variables import Variable, could_be_matrix, read_array, read_variable

NPY_MAGIC = b"\x93NUMPY"
ZIP_MAGIC = b"PK\x03\x04"


def read_npy(data: bytes, options: ReadOptions, layout: str | None = None) -> StoredMatrix:
    """Read a single dense array, or one of its pages."""
    array = _parse_array(data)
    pages = with_pages({"": array}, layout, is_matlab=False)
    if "" in pages:
        return read_array(array.load(), options.lifting, layout)
    return read_variable(pages, options, layout)


def read_npz(data: bytes, options: ReadOptions, layout: str | None = None) -> StoredMatrix:
    """Read what `scipy.sparse.save_npz` or `numpy.savez` wrote."""
    arrays = _parse_archive(data)
    variables = with_sparse_matrices(arrays)
    matrices = [name for name, variable in variables.items() if could_be_matrix(name, variable)]
    if is_sparse_archive(arrays) and matrices == [SPARSE_NAME] and options.variable is None:
        stored = read_array(assemble_sparse(arrays), options.lifting)
    else:
        stored = read_variable(with_pages(variables, layout, is_matlab=False), options, layout)
    return _with_marked_bits(stored, arrays)


def write_npz(stored: StoredMatrix) -> bytes:
    """Write SciPy's archive; `scipy.sparse.load_npz` passes over the added lists of bits."""
    file = io.BytesIO()
    sparse.save_npz(file, stored.matrix)
    with zipfile.ZipFile(file, "a") as archive:
        for keyword, bits in stored.marked_bits.items():
            with archive.open(f"{keyword}.npy", "w") as member:
                np.save(member, np.array(bits, np.int32))
    return file.getvalue()


def _with_marked_bits(stored: StoredMatrix, arrays: Mapping[str, Variable]) -> StoredMatrix:
    keywords = [keyword for keyword in BIT_KEYWORDS if keyword in arrays]
    if stored.variable is None:  # An archive as `write_npz` makes it.
        length = stored.matrix.shape[1]
        marked: dict[str, Any] = {
            key: parse_bits(arrays[key].load(), length, key) for key in keywords
        }
        return replace(stored, **marked)
    # In someone else's archive it could be a mask, a count, or positions from 1.
    notices = [f"its array {key!r} was not applied; use {key}= (--{key})" for key in keywords]
    return replace(stored, notices=(*stored.notices, *notices))


def _parse_archive(data: bytes) -> dict[str, Variable]:
    archive = open_archive(data)
    members = [member for member in archive.infolist() if member.filename.endswith(".npy")]
    if not members or len(members) < len(archive.infolist()):
        raise ValueError(
            "this zip archive holds neither NumPy arrays nor an .xlsx workbook; "
            "unpack it or, if it is a spreadsheet, save it as .xlsx or CSV"
        )
    return {member.filename[:-4]: _parse_array(_unpack(archive, member)) for member in members}


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    try:
        with archive.open(member) as file:
            return file.read(member.file_size)  # Bounded, in case the stated size is false.
    except Exception as error:
        raise ValueError(f"cannot unpack {member.filename!r} ({error})") from error


def _parse_array(data: bytes) -> Variable:
    """Read only the header: `numpy.load` would allocate whatever size it claims."""
    file, npy = io.BytesIO(data), np.lib.format
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # NumPy warns of headers that Python 2 wrote.
            old = npy.read_magic(file) == (1, 0)
            header = npy.read_array_header_1_0(file) if old else npy.read_array_header_2_0(file)
    except Exception as error:  # The header is a Python literal, so even SyntaxError occurs.
        raise ValueError(f"the NumPy header is damaged or ends early ({error})") from error
    (shape, _, dtype), content = header, memoryview(data)[file.tell() :]
    if dtype.hasobject:  # Whatever its shape, one of its objects may be a whole matrix.
        return unreadable(
            "the array holds pickled Python objects, which are never loaded; "
            "save a sparse matrix with scipy.sparse.save_npz instead"
        )
    if dtype.names:
        return unreadable("the array holds records; save the matrix as a plain array")
    if dtype.kind in "SU" and len(shape) == 1:
        width = dtype.itemsize // np.dtype(f"{dtype.kind}1").itemsize
        if digits := text_variable((shape[0], width), np.frombuffer(content, np.uint8)):
            return digits
    return Variable(shape, partial(_view, content, *header))


def _view(
    data: memoryview, shape: tuple[int, ...], fortran_order: bool, dtype: np.dtype[Any]
) -> NDArray[Any]:
    needed = prod(shape) * dtype.itemsize
    if min(shape, default=0) < 0 or needed != len(data):
        cause = "ends early" if needed > len(data) else "is damaged or holds several arrays"
        raise ValueError(
            f"the file {cause}: shape {shape} takes {needed:,} bytes, but {len(data):,} follow"
        )
    return np.frombuffer(data, dtype).reshape(shape, order="F" if fortran_order else "C")
