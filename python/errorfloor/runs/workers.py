"""Where tasks run: on our own threads, or on the user's executor."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from typing import Any, TypeVar

from .._core import StopScope
from ..arguments import whole_number

Result = TypeVar("Result")


class Workers:
    """Runs functions so that the core calls in them can be stopped."""

    def __init__(self, threads: int | None, executor: Executor | None) -> None:
        if executor is not None and not callable(getattr(executor, "submit", None)):
            raise ValueError(f"executor must be a concurrent.futures executor, not {executor!r}")
        if hasattr(
            executor, "get_executor"
        ):  # A Dask client, whose own futures are of another kind.
            executor = executor.get_executor(pure=False)  # type: ignore[union-attr]
        self._threads = None if threads is None else whole_number("threads", threads, most=4096)
        self._is_own = executor is None
        self.count = self._threads or _capacity(executor) or _available_cores()
        self._executor = executor or ThreadPoolExecutor(self.count, "errorfloor")
        self.are_remote = not isinstance(self._executor, ThreadPoolExecutor)

    def submit(
        self, work: Callable[[], Result], scope: StopScope, seconds: float
    ) -> Future[Result]:
        """A scope cannot travel, so remote work only stops once its seconds are up."""
        return self._executor.submit(_run_in_scope, work, seconds if self.are_remote else scope)

    def recount(self) -> None:
        """Follow a cluster whose workers come and go."""
        self.count = self._threads or _capacity(self._executor) or self.count

    def close(self) -> None:
        if self._is_own:
            self._executor.shutdown()


def _run_in_scope(work: Callable[[], Result], scope: StopScope | float) -> Result:
    with scope if isinstance(scope, StopScope) else StopScope(scope):
        return work()


def _available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _capacity(executor: Any) -> int:
    """The executor interface does not tell its size, so this asks the kinds that we know."""
    if client := getattr(executor, "_client", None):
        return int(sum(client.nthreads().values()))
    return int(getattr(executor, "_max_workers", 0))
