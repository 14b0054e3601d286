"""Where a repair's matrix and its run file go."""

from __future__ import annotations

import errno
import os
import tempfile
import warnings
from pathlib import Path

from ..codes import Code, MatrixFileError
from ..files import names_run_file, require_distinct
from ..formats.writing import output_format

Place = str | os.PathLike[str]


def destinations(
    code: Code, out: Place | None, run_file: Place | None
) -> tuple[Place | None, Place | None]:
    """Return the matrix file and the run file. What could not be written is refused at once."""
    if out is None:
        return None, run_file
    if not isinstance(out, str | os.PathLike):
        raise ValueError(f"out must be a path, not {out!r}")
    path = Path(out).expanduser()
    if names_run_file(out):
        if run_file is not None:
            raise ValueError(f"{os.fspath(out)} would be a second run file; name a matrix file")
        return None, out
    require_distinct(out, [run_file])
    written_as = output_format(out)
    if path.is_dir() or not path.parent.is_dir():
        number = errno.EISDIR if path.is_dir() else errno.ENOENT
        raise OSError(number, os.strerror(number), os.fspath(out))
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES), os.fspath(out))
    # The repaired code fits the same formats as this one.
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        trial = os.path.join(folder, path.name)
        try:
            code.save(trial, format=written_as)
        except MatrixFileError as error:
            raise MatrixFileError(str(error).replace(trial, os.fspath(out))) from None
    return out, run_file
