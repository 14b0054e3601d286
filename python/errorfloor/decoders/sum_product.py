"""The sum-product decoder."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from .. import _core
from ..codes import Code
from .base import Abilities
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
    layer_order : list of int, optional
        Another order for the layered schedule. The checks are split into as many equal layers as
        it has entries, so it can list the block rows or the single checks, counted from 0.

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
        layer_order: Iterable[int] | None = None,
    ) -> None:
        super().__init__(
            code,
            iterations=iterations,
            early_stop=early_stop,
            schedule=schedule,
            layer_order=layer_order,
        )
        self.compiled()  # Refuses an order that does not fit the code.

    @property
    def abilities(self) -> Abilities:
        as_released = partial(self._compile, _core.CheckRule.sum_product_0_1)
        return replace(super().abilities, compile_as_released=as_released)

    @property
    def is_scale_invariant(self) -> bool:
        return False

    def compiled(self) -> _core.IterativeDecoder:
        return self._compile(_core.CheckRule.sum_product)
