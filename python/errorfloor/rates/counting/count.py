"""Monte Carlo simulation: decode the channel's own noise and count the errors."""

from __future__ import annotations

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from ...arguments import whole_number
from ...runs import Record
from ..intervals import Moments, count_interval
from ..job import PointJob, Stream
from ..limits import Limits
from ..point import Point

# One word of the widest vectors.
_SMALLEST_BATCH = 16
# A batch's noise takes 4 MB at most.
_BITS_PER_BATCH = 2**19
# Several batches are in flight at once, so a faster growth would overshoot a limit by far.
_BATCHES_PER_DOUBLING = 3


class Counted(NamedTuple):
    """A batch: where in it the decoder failed, and with how many wrong bits each time."""

    frames: int
    failed: list[int]
    wrong_bits: list[int]


def batch_size(job: PointJob, batch: int) -> int:
    """Batches start small, since a high error rate needs few frames and makes each one slow."""
    most = max(_SMALLEST_BATCH, _BITS_PER_BATCH // job.decoder.code.n)
    return min(_SMALLEST_BATCH << min(batch // _BATCHES_PER_DOUBLING, 20), most)


def count_batch(job: PointJob, batch: int) -> Counted:
    shape = batch_size(job, batch), job.length
    noise = job.channel.sample(job.rng(Stream.COUNTING, batch), shape)
    failed = job.failures(noise)
    return Counted(len(noise), failed.tolist(), job.wrong_bits(noise[failed]).tolist())


class Count:
    """The batches of one point so far. Limits cut them at the very frame that reaches one."""

    def __init__(self, job: PointJob) -> None:
        self._job = job
        self.batches = 0
        self.frames = 0
        self._failed: list[int] = []
        self._wrong_bits: list[int] = []

    def add(self, record: Record) -> None:
        frames = whole_number("frames", record["frames"])
        for frame, bits in zip(record["failed"], record["wrong_bits"], strict=True):
            self._failed.append(
                self.frames + whole_number("failed", frame, least=0, most=frames - 1)
            )
            self._wrong_bits.append(whole_number("wrong_bits", bits, least=0))
        self.batches += 1
        self.frames += frames

    def status(self) -> str:
        return f"{len(self._failed):,} errors in {self.frames:,} frames"

    def frames_wanted(self, limits: Limits) -> float:
        return limits.frames or math.inf

    def share_done(self, limits: Limits) -> float:
        return max(
            self.frames / self.frames_wanted(limits),
            len(self._failed) / (limits.errors or math.inf),
        )

    def point(self, limits: Limits) -> Point:
        frames = min(self.frames, limits.frames or self.frames)
        if frames == 0:
            return Point(self._job.value, doubts=("no frame was decoded",))
        errors = bisect_left(self._failed, frames)
        ended_on_error = False
        if limits.errors and errors >= limits.errors:
            errors, frames = limits.errors, self._failed[limits.errors - 1] + 1
            ended_on_error = True
        # Leaving out the error that stopped the run removes the bias of that rule (Haldane).
        fer = (errors - ended_on_error) / (frames - ended_on_error)
        low, high = count_interval(errors, frames, ended_on_error=ended_on_error)
        # A frame is one sample, however many of its bits are wrong.
        shares = Moments.of(np.array(self._wrong_bits[:errors]) / self._job.decoder.code.n)
        # The next failure is worse than all before with a chance of one in errors + 1.
        unseen = shares.largest + (1 - shares.largest) / (errors + 1)
        ber_low, ber_high = shares.interval(frames, unseen=unseen)
        return Point(
            self._job.value,
            fer=fer,
            low=low,
            high=high,
            ber=fer * shares.total / max(errors, 1),
            ber_low=ber_low,
            ber_high=min(ber_high, high),
            frames=frames,
            errors=errors,
            effective_samples=float(errors),
        )
