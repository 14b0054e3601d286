"""What a study asks of every code."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from ..channels import Axis
from ..decoders import Decoder
from ..rates.curve_run import header_of
from ..rates.limits import Limits
from ..rates.state import SimulationState
from ..runs import Header
from .pace import Pace


@dataclass(frozen=True)
class Question:
    target_fer: float
    #: The points of the curve, or None to have them chosen.
    ebn0_db: list[float] | None
    channel: str
    errors_in: str
    ties: str
    seed: int
    threads: int | None
    executor: Executor | None
    worker_count: int

    @property
    def workers(self) -> dict[str, Any]:
        return {"threads": self.threads, "executor": self.executor}

    def header_for(self, decoder: Decoder) -> Header:
        """Each point has limits of its own, so the file as a whole has none."""
        return header_of(self.new_curve(decoder), None, Limits(None, None, None))

    def pace_of(self, decoder: Decoder) -> Pace:
        return Pace.of(self.new_curve(decoder), self.worker_count)

    def new_curve(self, decoder: Decoder, method: str = "auto") -> SimulationState:
        axis = Axis.checked(decoder.code, "ebn0_db", self.channel)
        return SimulationState(decoder, axis, method, self.seed, self.errors_in, self.ties)
