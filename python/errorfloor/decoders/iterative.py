"""What min-sum and sum-product share: schedules, stopping and results."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from .. import _core
from ..arguments import one_of, switch, whole_number
from ..codes import Code
from ..formats.binary_matrix import BinaryMatrix, entry_rows
from ..options import Option
from .base import Abilities, Decoded, DecodedBatch, Decoder, llr_frames
from .layer_order import LAYER_ORDER_OPTION, checked_layer_order, checks_in_turn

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
    """Message passing with one frame in each vector lane."""

    keywords: ClassVar[Mapping[str, Option]] = {
        "iterations": Option(int, f"The iteration limit; {DEFAULT_ITERATIONS} by default."),
        "early_stop": Option(bool, "By default the iterations end at a codeword."),
        "schedule": Option(str, "flooding, the default, or layered."),
        "layer_order": LAYER_ORDER_OPTION,
    }

    # Decoders that earlier releases pickled have no order of their own.
    _layer_order: tuple[int, ...] = ()

    def __init__(
        self,
        code: Code,
        *,
        iterations: int,
        early_stop: bool,
        schedule: str,
        layer_order: Iterable[int] | None = None,
    ) -> None:
        super().__init__(code)
        self._iterations = whole_number("iterations", iterations)
        self._early_stop = switch("early_stop", early_stop)
        self._schedule = one_of("schedule", schedule, SCHEDULES)
        self._layer_order = checked_layer_order(layer_order)

    @property
    def settings(self) -> dict[str, Any]:
        return {
            "iterations": self._iterations,
            "early_stop": self._early_stop,
            "schedule": self._schedule,
            **({"layer_order": list(self._layer_order)} if self._layer_order else {}),
        }

    @property
    def abilities(self) -> Abilities:
        return Abilities(
            is_scale_invariant=self.is_scale_invariant,
            compile=self.compiled,
            simulate=self._simulation,
            shares_symmetry=self._shares_symmetry,
        )

    @property
    def lane_bits(self) -> int:
        """The width of the numbers that it runs on: 8 or 16 for integers, or 32 for floats."""
        return self.compiled().lane_bits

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

    def _simulation(self, options: _core.SimulationOptions) -> _core.Simulation:
        return _core.Simulation.of_iterative(self.compiled(), options)

    def _shares_symmetry(self, symmetry: NDArray[np.int32]) -> bool:
        """Both the schedule and the rounding follow the order of the edges at each node.

        So the symmetry must keep the order of each bit's checks, and of each check's bits.
        """
        checks = self.code.constraints
        n, m = self.code.n, self.code.m
        check_images: NDArray[np.intp] = np.append(symmetry[n:] - n, np.arange(m, checks.shape[0]))
        in_turn = checks_in_turn(self._layer_order, checks.shape[0])
        turn_images = np.argsort(in_turn)[check_images[in_turn]]
        turns_of_bits = sparse.csr_array(checks[in_turn].T)
        return _keeps_order(checks, symmetry) and _keeps_order(turns_of_bits, turn_images)

    def _compile(self, rule: _core.CheckRule, **arithmetic: float) -> _core.IterativeDecoder:
        graph, layered = self.code.graph, self._schedule == "layered"
        return _core.IterativeDecoder(
            graph,
            rule,
            layered,
            self._iterations,
            self._early_stop,
            self._layer_order,
            **arithmetic,
        )


def _keeps_order(lists: BinaryMatrix, images: NDArray[Any]) -> bool:
    """Whether the images of each row's ascending entries ascend too."""
    rises = np.diff(images[lists.indices]) > 0
    return bool((rises | (np.diff(entry_rows(lists)) != 0)).all())
