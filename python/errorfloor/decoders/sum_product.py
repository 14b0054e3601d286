"""The sum-product decoder."""

from __future__ import annotations

from .. import _core
from ..codes import Code
from .iterative import DEFAULT_ITERATIONS, IterativeDecoder


class SumProduct(IterativeDecoder):
    """Belief propagation, in a form that stays accurate for large LLRs. They must be true LLRs.

    Parameters
    ----------
    code : Code
    iterations : int
        The limit; without `early_stop`, the exact number.
    early_stop : bool
        Stop after the first iteration that gives a codeword.
    schedule : {"flooding", "layered"}
        All checks at once, or one after another in the order of the matrix's rows.

    Examples
    --------
    >>> SumProduct(Code([[1, 1, 0], [0, 1, 1]])).decode([800, -900, 50]).x
    array([1, 1, 1], dtype=uint8)
    """

    def __init__(
        self,
        code: Code,
        *,
        iterations: int = DEFAULT_ITERATIONS,
        early_stop: bool = True,
        schedule: str = "flooding",
    ) -> None:
        super().__init__(code, iterations=iterations, early_stop=early_stop, schedule=schedule)

    @property
    def is_scale_invariant(self) -> bool:
        return False

    def compiled(self) -> _core.IterativeDecoder:
        return self._compile(sum_product=True)
