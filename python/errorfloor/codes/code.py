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
)
from ..formats.bit_ranges import Bits, format_bits, parse_bits
from ..formats.stored import StoredMatrix

if TYPE_CHECKING:
    from .._core import Graph


class Code:
    """An immutable binary code: a parity-check matrix, and the bits that are not transmitted.

    Two codes are equal if their matrices and punctured bits are, whatever their names.

    Parameters
    ----------
    H : scipy sparse matrix, numpy array or nested lists, shape (m, n)
        One row of 0 and 1 per check. It is copied. Redundant checks are kept, because they
        tighten the linear program.
    punctured : int, str or iterable, optional
        Bits that are not transmitted, counted from 0: positions, ranges, or text such as
        ``"0-19,25"``.
    name : str, optional
        A label for tables and plots.

    Examples
    --------
    >>> code = Code([[1, 1, 0], [0, 1, 1]], punctured=[0])
    >>> code.n, code.k, code.rate
    (3, 1, 0.5)
    """

    _matrix: BinaryMatrix
    _punctured: tuple[int, ...]
    _name: str | None

    def __init__(
        self,
        H: MatrixLike,  # noqa: N803
        *,
        punctured: Bits | None = (),
        name: str | None = None,
    ) -> None:
        matrix = binary_matrix(H)
        bits = parse_bits(() if punctured is None else punctured, matrix.shape[1])
        if len(bits) == matrix.shape[1]:
            raise ValueError(f"all {len(bits)} bits are punctured, so nothing is transmitted")
        self.__setstate__({"_matrix": matrix, "_punctured": bits, "_name": name})

    @property
    def H(self) -> BinaryMatrix:  # noqa: N802
        """The matrix as a read-only `csr_array` of uint8 with sorted int32 indices."""
        # A new wrapper each time, since SciPy changes a matrix by replacing its arrays.
        matrix = self._matrix
        return sparse.csr_array((matrix.data, matrix.indices, matrix.indptr), shape=matrix.shape)

    @property
    def n(self) -> int:
        """The number of bits, punctured ones included."""
        return int(self._matrix.shape[1])

    @property
    def m(self) -> int:
        """The number of checks, redundant ones included."""
        return int(self._matrix.shape[0])

    @property
    def punctured(self) -> tuple[int, ...]:
        """The bits that are not transmitted, in increasing order."""
        return self._punctured

    @cached_property
    def transmitted(self) -> NDArray[np.intp]:
        """The bits that are sent, in increasing order, as a read-only array."""
        bits = np.delete(np.arange(self.n), list(self._punctured))
        bits.flags.writeable = False
        return bits

    @property
    def name(self) -> str | None:
        """The label for tables and plots."""
        return self._name

    @cached_property
    def rank(self) -> int:
        """The rank of `H` over GF(2), computed on first use."""
        return self.graph.rank()

    @property
    def k(self) -> int:
        """The dimension, ``n - rank``."""
        return self.n - self.rank

    @property
    def rate(self) -> float:
        """Information bits per transmitted bit."""
        return self.k / len(self.transmitted)

    @cached_property
    def girth(self) -> int | None:
        """The length of the Tanner graph's shortest cycle, or None if it has no cycle."""
        import igraph

        edges = np.column_stack([self._matrix.indices, self.n + entry_rows(self._matrix)])
        length = igraph.Graph(n=self.n + self.m, edges=edges).girth()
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
        """A SHA-256 of the matrix and the puncturing, the same on every machine."""
        digest = hashlib.sha256()
        for part in (self._matrix.shape, self._matrix.indptr, self._matrix.indices, self.punctured):
            digest.update(np.asarray(part, "<i4").tobytes())
        return digest.hexdigest()

    @cached_property
    def graph(self) -> Graph:
        """The Tanner graph as the C++ core holds it."""
        from .._core import Graph

        punctured = np.array(self._punctured, np.int32)
        return Graph(self.n, self._matrix.indptr, self._matrix.indices, punctured)

    def with_punctured(self, punctured: Bits) -> Code:
        """Return the same matrix with these bits punctured instead."""
        return Code(self._matrix, punctured=punctured, name=self._name)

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
            If the format cannot hold the puncturing.
        """
        from ..formats.writing import write

        for notice in write(StoredMatrix(self._matrix, self._punctured), path, format=format):
            warnings.warn(notice, MatrixNotice, stacklevel=2)

    def __eq__(self, other: object) -> bool:
        return self.fingerprint == other.fingerprint if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        name = "" if self._name is None else f" {self._name!r}"
        punctured = f", punctured {format_bits(self._punctured)}" if self._punctured else ""
        return f"<Code{name}: {self.n} bits, {self.m} checks{punctured}>"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name!r}: a Code is immutable, so make a new one")

    def __getstate__(self) -> dict[str, Any]:
        derived = ("graph", "transmitted")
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


def _profile(degrees: Integers) -> dict[int, int]:
    values, counts = np.unique(degrees, return_counts=True)
    return dict(zip(values.tolist(), counts.tolist(), strict=True))
