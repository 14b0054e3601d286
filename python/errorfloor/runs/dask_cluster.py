"""A Dask client as an executor that ends quietly, and says when its scheduler is gone.

Dask's own executor goes on fetching the results of cancelled tasks, and logs a traceback for each
that is still on its way when the client closes.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from typing import Any

from .interrupted import WorkersLostError

# Fetching a result takes milliseconds, so this much only passes if the scheduler is gone.
_CLOSING_SECONDS = 2.0


class DaskCluster(Executor):
    """Takes a client, or the executor that one has made. The client stays open."""

    def __init__(self, given: Any) -> None:
        self._client = getattr(given, "_client", given)
        self._submit_options = {"pure": False, **getattr(given, "_kwargs", {})}
        if self._client.status != "running":
            raise WorkersLostError("the Dask client is not connected to a scheduler")
        self._gone = f"the Dask scheduler at {self._client.scheduler.address} went away"
        self._loop = self._client.loop.asyncio_loop
        self._fetches: set[asyncio.Future[Any]] = set()

    def threads(self) -> int:
        """Return how many tasks the cluster can run at once just now."""
        with self._noticing_a_loss():
            return int(sum(self._client.nthreads().values()))

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **more: Any) -> Future[Any]:
        with self._noticing_a_loss():
            task = self._client.submit(function, *arguments, **more, **self._submit_options)
        return asyncio.run_coroutine_threadsafe(self._result_of(task), self._loop)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Let the results that are on their way arrive."""
        if self._loop.is_running():
            with suppress(Exception):
                asyncio.run_coroutine_threadsafe(self._drain(), self._loop).result(_CLOSING_SECONDS)

    async def _result_of(self, task: Any) -> Any:
        from distributed import KilledWorker

        try:
            await task.exception()  # Waits for the task to end, without fetching its result.
        except asyncio.CancelledError:
            task.release()
            raise
        if task.status == "cancelled":
            raise WorkersLostError(self._gone)
        fetch = asyncio.ensure_future(task)
        self._fetches.add(fetch)
        fetch.add_done_callback(self._forget)
        try:
            return await asyncio.shield(fetch)
        except KilledWorker:
            raise WorkersLostError("every Dask worker that took one of the tasks died") from None
        except OSError:
            if task.status == "error":  # The task itself raised it.
                raise
            raise WorkersLostError(self._gone) from None

    def _forget(self, fetch: asyncio.Future[Any]) -> None:
        self._fetches.discard(fetch)
        if not fetch.cancelled():
            fetch.exception()  # Otherwise asyncio logs an error that nobody waits for any more.

    async def _drain(self) -> None:
        await asyncio.gather(*self._fetches, return_exceptions=True)

    @contextmanager
    def _noticing_a_loss(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if isinstance(error, OSError) or self._client.status != "running":
                raise WorkersLostError(self._gone) from None
            raise
