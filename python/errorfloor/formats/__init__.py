"""Readers and writers of parity-check matrix files. `errorfloor.load` is the way in."""

from .errors import MatrixFileError, MatrixNotice, MissingMatrixError
from .reading import read
from .stored import StoredMatrix
from .writing import output_format, write

__all__ = [
    "MatrixFileError",
    "MatrixNotice",
    "MissingMatrixError",
    "StoredMatrix",
    "output_format",
    "read",
    "write",
]
