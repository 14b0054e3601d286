"""What reading or writing a matrix raises, and what it merely points out."""


class MatrixNotice(UserWarning):
    """An assumption made about a matrix file, or something that a file could not hold."""


class MatrixFileError(ValueError):
    """A file that cannot be read or written as a binary parity-check matrix."""


class MissingMatrixError(MatrixFileError, FileNotFoundError):
    """A matrix file that does not exist."""
