"""A binary linear code, given by its parity checks."""

from __future__ import annotations

import hashlib
import os
import warnings
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..formats import MatrixNotice
from ..formats.binary_matrix import (
    BinaryMatrix,
    Integers,
    MatrixLike,
    binary_matrix,
    entry_rows,
    from_entries,
)
from ..formats.bit_ranges import Bits, format_bits, parse_bits
from ..formats.stored import BIT_KEYWORDS, StoredMatrix

if TYPE_CHECKING:
    from .._core import Graph


class Code:
    """An immutable binary code: a parity-check matrix, and what becomes of each of its bits.

    Two codes are equal if their matrices, punctured bits and shortened bits are. The name and the
    information bits only label a code, and do not change what a decoder does.

    Parameters
    ----------
    H : scipy sparse matrix, numpy array or nested lists, shape (m, n)
        One row of 0 and 1 per check. It is copied. Redundant checks are kept, because they
        tighten the linear program.
    punctured : int, str or iterable, optional
        Bits that are not transmitted, and of which the decoder knows nothing. They are counted
        from 0, as positions, ranges, or text such as ``"0-19,25"``. The text ``"zeros:1,1,0"`` or
        ``"ones:0,0,1"`` is a pattern with one entry per bit or per block column.
    shortened : int, str or iterable, optional
        Bits that are not transmitted, because they are always 0 and the decoder knows it. They
        keep their columns, so every other bit keeps its number.
    information : int, str or iterable, optional
        The bits that carry the user's data. Shortened ones among them are left out.
    name : str, optional
        A label for tables and plots.

    Examples
    --------
    >>> code = Code([[1, 1, 0], [0, 1, 1]], punctured=[0])
    >>> code.n, code.k, code.rate
    (3, 1, 0.5)
    >>> code = Code([[1, 1, 1, 1]], information="0-2", shortened=0)
    >>> code.n, code.k, code.information
    (4, 2, (1, 2))
    """

    _matrix: BinaryMatrix
    _punctured: tuple[int, ...]
    _name: str | None
    # A code from an older pickle lacks these two.
    _shortened: tuple[int, ...] = ()
    _information: tuple[int, ...] = ()

    def __init__(
        self,
        H: MatrixLike,  # noqa: N803
        *,
        punctured: Bits | None = (),
        shortened: Bits | None = (),
        information: Bits | None = None,
        name: str | None = None,
    ) -> None:
        matrix = binary_matrix(H)
        given = {"punctured": punctured, "shortened": shortened, "information": information}
        marked = {
            f"_{keyword}": parse_bits(() if bits is None else bits, matrix.shape[1], keyword)
            for keyword, bits in given.items()
        }
        self.__setstate__({"_matrix": matrix, "_name": name, **marked})
        _require_consistent(self)

    @property
    def H(self) -> BinaryMatrix:  # noqa: N802
        """The matrix as a read-only `csr_array` of uint8 with sorted int32 indices."""
        # A new wrapper each time, since SciPy changes a matrix by replacing its arrays.
        matrix = self._matrix
        return sparse.csr_array((matrix.data, matrix.indices, matrix.indptr), shape=matrix.shape)

    @property
    def n(self) -> int:
        """The number of bits, punctured and shortened ones included."""
        return int(self._matrix.shape[1])

    @property
    def m(self) -> int:
        """The number of checks, redundant ones included."""
        return int(self._matrix.shape[0])

    @property
    def punctured(self) -> tuple[int, ...]:
        """The bits that are neither transmitted nor known, in increasing order."""
        return self._punctured

    @property
    def shortened(self) -> tuple[int, ...]:
        """The bits that are known to be 0, in increasing order."""
        return self._shortened

    @cached_property
    def information(self) -> tuple[int, ...] | None:
        """The bits that carry data, in increasing order, or None if they are not known."""
        return tuple(sorted(set(self._information) - set(self._shortened))) or None

    @cached_property
    def transmitted(self) -> NDArray[np.intp]:
        """The bits that are sent, in increasing order, as a read-only array."""
        bits = np.delete(np.arange(self.n), [*self._punctured, *self._shortened])
        bits.flags.writeable = False
        return bits

    @property
    def marked_bits(self) -> dict[str, tuple[int, ...]]:
        """The `punctured`, `shortened` and `information` that would make this code again."""
        return {keyword: getattr(self, f"_{keyword}") for keyword in BIT_KEYWORDS}

    @property
    def name(self) -> str | None:
        """The label for tables and plots."""
        return self._name

    @cached_property
    def rank(self) -> int:
        """The rank over GF(2) of `H` without its shortened columns, computed on first use."""
        return self.graph.rank() - len(self._shortened)

    @property
    def k(self) -> int:
        """The dimension: `n` less the shortened bits and the rank."""
        return self.n - len(self._shortened) - self.rank

    @property
    def rate(self) -> float:
        """Information bits per transmitted bit."""
        return self.k / len(self.transmitted)

    @cached_property
    def girth(self) -> int | None:
        """The length of the shortest cycle that meets no shortened bit, or None without one."""
        import igraph

        checks = self.constraints
        edges = np.column_stack([checks.indices, self.n + entry_rows(checks)])
        length = igraph.Graph(n=sum(checks.shape), edges=edges).girth()
        return int(length) if 0 < length < np.inf else None

    @property
    def bit_degrees(self) -> dict[int, int]:
        """How many bits have each degree."""
        return _profile(np.bincount(self._matrix.indices, minlength=self.n))

    @property
    def check_degrees(self) -> dict[int, int]:
        """How many checks have each degree."""
        return _profile(np.diff(self._matrix.indptr))

    @cached_property
    def fingerprint(self) -> str:
        """A SHA-256 of all that makes two codes equal, the same on every machine."""
        digest = hashlib.sha256()
        matrix = self._matrix
        # Negative numbers keep the shortened bits apart from the punctured ones.
        unsent = [*self._punctured, *(~bit for bit in self._shortened)]
        for part in (matrix.shape, matrix.indptr, matrix.indices, unsent):
            digest.update(np.asarray(part, "<i4").tobytes())
        return digest.hexdigest()

    @property
    def constraints(self) -> BinaryMatrix:
        """The checks as every job sees them. Without shortening, this is `H`.

        A shortened bit leaves its checks, and gets one of its own after the last, which forces it
        to 0. The other bits then behave as if its column were deleted, yet keep their numbers.
        """
        if not self._shortened:
            return self.H
        matrix, known = self._matrix, np.array(self._shortened)
        stays = ~np.isin(matrix.indices, known)
        rows = np.append(entry_rows(matrix)[stays], self.m + np.arange(len(known)))
        bits = np.append(matrix.indices[stays], known)
        return from_entries((self.m + len(known), self.n), rows, bits)

    @cached_property
    def graph(self) -> Graph:
        """The Tanner graph of the `constraints`, as the C++ core holds it."""
        from .._core import Graph

        checks, unsent = self.constraints, np.array([*self._punctured, *self._shortened], np.int32)
        return Graph(self.n, checks.indptr, checks.indices, unsent)

    def with_punctured(self, punctured: Bits) -> Code:
        """Return the same code with these bits punctured instead."""
        return self.with_bits(punctured=() if punctured is None else punctured)

    def with_bits(
        self,
        *,
        punctured: Bits | None = None,
        shortened: Bits | None = None,
        information: Bits | None = None,
    ) -> Code:
        """Return the same matrix, with each set of bits that is given in place of its own."""
        given = {"punctured": punctured, "shortened": shortened, "information": information}
        changed = {keyword: bits for keyword, bits in given.items() if bits is not None}
        return Code(self._matrix, **{**self.marked_bits, **changed}, name=self._name)

    def save(self, path: str | os.PathLike[str], *, format: str | None = None) -> None:
        """Write the code to a file. If that fails, an existing file stays as it was.

        Parameters
        ----------
        path : str or path
            Its extension chooses the format; a further ``.gz`` compresses the file.
        format : {"alist", "qc", "mtx", "npz", "dense", "csv"}, optional
            Overrules the extension.

        Warns
        -----
        MatrixNotice
            If the format cannot hold the puncturing or the shortening.
        """
        from ..formats.writing import write

        stored = StoredMatrix(
            self._matrix,
            self._punctured,
            shortened=self._shortened,
            information=self._information or None,
        )
        for notice in write(stored, path, format=format):
            warnings.warn(notice, MatrixNotice, stacklevel=2)

    def __eq__(self, other: object) -> bool:
        return self.fingerprint == other.fingerprint if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        name = "" if self._name is None else f" {self._name!r}"
        unsent = {"punctured": self._punctured, "shortened": self._shortened}
        ranges = "".join(f", {word} {format_bits(bits)}" for word, bits in unsent.items() if bits)
        return f"<Code{name}: {self.n} bits, {self.m} checks{ranges}>"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name!r}: a Code is immutable, so make a new one")

    def __getstate__(self) -> dict[str, Any]:
        derived = ("graph", "transmitted", "information")
        return {key: value for key, value in vars(self).items() if key not in derived}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        for array in (self._matrix.data, self._matrix.indices, self._matrix.indptr):
            array.flags.writeable = False


def require_code(code: object) -> Code:
    """Return the argument, which must be a `Code`."""
    if not isinstance(code, Code):
        raise ValueError(
            f"expected a Code, not {type(code).__name__}: use load() on a name or a path, or "
            "Code() on a matrix"
        )
    return code


def _require_consistent(code: Code) -> None:
    if both := sorted(set(code.punctured) & set(code.shortened)):
        raise ValueError(
            f"the bits {format_bits(both):.80} are both punctured and shortened; the decoder "
            "either knows a bit or does not, so take them out of one of the two"
        )
    if len(code.transmitted) == 0:
        fates = " or ".join(word for word in ("punctured", "shortened") if getattr(code, word))
        raise ValueError(f"all {code.n} bits are {fates}, so nothing is transmitted")
    if code.marked_bits["information"] and not code.information:
        raise ValueError("every information bit is shortened, so the code carries no data")


def _profile(degrees: Integers) -> dict[int, int]:
    values, counts = np.unique(degrees, return_counts=True)
    return dict(zip(values.tolist(), counts.tolist(), strict=True))
