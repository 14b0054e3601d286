"""Matrix files. `reading` and `writing` are imported on first use, to keep start-up short."""

from .errors import MatrixFileError, MatrixNotice, MissingMatrixError

__all__ = ["MatrixFileError", "MatrixNotice", "MissingMatrixError"]
