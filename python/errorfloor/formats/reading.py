"""From a path to a matrix: recognise the format, read it, and settle its orientation."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from .arrays.matlab import is_matlab, read_matlab
from .arrays.numpy_files import NPY_MAGIC, ZIP_MAGIC, read_npy, read_npz
from .arrays.octave import is_octave, read_octave
from .arrays.pchk import PCHK_MAGIC, read_pchk
from .arrays.spreadsheet import is_spreadsheet, read_spreadsheet
from .binary_matrix import binary_matrix
from .circulants import check_lifting
from .errors import MatrixFileError, MissingMatrixError
from .names import LAYOUTS, READ_FORMATS, format_option
from .source.tables import read_source
from .stored import ReadOptions, StoredMatrix
from .text.matrix_market import is_matrix_market, read_matrix_market
from .text.numbers import decode
from .text.sections import read_sections
from .unpacking import read_bytes

_CONTAINER_READERS: dict[str, Callable[[bytes, ReadOptions, str | None], StoredMatrix]] = {
    "npz": read_npz,
    "npy": read_npy,
    "mat": read_matlab,
    "xlsx": read_spreadsheet,
}
_MAGIC = {ZIP_MAGIC: "npz", NPY_MAGIC: "npy", PCHK_MAGIC: "pchk"}
_OLD_EXCEL_MAGIC = b"\xd0\xcf\x11\xe0"
_AS_STORED, _TRANSPOSED = "as-stored", "transposed"


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    lifting: int | None = None,
    variable: str | None = None,
) -> StoredMatrix:
    """Read a matrix file; the options are those of `errorfloor.load`."""
    name, orientation = _split_format(format)
    options = ReadOptions(None if lifting is None else check_lifting(lifting), variable)
    shown = os.fspath(path)
    try:
        with np.errstate(all="ignore"):  # Damaged floats are refused later, by their value.
            stored = _read_content(read_bytes(Path(os.path.expanduser(shown))), name, options)
        _check_options_used(stored, options)
        return _orient(stored, name, orientation)
    except FileNotFoundError:
        raise MissingMatrixError(f"{shown}: no such file") from None
    except OSError as error:
        raise MatrixFileError(f"{shown}: cannot be read ({error.strerror})") from error
    except ValueError as error:
        raise MatrixFileError(f"{shown}: {error}") from error


def _split_format(format: str | None) -> tuple[str | None, str | None]:
    if format is None:
        return None, None
    name, _, orientation = str(format).lower().lstrip(".").partition(":")
    if name in (_AS_STORED, _TRANSPOSED) and not orientation:
        return None, name
    if name not in READ_FORMATS or orientation not in ("", _AS_STORED, _TRANSPOSED):
        raise ValueError(
            f"unknown format {format!r}; expected one of {', '.join(READ_FORMATS)}, "
            f"or {_TRANSPOSED} or {_AS_STORED}, alone or as in alist:{_AS_STORED}"
        )
    return name, orientation or None


def _read_content(data: bytes, name: str | None, options: ReadOptions) -> StoredMatrix:
    layout, name = (name, None) if name in LAYOUTS else (None, name)
    if name is None:
        name = next((name for magic, name in _MAGIC.items() if data.startswith(magic)), None)
        name = "xlsx" if name == "npz" and is_spreadsheet(data) else name
    # Octave names text and binary files alike .mat, so either format's name stands for both.
    if name in (None, "mat", "octave") and is_matlab(data):
        name = "mat"
    elif name == "mat":
        name = "octave"
    if name in _CONTAINER_READERS:
        return _CONTAINER_READERS[name](data, options, layout)
    if name == "pchk" and layout is None:
        return read_pchk(data, options)
    if data.startswith(_OLD_EXCEL_MAGIC):
        raise ValueError(
            "Excel's .xls and encrypted workbooks are not read; save it as plain .xlsx"
        )
    return _read_text(decode(data), name, layout, options)


def _read_text(
    text: str, name: str | None, layout: str | None, options: ReadOptions
) -> StoredMatrix:
    if name == "mtx" or (name is None and layout in (None, "triplets") and is_matrix_market(text)):
        return read_matrix_market(text, options)
    if name in (None, "octave") and is_octave(text):
        return read_octave(text, options, layout)
    if name == "octave":
        raise ValueError("the file has the header of neither a MATLAB nor an Octave file")
    if stored := read_source(text, options, layout):
        return stored
    if name == "source":
        raise ValueError("the file holds no table of numbers in brackets")
    return read_sections(text, layout, options)


def _check_options_used(stored: StoredMatrix, options: ReadOptions) -> None:
    """Refuse an option that had no effect, since the user then expects a different code."""
    if options.lifting not in (None, stored.lifting):
        has = f"has lifting size {stored.lifting}" if stored.lifting else "holds no table of shifts"
        raise ValueError(f"lifting={options.lifting} was given, but the file {has}")
    if options.variable not in (None, stored.variable):
        raise ValueError(f"variable={options.variable!r} was given, but the file names no arrays")


def _orient(stored: StoredMatrix, name: str | None, orientation: str | None) -> StoredMatrix:
    prefix = f"{name}:" if name else ""
    rows, columns = stored.matrix.shape
    if orientation is None and rows > columns:
        if stored.orientation_known:
            notice = (
                f"read as stored, with more checks ({rows}) than bits ({columns}); "
                f"if it is transposed, use {format_option(prefix + _TRANSPOSED)}"
            )
        else:
            orientation = _TRANSPOSED
            notice = (
                f"taken to be stored transposed, and read as {rows} bits and {columns} checks; "
                f"to overrule that, use {format_option(prefix + _AS_STORED)}"
            )
        stored = replace(stored, notices=(*stored.notices, notice))
    if orientation != _TRANSPOSED:
        return stored
    if stored.punctured:
        raise ValueError("the file punctures columns, so they are bits and cannot be transposed")
    if stored.shortened or stored.information:
        raise ValueError("the file's columns are known to be bits, and cannot be transposed")
    return replace(stored, matrix=binary_matrix(stored.matrix.T), usually_punctured=0)
