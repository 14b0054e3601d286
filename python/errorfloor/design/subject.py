"""The decoder that a repair is for, and the jobs that it runs on a code."""

from __future__ import annotations

import warnings
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from ..channels.axis import Axis
from ..codes import Code
from ..decoders.makers import MakeDecoder
from ..rates import Point, simulate


@dataclass(frozen=True)
class Subject:
    """What the floor is judged by, and the workers that judge it."""

    make_decoder: MakeDecoder | None
    ebn0_db: float | None
    errors_in: str
    threads: int | None
    executor: Executor | None

    @property
    def running(self) -> dict[str, Any]:
        """The keywords of any job that is a part of the repair."""
        return {"threads": self.threads, "executor": self.executor, "progress": False}

    def snr(self, code: Code) -> float | None:
        """Return s² = 2 Es/N0."""
        if self.ebn0_db is None:
            return None
        return Axis.checked(code, "ebn0_db", "awgn").sigma(self.ebn0_db) ** -2

    def snr_of_the_deep_floor(self, code: Code) -> float | None:
        """With a decoder the point is that decoder's, and the deep floor keeps its own."""
        return None if self.make_decoder else self.snr(code)

    def rate(self, code: Code, ebn0_db: float | None, **options: Any) -> Point:
        assert self.make_decoder is not None
        # A point keeps its own doubts, and the repair says which of them matter.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            options |= {"ebn0_db": ebn0_db, "errors_in": self.errors_in, **self.running}
            return simulate(self.make_decoder(code), **options).points[0]
