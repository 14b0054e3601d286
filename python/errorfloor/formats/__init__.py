"""Matrix files. `reading` and `writing` are imported on first use, to keep start-up short."""

from typing import TYPE_CHECKING

from .._moved import moved_names
from .errors import MatrixFileError, MatrixNotice, MissingMatrixError

__all__ = ["MatrixFileError", "MatrixNotice", "MissingMatrixError"]

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
