"""The linear-programming decoder."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from ..arguments import one_of, whole_number
from ..codes import Code
from ..options import Option, alternatives
from .base import Abilities, Decoded, DecodedBatch, Decoder, llr_frames

IMPROVEMENTS = {
    "facet-guessing": _core.Improvement.facet_guessing,
    "redundant-checks": _core.Improvement.redundant_checks,
}


@dataclass(frozen=True, eq=False)
class LPDecoded(Decoded):
    """The pseudo-codeword `x`, with entries from 0 to 1, and its `objective`, ``llr @ x``.

    `ml_certificate` says that `x` is proved to be a maximum-likelihood codeword.
    """

    objective: float
    ml_certificate: bool


@dataclass(frozen=True, eq=False)
class LPDecodedBatch(DecodedBatch[LPDecoded]):
    """The fields of `LPDecoded`, with one row per frame."""

    objective: NDArray[np.float64]
    ml_certificate: NDArray[np.bool_]

    def _frame_type(self) -> type[LPDecoded]:
        return LPDecoded


class LPDecoder(Decoder):
    """Minimises ``llr @ x`` over the fundamental polytope, by cutting planes on HiGHS.

    HiGHS runs only if a quick proof fails to show that a codeword is the optimum.

    Parameters
    ----------
    code : Code
    improve : {"facet-guessing", "redundant-checks"}, optional
        What to try when the optimum is not a codeword.
    effort : int
        The limit of that improvement: the fractional bits to try at 0 and at 1, or the rounds of
        elimination that look for violated sums of checks.

    Examples
    --------
    >>> result = LPDecoder(Code([[1, 1, 0], [0, 1, 1]])).decode([2, -4, 1])
    >>> result.x, result.objective, result.ml_certificate
    (array([1., 1., 1.]), -1.0, True)
    """

    keywords: ClassVar[Mapping[str, Option]] = {
        "improve": Option(str, f"LP: {alternatives(IMPROVEMENTS)}."),
        "effort": Option(int, "LP: the limit of that improvement; 20 by default."),
    }
    display_name = "LP"

    def __init__(self, code: Code, *, improve: str | None = None, effort: int = 20) -> None:
        super().__init__(code)
        self._improve = None if improve is None else one_of("improve", improve, IMPROVEMENTS)
        self._effort = whole_number("effort", effort)
        self._per_thread = threading.local()
        self._solver()  # Refuses a code that is too large for the improvement.

    @property
    def abilities(self) -> Abilities:
        return Abilities(
            is_scale_invariant=True,
            is_plain_lp=self._improve is None,
            has_costly_words=True,
            simulate=partial(_core.Simulation.of_lp, *self._core_arguments),
        )

    @property
    def settings(self) -> dict[str, Any]:
        return {"improve": self._improve, "effort": self._effort} if self._improve else {}

    def decode(self, llr: ArrayLike) -> LPDecoded:
        return LPDecoded(*self._solver().decode(llr_frames(self.code, llr, dimensions=1)))

    def decode_batch(self, llrs: ArrayLike) -> LPDecodedBatch:
        frames = llr_frames(self.code, llrs, dimensions=2)
        x, is_codeword, objective, is_ml = self._solver().decode_batch(frames)
        return LPDecodedBatch(
            x.reshape(frames.shape), is_codeword.astype(bool), objective, is_ml.astype(bool)
        )

    def fails(self, llrs: ArrayLike) -> NDArray[np.bool_]:
        """For one frame per row, whether `decode` would return anything but the zero word.

        It is faster than decoding, since most failures too are settled by a proof in vector lanes.
        """
        return self._solver().fails(llr_frames(self.code, llrs, dimensions=2)).astype(bool)

    @property
    def _core_arguments(self) -> tuple[_core.Graph, _core.Improvement, int]:
        improvement = IMPROVEMENTS[self._improve] if self._improve else _core.Improvement.none
        return self.code.graph, improvement, self._effort

    def _solver(self) -> _core.LpDecoder:
        if not hasattr(self._per_thread, "solver"):
            self._per_thread.solver = _core.LpDecoder(*self._core_arguments)
        solver: _core.LpDecoder = self._per_thread.solver
        return solver

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_per_thread"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _per_thread=threading.local())
