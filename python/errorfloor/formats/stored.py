"""What goes into every reader, and what comes out."""

from dataclasses import dataclass

from .binary_matrix import BinaryMatrix

#: The sets of bits that a code has beside its matrix, under the names that they have everywhere.
BIT_KEYWORDS = ("punctured", "shortened", "information")


@dataclass(frozen=True)
class ReadOptions:
    """The options that supply what a file does not say."""

    lifting: int | None = None
    variable: str | None = None


@dataclass(frozen=True)
class StoredMatrix:
    """The content of a matrix file.

    Attributes
    ----------
    matrix
        The parity checks, one per row.
    punctured
        The bits that the file marks as not transmitted.
    notices
        What the reader had to assume.
    lifting
        The circulant size, if the file held shifts.
    variable
        The array that was taken, if the file held named ones.
    usually_punctured
        How many leading bits the code's standard punctures although the file does not say so.
    orientation_known
        False if files of this format circulate with either dimension first.
    shortened
        The bits that the file marks as fixed to zero.
    information
        The bits that carry the data, if the file or its format says which.
    """

    matrix: BinaryMatrix
    punctured: tuple[int, ...] = ()
    notices: tuple[str, ...] = ()
    lifting: int | None = None
    variable: str | None = None
    usually_punctured: int = 0
    orientation_known: bool = True
    shortened: tuple[int, ...] = ()
    information: tuple[int, ...] | None = None

    @property
    def marked_bits(self) -> dict[str, tuple[int, ...]]:
        """Those of the `BIT_KEYWORDS` that name any bit, each with its bits."""
        return {keyword: bits for keyword in BIT_KEYWORDS if (bits := getattr(self, keyword))}
