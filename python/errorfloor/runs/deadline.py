"""A time limit that travels to another process with each task."""

from __future__ import annotations

import socket
import time
from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True)
class Deadline:
    """A moment on the coordinator's clock. A task that waits in a queue gains no time by it."""

    host: str
    at: float

    @classmethod
    def after(cls, seconds: float) -> Deadline:
        return cls(socket.gethostname(), time.time() + seconds)

    def seconds_left(self, when_sent: float) -> float:
        """Return the time that is left for a task that had `when_sent` seconds as it set out."""
        if self.host == socket.gethostname():
            return min(when_sent, self.at - time.time())
        # Another machine's clock may differ, so it keeps the earliest end that a task has told it.
        earliest = _earliest_end(self)
        earliest[0] = min(earliest[0], time.monotonic() + when_sent)
        return earliest[0] - time.monotonic()


@lru_cache(maxsize=64)
def _earliest_end(deadline: Deadline) -> list[float]:
    return [float("inf")]
