"""Monte Carlo simulation: decode the channel's own noise and count the errors."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arguments import whole_number
from ...channels import Floats
from ...codes.information import counted_bits
from ...runs import Record
from ..intervals import Moments, count_interval
from ..job import PointJob, Stream, batch_record, stored_key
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


def count_batch(job: PointJob, batch: int) -> Record:
    """Count errors for a decoder or a channel that only Python knows."""
    noise, rng = _noise_of(job, batch)
    sent = job.draw_sent(rng, len(noise))
    failed = np.flatnonzero(job.fails(noise, sent, "all"))
    parts = {
        errors_in: Counted(len(noise), failed[is_error].tolist(), wrong_bits[is_error].tolist())
        for errors_in, (is_error, wrong_bits, _) in job.damage(noise[failed], sent[failed]).items()
    }
    return batch_record(parts)


def llrs_of_frames(job: PointJob, frames: list[int]) -> Floats:
    """Draw again the transmitted bits' LLRs of the frames with these ascending numbers."""
    if job.counts_in_core:
        sent = job.decoder.code.transmitted
        return np.array([job.simulation.llrs(frame, 1)[sent] for frame in frames])
    parts, batch, first = [], 0, 0
    while first <= frames[-1]:
        size = batch_size(job, batch)
        if rows := [frame - first for frame in frames if 0 <= frame - first < size]:
            parts.append(job.channel.llrs(_noise_of(job, batch)[0])[rows])
        batch, first = batch + 1, first + size
    return np.concatenate(parts)


def _noise_of(job: PointJob, batch: int) -> tuple[Floats, np.random.Generator]:
    rng = job.rng(Stream.COUNTING, batch)
    return job.channel.sample(rng, (batch_size(job, batch), job.length)), rng


class _Errors:
    """The frames that were errors under one of a job's `countings`."""

    def __init__(self, job: PointJob, errors_in: str) -> None:
        self._errors_in = errors_in
        self._length = len(counted_bits(job.decoder.code, errors_in))
        self.frames: list[int] = []
        self._wrong_bits: list[int] = []

    def add(self, record: Record, first: int, count: int) -> None:
        lists = (record[stored_key(name, self._errors_in)] for name in ("failed", "wrong_bits"))
        for frame, bits in zip(*lists, strict=True):
            self.frames.append(first + whole_number("failed", frame, least=0, most=count - 1))
            self._wrong_bits.append(whole_number("wrong_bits", bits, least=0))

    def point(self, value: float, frames: int, stopping_errors: int | None) -> Point:
        """Return the rates in the first `frames`, which `stopping_errors` may have ended."""
        errors = bisect_left(self.frames, frames)
        # Leaving out the error that stopped the run removes the bias of that rule (Haldane). If
        # only some of the stopping errors count here, that share of an error is left out.
        left_out = min(errors / stopping_errors, 1) if stopping_errors else 0
        fer = (errors - left_out) / (frames - bool(stopping_errors))
        low, high = count_interval(errors, frames, ended_on_error=left_out == 1)
        # A frame is one sample, however many of its bits are wrong.
        shares = Moments.of(np.array(self._wrong_bits[:errors]) / self._length)
        # The next failure is worse than all before with a chance of one in errors + 1.
        unseen = shares.largest + (1 - shares.largest) / (errors + 1)
        ber_low, ber_high = shares.interval(frames, unseen=unseen)
        return Point(
            value,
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


class Count:
    """The batches of one point so far. Limits cut them at the very frame that reaches one."""

    def __init__(self, job: PointJob) -> None:
        self._value = job.value
        self.batches = 0
        self.frames = 0
        self._errors = [_Errors(job, errors_in) for errors_in in job.countings]
        #: The numbers of the frames that were errors, under the job's own counting.
        self.error_frames = self._errors[0].frames
        self._unproved: list[int] = []

    def add(self, record: Record) -> None:
        frames = whole_number("frames", record["frames"])
        for errors in self._errors:
            errors.add(record, self.frames, frames)
        for frame in record.get("unproved", ()):
            self._unproved.append(self.frames + whole_number("unproved", frame, least=0))
        self.batches += 1
        self.frames += frames

    def status(self) -> str:
        return f"{len(self.error_frames):,} errors in {self.frames:,} frames"

    def frames_wanted(self, limits: Limits) -> float:
        return limits.frames or math.inf

    def share_done(self, limits: Limits) -> float:
        return max(
            self.frames / self.frames_wanted(limits),
            len(self.error_frames) / (limits.errors or math.inf),
        )

    def point(self, limits: Limits) -> Point:
        frames = min(self.frames, limits.frames or self.frames)
        if frames == 0:
            return Point(self._value, doubts=("no frame was decoded",))
        stopping_errors = None
        if limits.errors and bisect_left(self.error_frames, frames) >= limits.errors:
            stopping_errors, frames = limits.errors, self.error_frames[limits.errors - 1] + 1
        own, *others = (each.point(self._value, frames, stopping_errors) for each in self._errors)
        if unproved := bisect_left(self._unproved, frames):
            doubt = (
                f"the decoder ran out of effort on {unproved:,} of {frames:,} frames, so this may "
                "not be the rate of maximum-likelihood decoding; raise effort"
            )
            own, *others = (replace(each, doubts=(doubt,)) for each in (own, *others))
        return replace(own, other=others[0] if others else None)
