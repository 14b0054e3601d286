"""Where tasks run: on our own threads, or on the user's executor."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from typing import TYPE_CHECKING, TypeVar

from .._core import Stopped, StopScope
from ..arguments import whole_number
from .deadline import Deadline

if TYPE_CHECKING:
    from .dask_cluster import DaskCluster

Result = TypeVar("Result")


class Workers:
    """Runs functions so that the core calls in them can be stopped, at the latest in `seconds`."""

    def __init__(
        self, threads: int | None, executor: Executor | None, seconds: float = math.inf
    ) -> None:
        if executor is not None and not callable(getattr(executor, "submit", None)):
            raise ValueError(f"executor must be a concurrent.futures executor, not {executor!r}")
        self._threads = None if threads is None else whole_number("threads", threads, most=4096)
        self._deadline = Deadline.after(seconds)
        self._cluster = _as_cluster(executor)
        self._is_own = executor is None or self._cluster is not None
        self._is_waiting = False
        # The executor interface does not tell its size, but the standard library's pools have this.
        self.count = self._threads or getattr(executor, "_max_workers", 0) or _available_cores()
        self._executor = self._cluster or executor or ThreadPoolExecutor(self.count, "errorfloor")
        self.are_remote = not isinstance(self._executor, ThreadPoolExecutor)

    def submit(
        self, work: Callable[[], Result], scope: StopScope, seconds: float
    ) -> Future[Result]:
        """A scope cannot travel, so remote work only stops once the deadline has passed."""
        if self.are_remote:
            return self._executor.submit(_run_until, work, self._deadline, seconds)
        return self._executor.submit(_run_in_scope, work, scope)

    def recount(self) -> None:
        """Follow a cluster whose workers come and go."""
        if self._cluster is None:
            return
        available = self._cluster.threads()
        if not available and not self._is_waiting:
            warnings.warn("the Dask cluster has no workers; waiting for workers", stacklevel=1)
        self._is_waiting = not available
        self.count = self._threads or available or self.count

    def close(self) -> None:
        if self._is_own:
            self._executor.shutdown()


def _run_in_scope(work: Callable[[], Result], scope: StopScope) -> Result:
    with scope:
        return work()


def _run_until(work: Callable[[], Result], deadline: Deadline, seconds_when_sent: float) -> Result:
    if (seconds := deadline.seconds_left(seconds_when_sent)) <= 0:
        raise Stopped
    return _run_in_scope(work, StopScope(seconds))


def _as_cluster(executor: Executor | None) -> DaskCluster | None:
    if not hasattr(getattr(executor, "_client", executor), "nthreads"):
        return None
    from .dask_cluster import DaskCluster  # Here, since asyncio is slow to import.

    return DaskCluster(executor)


def _available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
