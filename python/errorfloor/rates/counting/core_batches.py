"""Counting wholly in the core, where a frame depends only on its number and batches are free."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from functools import partial

from ...runs import Record, Task
from ..job import PointJob, batch_record
from .count import Counted

# A high error rate needs few frames and makes each one slow, so batches start small.
_SMALLEST_BATCH = 16
# The batch that reaches a limit of errors overshoots it by at most this share of the frames.
_GROWTH = 0.25
# Long enough that handing a batch out costs little, and short enough for progress to show.
_BATCH_SECONDS = 0.2

_Timed = tuple[Record, float]


def core_batches(
    job: PointJob, first: int, stop: float, absorb: Callable[[Record], None]
) -> Iterator[Task[_Timed]]:
    """Yield tasks for the frames from number `first` up to `stop`, which may be infinite."""
    start, affordable = first, math.inf

    def take(result: _Timed) -> None:
        nonlocal affordable
        record, seconds = result
        affordable = record["frames"] * _BATCH_SECONDS / seconds if seconds else math.inf
        absorb(record)

    while first < stop:
        size = max(_SMALLEST_BATCH, min(_GROWTH * (first - start), affordable))
        frames = int(min(size, stop - first))
        yield Task(partial(_count, job, first, frames), take)
        first += frames


def _count(job: PointJob, first: int, frames: int) -> _Timed:
    simulation = job.simulation
    start = time.perf_counter()
    errors, _, unproved = simulation.count_errors(first, frames)
    numbers, wrong_bits, harms, wrong_information = errors.T
    failed, is_harmful = numbers - first, harms > 0
    parts = {"all": Counted(frames, failed.tolist(), wrong_bits.tolist())}
    if "information" in job.countings:
        harmful = failed[is_harmful].tolist(), wrong_information[is_harmful].tolist()
        parts["information"] = Counted(frames, *harmful)
    record = batch_record(parts)
    if unproved:
        record["unproved"] = [frame - first for frame in unproved]
    return record, time.perf_counter() - start
