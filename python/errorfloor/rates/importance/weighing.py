"""Importance sampling: decode noise from a mixture, and weigh each failure by how rare it is."""

from __future__ import annotations

import math
import sys
from dataclasses import astuple, replace
from typing import NamedTuple

import numpy as np

from ...arguments import whole_number
from ...runs import Record
from ..intervals import Moments
from ..job import PointJob, Stream, batch_record, stored_key
from ..limits import Limits
from ..point import Point
from .cross_check import rate_out_of_reach
from .doubts import doubts_about_other_counting, doubts_about_weights
from .mixture import Mixture, batch_size
from .pilot import Plan

# Failures below this many typical weights draw lots for a full decode, as do all if they are many.
_SURE_WEIGHT = 4
_MOST_DECODED = 32


class Weighed(NamedTuple):
    """A batch: the `Moments` of its weights, and of the weights times the shares of wrong bits."""

    frames: int
    errors: int
    weights: tuple[float, ...]
    bit_weights: tuple[float, ...]


def weigh_batch(job: PointJob, mixture: Mixture, log_unit: float, batch: int) -> Record:
    rng = job.rng(Stream.WEIGHING, batch)
    failures = mixture.failures(job, rng, "all")
    weights = np.exp(failures.log_weights - log_unit)
    # Where the wrong bits cost far more than the verdict, a few failures stand for the rest.
    is_costly = job.decoder.abilities.has_costly_words and job.errors_in == "all"
    raised = np.maximum(weights, is_costly * max(_SURE_WEIGHT, weights.sum() / _MOST_DECODED))
    drawn = rng.random(len(weights)) * raised < weights
    parts = {}
    for errors_in, damage in job.damage(failures.noise[drawn], failures.sent[drawn]).items():
        # A failure that was not decoded is an error as often as the others that drew lots.
        by_lot = damage.is_error[(raised > weights)[drawn]]
        shares = np.full(len(weights), by_lot.mean() if len(by_lot) else 1.0)
        shares[drawn] = damage.is_error
        bit_weights = raised[drawn] * damage.wrong_bits / damage.length
        sums = astuple(Moments.of(weights * shares)), astuple(Moments.of(bit_weights))
        parts[errors_in] = Weighed(batch_size(job), round(shares.sum()), *sums)
    return batch_record(parts)


class _Sums(NamedTuple):
    """All batches up to one, under one of a job's `countings`."""

    frames: int = 0
    errors: int = 0
    weights: Moments = Moments()
    bit_weights: Moments = Moments()

    def plus(self, record: Record, errors_in: str) -> _Sums:
        errors, weights, bit_weights = (
            record[stored_key(name, errors_in)] for name in ("errors", "weights", "bit_weights")
        )
        return _Sums(
            self.frames + whole_number("frames", record["frames"]),
            self.errors + whole_number("errors", errors, least=0),
            self.weights + Moments.from_record(weights),
            self.bit_weights + Moments.from_record(bit_weights),
        )


class Weighing:
    """The plan and the batches of one point so far. Limits are rounded up to whole batches."""

    def __init__(self, job: PointJob) -> None:
        self._job = job
        self.plan: Plan | None = None
        self._sums = {errors_in: [_Sums()] for errors_in in job.countings}
        self._running = self._sums[job.errors_in]

    def add(self, record: Record) -> None:
        if self.plan is None:
            raise ValueError("a batch comes before the plan of its point")
        for errors_in, running in self._sums.items():
            running.append(running[-1].plus(record, errors_in))

    @property
    def batches(self) -> int:
        return len(self._running) - 1

    @property
    def frames(self) -> int:
        return self._running[-1].frames

    def status(self) -> str:
        samples = self._running[-1].weights.effective_samples
        return f"{samples:,.0f} effective samples in {self.frames:,} frames"

    def frames_wanted(self, limits: Limits) -> float:
        cost = self.plan.frames_per_effective_sample if self.plan else math.inf
        return min(limits.frames or math.inf, (limits.errors or math.inf) * cost)

    def share_done(self, limits: Limits) -> float:
        return self.frames / self.frames_wanted(limits)

    def point(self, limits: Limits) -> Point:
        wanted = self.frames_wanted(limits)
        enough = (batches for batches, sums in enumerate(self._running) if sums.frames >= wanted)
        batches = next(enough, self.batches)
        own, *others = (self._point(running[batches]) for running in self._sums.values())
        if not others:
            return own
        doubts = doubts_about_other_counting(self._job.errors_in, own, others[0])
        return replace(own, other=replace(others[0], doubts=(*others[0].doubts, *doubts)))

    def _point(self, sums: _Sums) -> Point:
        if self.plan is None or sums.weights.total == 0:
            doubt = "no frame failed" if sums.frames else "no frame was decoded"
            return Point(self._job.value, frames=sums.frames, doubts=(doubt,))
        unit = math.exp(self.plan.log_unit)
        missed = rate_out_of_reach(self.plan.tail, sums.weights.total)
        fer, low, high = _rate(sums.weights, sums.frames, unit)
        ber, ber_low, ber_high = _rate(sums.bit_weights, sums.frames, unit)
        return Point(
            self._job.value,
            fer=fer,
            low=low,
            high=min(high + missed * unit, 1.0),
            ber=ber,
            ber_low=ber_low,
            ber_high=ber_high if ber else high,
            frames=sums.frames,
            errors=sums.errors,
            effective_samples=sums.weights.effective_samples,
            doubts=(
                *doubts_about_weights(sums.weights, missed * sums.frames),
                *self.plan.doubts,
            ),
        )


def _rate(terms: Moments, frames: int, unit: float) -> tuple[float, float, float]:
    low, high = terms.interval(frames, unseen=terms.largest)
    rates = terms.total / frames * unit, low * unit, max(high * unit, sys.float_info.min)
    return min(rates[0], 1.0), min(rates[1], 1.0), min(rates[2], 1.0)
