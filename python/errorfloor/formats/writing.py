"""From a matrix to a file, which appears whole or not at all."""

import gzip
import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from ..files import replace_file
from ..options import alternatives
from .arrays.numpy_files import write_npz
from .bit_ranges import format_bits
from .errors import MatrixFileError
from .limits import check_bytes, check_unpacked_bytes
from .names import WRITE_EXTENSIONS, WRITE_FORMATS
from .stored import StoredMatrix
from .text.alist import write_alist
from .text.dense import write_dense
from .text.matrix_market import write_matrix_market
from .text.qc import qc_holds_puncturing, write_qc

_WRITERS: dict[str, Callable[[StoredMatrix], bytes]] = {
    "alist": write_alist,
    "qc": write_qc,
    "mtx": write_matrix_market,
    "npz": write_npz,
    "dense": write_dense,
    "csv": partial(write_dense, separator=","),
}
_HOLD_ALL_BITS = ("mtx", "npz")
_FORMAT_OF_EXTENSION = {
    **{extension.lstrip("."): name for name, extension in WRITE_EXTENSIONS.items()},
    "mmx": "mtx",
}


def output_format(path: str | os.PathLike[str], format: str | None = None) -> str:
    """Return the format that `write` would use."""
    extension = Path(Path(path).name.lower().removesuffix(".gz")).suffix
    name = (extension if format is None else str(format)).lower().lstrip(".")
    name = _FORMAT_OF_EXTENSION.get(name, name)
    if name not in WRITE_FORMATS:
        endings = alternatives(WRITE_EXTENSIONS.values())
        cause = f"the name {os.fspath(path)!r} shows no" if format is None else f"{format!r} is no"
        raise ValueError(
            f"{cause} format that can be written; end the name in {endings}, "
            f"or give format= (--to) as one of {', '.join(WRITE_FORMATS)}"
        )
    return name


def write(
    stored: StoredMatrix, path: str | os.PathLike[str], *, format: str | None = None
) -> list[str]:
    """Write a matrix file, and return notices of what it could not hold."""
    name, shown = output_format(path, format), os.fspath(path)
    try:
        data = _WRITERS[name](stored)
        check_bytes(len(data), f"this matrix as {name}, unlike .npz,")
        if shown.lower().endswith(".gz"):
            check_unpacked_bytes(len(data))
            # Level 6 is the gzip program's default. Without a time, equal codes give equal files.
            data = gzip.compress(data, compresslevel=6, mtime=0)
        replace_file(shown, data)
    except OSError as error:
        raise MatrixFileError(f"{shown}: cannot be written ({error.strerror})") from error
    except ValueError as error:
        raise MatrixFileError(f"{shown}: {error}") from error
    return [
        f"{shown}: the {name} format cannot hold the {what}; load it with "
        f"{keyword}='{bits}' (--{keyword} {bits}), or save as .mtx or .npz"
        for what, keyword, bits in _lost_bits(stored, name)
    ]


def _lost_bits(stored: StoredMatrix, name: str) -> Iterator[tuple[str, str, str]]:
    """Yield what would change the code. Its information bits are a label, as its name is."""
    if name in _HOLD_ALL_BITS:
        return
    if stored.punctured and not (name == "qc" and qc_holds_puncturing(stored)):
        yield "puncturing", "punctured", format_bits(stored.punctured)
    if stored.shortened:
        yield "shortening", "shortened", format_bits(stored.shortened)
