"""Keeps workers busy with a job's tasks, and hands back the results in a fixed order."""

from __future__ import annotations

import math
import queue
import time
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from .._core import Stopped, StopScope
from .interrupted import WorkersLostError
from .workers import Workers

Result = TypeVar("Result")

# How soon the coordinator notices Ctrl-C, or that time is up.
_POLL_SECONDS = 0.05
# Counting a cluster's workers is a round trip to its scheduler, so it is done rarely.
_RECOUNT_SECONDS = 5.0
# Results are absorbed in order, so a worker needs tasks in hand while an earlier one is late.
_TASKS_PER_WORKER = 3


@dataclass(frozen=True)
class Task(Generic[Result]):
    """A pure, picklable function for a worker, and what the coordinator does with its result.

    Ordered tasks are absorbed in the order in which they were handed out, which keeps a job's
    result independent of its workers. The others are absorbed as soon as they are done.
    """

    work: Callable[[], Result]
    absorb: Callable[[Result], object]
    ordered: bool = True


class Runner:
    """A job's workers and its clock. After `seconds`, all work in the core is stopped."""

    def __init__(
        self, *, threads: int | None, executor: Executor | None, seconds: float | None
    ) -> None:
        self._start, self._counted = time.monotonic(), -math.inf
        self._seconds = math.inf if seconds is None else seconds
        self.workers = Workers(threads, executor, self._seconds)

    def __enter__(self) -> Runner:
        return self

    def __exit__(self, *error: object) -> None:
        self.workers.close()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    @property
    def seconds_left(self) -> float:
        return self._seconds - self.elapsed

    def run(
        self,
        next_task: Callable[[], Task[Any] | None],
        until: Callable[[], bool] = lambda: False,
        *,
        tasks_per_worker: int = _TASKS_PER_WORKER,
    ) -> bool:
        """Run tasks until there are no more, and return True; or until `until` is true or time is
        up, and drop those that are unfinished.

        `next_task` may return None while it waits for a result. Only a few tasks per worker are in
        flight at a time.
        """
        flight = _Flight(self.workers, self.seconds_left)
        try:
            while self.elapsed < self._seconds and not until():
                self._follow_cluster()
                while flight.has_room(tasks_per_worker) and (task := next_task()) is not None:
                    flight.add(task, self.seconds_left)
                if flight.is_empty():
                    return True
                flight.absorb_one()
        except Stopped:
            pass
        except WorkersLostError:
            raise
        except BrokenExecutor as error:
            raise WorkersLostError("a worker of the executor ended abruptly") from error
        except CancelledError as error:
            raise WorkersLostError("the executor cancelled the job's tasks") from error
        finally:
            flight.abandon()
        return False

    def gather(
        self,
        works: Iterable[Callable[[], Result]],
        until: Callable[[], bool] = lambda: False,
        after_each: Callable[[], object] = lambda: None,
    ) -> list[Result]:
        """Return the functions' results in order, as far as they came before `run` ended."""
        results: list[Result] = []

        def absorb(result: Result) -> None:
            results.append(result)
            after_each()

        tasks = (Task(work, absorb) for work in works)
        self.run(lambda: next(tasks, None), until)
        return results

    def call(self, work: Callable[[], Result]) -> Result | None:
        """Return the result of one function run on a worker, or None if time ran out."""
        return next(iter(self.gather([work])), None)

    def _follow_cluster(self) -> None:
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            self._counted = time.monotonic()
            self.workers.recount()


class _Flight:
    """The tasks that have been handed out and not yet absorbed."""

    def __init__(self, workers: Workers, seconds: float) -> None:
        self._workers = workers
        self._scope = StopScope(seconds)
        self._tasks: dict[Future[Any], Task[Any]] = {}
        self._in_order: deque[Future[Any]] = deque()
        self._done: queue.SimpleQueue[Future[Any]] = queue.SimpleQueue()

    def has_room(self, tasks_per_worker: int) -> bool:
        return len(self._tasks) < tasks_per_worker * self._workers.count

    def is_empty(self) -> bool:
        return not self._tasks

    def add(self, task: Task[Any], seconds: float) -> None:
        future = self._workers.submit(task.work, self._scope, seconds)
        self._tasks[future] = task
        if task.ordered:
            self._in_order.append(future)
        future.add_done_callback(self._done.put)

    def absorb_one(self) -> None:
        """Absorb one result if its turn has come, waiting a moment at most."""
        if self._in_order and self._in_order[0].done():
            self._absorb(self._in_order.popleft())
            return
        with suppress(queue.Empty):
            future = self._done.get(timeout=_POLL_SECONDS)
            if future in self._tasks and not self._tasks[future].ordered:
                self._absorb(future)

    def abandon(self) -> None:
        self._scope.request()
        for future in self._tasks:
            future.cancel()

    def _absorb(self, future: Future[Any]) -> None:
        self._tasks.pop(future).absorb(future.result())
