"""Matrix files. `reading` and `writing` are imported on first use, to keep start-up short."""

from typing import TYPE_CHECKING

from .._moved import moved_names
from .errors import MatrixFileError, MatrixNotice, MissingMatrixError
from .names import READ_FORMATS, WRITE_EXTENSIONS, WRITE_FORMATS

__all__ = [
    "READ_FORMATS",
    "WRITE_EXTENSIONS",
    "WRITE_FORMATS",
    "MatrixFileError",
    "MatrixNotice",
    "MissingMatrixError",
]

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
