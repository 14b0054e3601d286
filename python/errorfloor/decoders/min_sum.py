"""The min-sum decoder and its hardware variants."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar

from .. import _core
from ..arguments import positive_number
from ..codes import Code
from ..options import Option
from .iterative import DEFAULT_ITERATIONS, IterativeDecoder


class MinSum(IterativeDecoder):
    """A check sends the least magnitude of its other inputs, times `scale`, less `offset`.

    Parameters
    ----------
    code : Code
    iterations : int
        The limit; without `early_stop`, the exact number.
    early_stop : bool
        Stop after the first iteration that gives a codeword.
    schedule : {"flooding", "layered"}
        All checks at once, or one after another in the order of the matrix's rows.
    scale : float
        Above 0 and at most 1.
    offset : float
        In LLR units. A magnitude never falls below 0.
    clip : float, optional
        The largest magnitude of a finite channel LLR or a message. Posteriors are not clipped.
    step : float, optional
        Round channel LLRs and messages to multiples of this, ties to even. Messages of b bits
        have ``clip = (2**(b - 1) - 1) * step``.

    Examples
    --------
    >>> result = MinSum(Code([[1, 1, 0], [0, 1, 1]])).decode([2, -4, 1])
    >>> result.x, result.posterior, result.iterations
    (array([1, 1, 1], dtype=uint8), array([-2., -1., -3.]), 1)
    """

    keywords: ClassVar[Mapping[str, Option]] = {
        **IterativeDecoder.keywords,
        "scale": Option(float, "Min-sum: multiply the checks' messages by this."),
        "offset": Option(float, "Min-sum: subtract this from their magnitudes."),
        "clip": Option(float, "Min-sum: the largest magnitude of LLRs and messages."),
        "step": Option(float, "Min-sum: round them to multiples of this."),
    }

    def __init__(
        self,
        code: Code,
        *,
        iterations: int = DEFAULT_ITERATIONS,
        early_stop: bool = True,
        schedule: str = "flooding",
        scale: float = 1.0,
        offset: float = 0.0,
        clip: float | None = None,
        step: float | None = None,
    ) -> None:
        super().__init__(code, iterations=iterations, early_stop=early_stop, schedule=schedule)
        options = {"scale": scale, "offset": offset, "clip": clip, "step": step}
        plain = {"scale": 1, "offset": 0, "clip": None, "step": None}
        self._arithmetic = {
            name: positive_number(name, value)
            for name, value in options.items()
            if value != plain[name]
        }
        self.compiled()  # Refuses values that do not fit together.

    @property
    def settings(self) -> dict[str, Any]:
        return super().settings | self._arithmetic

    @property
    def is_scale_invariant(self) -> bool:
        return self._arithmetic.keys() <= {"scale"}

    def compiled(self) -> _core.IterativeDecoder:
        return self._compile(sum_product=False, **self._arithmetic)
