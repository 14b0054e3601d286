"""The LP over beliefs, as Chertkov and Stepanov state it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from .._core import SolverError
from ..codes.code import Code, require_code
from .base import llr_frames

if TYPE_CHECKING:
    import highspy

MOST_BELIEFS = 2_000_000


@dataclass(frozen=True, eq=False)
class BeliefSolution:
    """The bit beliefs `x`, and for each check the beliefs in its `BeliefLP.local_codewords`."""

    x: NDArray[np.float64]
    objective: float
    check_beliefs: list[NDArray[np.float64]]


class BeliefLP:
    """The LP decoder with one variable for each local codeword of each check.

    It has the optimum of `LPDecoder` and is far larger: a check of degree d brings 2^(d-1)
    variables, and more than two million in all are refused. It shares no code with the core.

    Attributes
    ----------
    A_eq, b_eq : sparse array and vector
        The LP is ``min costs(llr) @ b`` with ``A_eq @ b == b_eq`` and ``0 <= b <= 1``. The first n
        variables are the bits' beliefs in 1, and the check beliefs follow check by check. Each
        check has a normalisation row, then a compatibility row for each of its bits.
    """

    def __init__(self, code: Code) -> None:
        self.code = require_code(code)
        matrix = code.H
        self._degrees = np.diff(matrix.indptr).tolist()
        if sum(2 ** max(degree - 1, 0) for degree in self._degrees) > MOST_BELIEFS:
            raise ValueError(
                f"checks of degree up to {max(self._degrees)} need more than {MOST_BELIEFS:,} "
                "beliefs; LPDecoder solves the same problem at any degree"
            )
        words = [self.local_codewords(check) for check in range(code.m)]
        self._ends = code.n + np.cumsum([0] + [len(local) for local in words])
        blocks = [sparse.coo_array(np.vstack([np.ones(len(local)), local.T])) for local in words]
        first_rows = matrix.indptr[:-1] + np.arange(code.m)
        edge_rows = np.delete(np.arange(matrix.nnz + code.m), first_rows)
        bit_part = sparse.coo_array(
            (-np.ones(matrix.nnz), (edge_rows, matrix.indices)), shape=(matrix.nnz + code.m, code.n)
        )
        self.A_eq = sparse.csc_array(sparse.hstack([bit_part, sparse.block_diag(blocks)]))
        self.b_eq = np.zeros(matrix.nnz + code.m)
        self.b_eq[first_rows] = 1

    def local_codewords(self, check: int) -> NDArray[np.uint8]:
        """Return the even-weight words on the check's bits in ascending order, one per row."""
        return _even_words(self._degrees[check])

    def costs(self, llr: ArrayLike) -> NDArray[np.float64]:
        """Return the cost of each variable, for finite LLRs."""
        costs = np.zeros(self.A_eq.shape[1])
        costs[: self.code.n] = llr_frames(self.code, llr, dimensions=1)
        costs[list(self.code.punctured)] = 0
        if not np.isfinite(costs).all():
            raise ValueError("the belief LP needs finite LLRs, but one is NaN or infinite")
        return costs

    def model(self, llr: ArrayLike) -> highspy.Highs:
        """Return the LP as a silent highspy model, not yet run."""
        import highspy

        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = self.A_eq.shape
        lp.col_cost_ = self.costs(llr)
        lp.col_lower_, lp.col_upper_ = np.zeros(lp.num_col_), np.ones(lp.num_col_)
        lp.row_lower_ = lp.row_upper_ = self.b_eq
        lp.a_matrix_.start_, lp.a_matrix_.index_ = self.A_eq.indptr, self.A_eq.indices
        lp.a_matrix_.value_ = self.A_eq.data
        model = highspy.Highs()  # type: ignore[no-untyped-call]
        model.setOptionValue("output_flag", False)
        model.passModel(lp)
        return model

    def solve(self, llr: ArrayLike) -> BeliefSolution:
        """Solve the LP with highspy."""
        import highspy

        costs = self.costs(llr)
        model = self.model(costs[: self.code.n] / (np.abs(costs).max() or 1))
        model.run()
        if (status := model.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise SolverError(f"HiGHS did not solve the belief LP: {status.name}")
        beliefs = np.array(model.getSolution().col_value)
        x, *check_beliefs = np.split(beliefs, self._ends[:-1])
        return BeliefSolution(x, float(costs @ beliefs), check_beliefs)


@cache
def _even_words(degree: int) -> NDArray[np.uint8]:
    words = (np.arange(2**degree)[:, None] >> np.arange(degree)) & 1
    even: NDArray[np.uint8] = words[words.sum(axis=1) % 2 == 0].astype(np.uint8)
    even.flags.writeable = False
    return even
