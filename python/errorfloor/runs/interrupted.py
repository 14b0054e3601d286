"""The two ways in which a job is cut short from outside. Both carry what it had found."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import CancelledError
from concurrent.futures.process import BrokenProcessPool
from functools import cached_property
from typing import Any


class _WithPartial:
    _make_partial: Callable[[], Any] | None = None

    @cached_property
    def partial(self) -> Any:
        """The job's result so far, or None if it had none."""
        return self._make_partial() if self._make_partial else None


class Interrupted(_WithPartial, KeyboardInterrupt):
    """A `KeyboardInterrupt` that carries what the job had found."""

    def __init__(self, make_partial: Callable[[], Any] | None = None) -> None:
        super().__init__()
        self._make_partial = make_partial


# Its bases are what the executors raise themselves, so a handler for those catches it too.
class WorkersLostError(_WithPartial, BrokenProcessPool, CancelledError):
    """The executor can run no more tasks, for the `reason` given. A run file is intact."""

    def __init__(self, reason: str, make_partial: Callable[[], Any] | None = None) -> None:
        super().__init__(reason)
        self.reason, self._make_partial = reason, make_partial

    def __str__(self) -> str:
        return f"{self.reason}; if the job has a run file (out=), the same call resumes it"


CUT_SHORT = (KeyboardInterrupt, WorkersLostError)


def with_partial(
    cause: BaseException, make_partial: Callable[[], Any] | None
) -> Interrupted | WorkersLostError:
    """Return what a job raises when it catches one of `CUT_SHORT`."""
    if isinstance(cause, WorkersLostError):
        return WorkersLostError(cause.reason, make_partial)
    return Interrupted(make_partial)
