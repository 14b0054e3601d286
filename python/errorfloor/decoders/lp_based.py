"""What the decoders that begin with the linear program share."""

from __future__ import annotations

import threading
from abc import abstractmethod
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from ..arguments import whole_number
from ..codes import Code
from ..options import Option
from .base import Abilities, Decoded, DecodedBatch, Decoder, llr_frames

EFFORT_OPTION = Option(
    int, "LP: the limit of that improvement; 20 by default. ML: the nodes per frame; 100,000."
)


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


class LPBasedDecoder(Decoder):
    """Solves the LP, and goes on from a fractional optimum with the subclass's improvement."""

    def __init__(self, code: Code, effort: int) -> None:
        super().__init__(code)
        self._effort = whole_number("effort", effort)
        self._per_thread = threading.local()
        self._solver()  # Refuses a code that is too large for the improvement.

    @property
    @abstractmethod
    def _improvement(self) -> _core.Improvement: ...

    @property
    def abilities(self) -> Abilities:
        is_plain = self._improvement == _core.Improvement.none
        return Abilities(
            is_scale_invariant=True,
            is_plain_lp=is_plain,
            has_costly_words=True,
            simulate=partial(_core.Simulation.of_lp, *self._core_arguments),
            # An improvement picks bits and checks by their numbers where they tie.
            shares_symmetry=(lambda symmetry: True) if is_plain else None,
        )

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
        return self.code.graph, self._improvement, self._effort

    def _solver(self) -> _core.LpDecoder:
        if not hasattr(self._per_thread, "solver"):
            self._per_thread.solver = _core.LpDecoder(*self._core_arguments)
        solver: _core.LpDecoder = self._per_thread.solver
        return solver

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_per_thread"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _per_thread=threading.local())
