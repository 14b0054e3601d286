"""The LP over beliefs, as Chertkov and Stepanov state it."""

from __future__ import annotations

import math
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from .._core import SolverError
from ..codes.code import Code, require_code
from .base import llr_frames

if TYPE_CHECKING:
    import highspy

MOST_BELIEFS = 2_000_000

# The error allowed in a reduced cost, as a share of the smallest LLR.
_ACCURACY = 1e-9
# Exact costs have this many binary digits below the smallest LLR, which keeps all of its own.
_FRACTION_BITS = 64
# A variable with a capped cost must stay at its bound, and HiGHS must still see the worst error.
_CAP_OVER_WORST = 2**17
# The whole range of doubles takes about a hundred. It turns a numerical cycle into an error.
_MOST_REFINEMENTS = 1000
# A belief this near 0 or 1 is taken to be there, since a huge LLR would magnify the difference.
_ROUNDING = 1e-11

_Floats = NDArray[np.float64]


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
        check has a normalisation row, then a compatibility row for each of its bits. A last row
        for each shortened bit sets it to 0.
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
        parts: Any = [[bit_part, sparse.block_diag(blocks)], [code.constraints[code.m :], None]]
        self.A_eq = sparse.csc_array(sparse.block_array(parts))
        self.b_eq = np.zeros(self.A_eq.shape[0])
        self.b_eq[first_rows] = 1

    def local_codewords(self, check: int) -> NDArray[np.uint8]:
        """Return the even-weight words on the check's bits in ascending order, one per row."""
        return _even_words(self._degrees[check])

    def costs(self, llr: ArrayLike) -> NDArray[np.float64]:
        """Return the cost of each variable, for finite LLRs."""
        costs = np.zeros(self.A_eq.shape[1])
        costs[: self.code.n] = llr_frames(self.code, llr, dimensions=1)
        costs[[*self.code.punctured, *self.code.shortened]] = 0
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
        """Solve the LP with highspy.

        The LLRs may differ in size by any factor. No variable is left with a reduced cost that is
        wrong by more than a billionth of the smallest LLR that is not zero.
        """
        costs = self.costs(llr)
        # The first run of HiGHS on a thread fixes the `threads` option of all later ones there.
        with ThreadPoolExecutor(1) as own_thread:
            beliefs = own_thread.submit(self._optimum, costs).result()
        x, *check_beliefs = np.split(beliefs, self._ends[:-1])
        return BeliefSolution(x, _exact_dot(costs[: self.code.n], x), check_beliefs)

    def _optimum(self, costs: _Floats) -> _Floats:
        sizes = np.abs(costs[costs != 0]) if costs.any() else np.ones(1)
        scaled = costs / sizes.max()
        model = self.model(scaled[: self.code.n])
        beliefs, duals = _run(model)
        error = _worst_reduced_cost(scaled - self.A_eq.T @ duals, beliefs) + np.finfo(float).eps
        if error <= _ACCURACY * (sizes.min() / sizes.max()):
            return beliefs
        return self._refined(model, costs, unit=Fraction(sizes.min()) / 2**_FRACTION_BITS)

    def _refined(self, model: highspy.Highs, costs: _Floats, unit: Fraction) -> _Floats:
        """Solve by iterative refinement, with the reduced costs as exact integers in this unit.

        Subtracting multiples of the equations from the costs does not move the optimum. So each
        round subtracts the solver's duals, and magnifies what is left until its errors show.
        """
        matrix = self.A_eq.tocoo()
        reduced = np.array([int(Fraction(cost) / unit) if cost else 0 for cost in costs], object)
        worst = np.abs(reduced).max()
        for _ in range(_MOST_REFINEMENTS):
            cap = _CAP_OVER_WORST * worst
            magnified = (np.clip(reduced, -cap, cap) / worst).astype(float)
            model.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), magnified)
            beliefs, duals = _run(model)
            exact_duals = np.array([int(Fraction(dual) * worst) for dual in duals], object)
            terms = exact_duals[matrix.row] * matrix.data.astype(int).astype(object)
            np.subtract.at(reduced, matrix.col, terms)
            worst = _worst_reduced_cost(reduced, beliefs)
            if worst <= _ACCURACY * 2**_FRACTION_BITS:
                return beliefs
        raise SolverError("the refinement of the belief LP's optimum did not settle")


def _run(model: highspy.Highs) -> tuple[_Floats, _Floats]:
    """Return the optimal beliefs and the duals of the equations."""
    import highspy

    model.run()
    if (status := model.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
        raise SolverError(f"HiGHS did not solve the belief LP: {status.name}")
    solution = model.getSolution()
    beliefs = np.array(solution.col_value)
    beliefs[beliefs < _ROUNDING] = 0
    beliefs[beliefs > 1 - _ROUNDING] = 1
    return beliefs, np.array(solution.row_dual)


def _worst_reduced_cost(reduced: NDArray[Any], beliefs: _Floats) -> Any:
    """Return the most that a variable could gain per unit by moving within its bounds."""
    could_gain = np.where(reduced > 0, beliefs > 0, beliefs < 1)
    return np.abs(reduced[could_gain]).max(initial=0)


def _exact_dot(costs: _Floats, x: _Floats) -> float:
    """Huge terms may cancel, so the sum is rounded only once."""
    total = sum((Fraction(float(term)) for term in (costs * x)[x != 0]), Fraction())
    if abs(total) > Fraction(sys.float_info.max):
        return math.inf if total > 0 else -math.inf
    return float(total)


@cache
def _even_words(degree: int) -> NDArray[np.uint8]:
    words = (np.arange(2**degree)[:, None] >> np.arange(degree)) & 1
    even: NDArray[np.uint8] = words[words.sum(axis=1) % 2 == 0].astype(np.uint8)
    even.flags.writeable = False
    return even
