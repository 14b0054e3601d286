"""What min-sum and sum-product share: schedules, stopping and results."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from ..arguments import one_of, switch, whole_number
from ..codes import Code
from ..options import Option
from .base import Abilities, Decoded, DecodedBatch, Decoder, llr_frames

SCHEDULES = ("flooding", "layered")
DEFAULT_ITERATIONS = 50


@dataclass(frozen=True, eq=False)
class IterativeDecoded(Decoded):
    """The `posterior` LLRs after the `iterations` that were run; `x` is 0 where one is above 0."""

    posterior: NDArray[np.float64]
    iterations: int


@dataclass(frozen=True, eq=False)
class IterativeDecodedBatch(DecodedBatch[IterativeDecoded]):
    """The fields of `IterativeDecoded`, with one row per frame."""

    posterior: NDArray[np.float64]
    iterations: NDArray[np.int32]

    def _frame_type(self) -> type[IterativeDecoded]:
        return IterativeDecoded


class IterativeDecoder(Decoder):
    """Message passing in single precision, with one frame in each vector lane."""

    keywords: ClassVar[Mapping[str, Option]] = {
        "iterations": Option(int, f"The iteration limit; {DEFAULT_ITERATIONS} by default."),
        "early_stop": Option(bool, "By default the iterations end at a codeword."),
        "schedule": Option(str, "flooding, the default, or layered."),
    }

    def __init__(self, code: Code, *, iterations: int, early_stop: bool, schedule: str) -> None:
        super().__init__(code)
        self._iterations = whole_number("iterations", iterations)
        self._early_stop = switch("early_stop", early_stop)
        self._schedule = one_of("schedule", schedule, SCHEDULES)

    @property
    def settings(self) -> dict[str, Any]:
        return {
            "iterations": self._iterations,
            "early_stop": self._early_stop,
            "schedule": self._schedule,
        }

    @property
    def abilities(self) -> Abilities:
        return Abilities(is_scale_invariant=self.is_scale_invariant, compile=self.compiled)

    @property
    @abstractmethod
    def is_scale_invariant(self) -> bool:
        """Whether multiplying all LLRs by one positive number leaves its decisions unchanged."""

    @abstractmethod
    def compiled(self) -> _core.IterativeDecoder:
        """Return the core's decoder, which is cheap to make."""

    def decode(self, llr: ArrayLike) -> IterativeDecoded:
        frame: IterativeDecoded = self.decode_batch([llr_frames(self.code, llr, dimensions=1)])[0]
        return frame

    def decode_batch(self, llrs: ArrayLike) -> IterativeDecodedBatch:
        frames = llr_frames(self.code, llrs, dimensions=2)
        flat, is_codeword, iterations = self.compiled().decode(frames)
        posterior = flat.reshape(frames.shape)
        posterior[:, list(self.code.shortened)] = np.inf
        x = (posterior <= 0).view(np.uint8)
        return IterativeDecodedBatch(x, is_codeword.astype(bool), posterior, iterations)

    def fails(self, llrs: ArrayLike) -> NDArray[np.bool_]:
        """For one frame per row, whether any bit's final posterior is 0 or below."""
        return self.compiled().fails(llr_frames(self.code, llrs, dimensions=2)).astype(bool)

    def _compile(
        self,
        *,
        sum_product: bool,
        scale: float = 1,
        offset: float = 0,
        clip: float = np.inf,
        step: float = 0,
    ) -> _core.IterativeDecoder:
        course = self._schedule == "layered", self._iterations, self._early_stop
        return _core.IterativeDecoder(
            self.code.graph, sum_product, *course, scale, offset, clip, step
        )
