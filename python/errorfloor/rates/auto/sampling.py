"""The batches that were drawn under one plan, and the rates that they give."""

from __future__ import annotations

import math
import sys
from dataclasses import replace

import numpy as np

from ...arguments import whole_number
from ...channels import Floats
from ...codes.information import counted_bits
from ...runs import Record
from ..job import PointJob
from ..point import Point
from .evidence import Finding, causes_of, mean_of, with_total
from .plan import Plan
from .records import OCTAVES, estimator_of
from .split import Split, split

# With fewer, the spread of the runs says too little about their error.
_FEWEST_RUNS = 8
# A wider interval rests on so few heavy failures that it may well have missed heavier ones.
_WIDEST_RATIO = 4


def is_narrow(rate: Point | Split) -> bool:
    return rate.high < _WIDEST_RATIO * rate.low


class Sampling:
    """`doubt` is the pilot's, if it has one."""

    def __init__(self, job: PointJob, plan: Plan, doubt: str | None) -> None:
        self._job, self.plan, self._doubt = job, plan, doubt
        self.batches = self.frames = self._errors = 0
        self._weighed_frames = 0
        #: By octave, the sums of the weights and of their squares.
        self._sums = np.zeros((2, len(OCTAVES)))
        self._runs: list[Floats] = []
        self._findings: dict[str, list[Finding]] = {"weighed": [], "sequential": []}

    def add(self, record: Record) -> None:
        if record["batch"] != self.batches:
            raise ValueError(f"it holds batch {record['batch']!r} where {self.batches} is due")
        frames, sums = whole_number("frames", record["frames"]), np.zeros((2, len(OCTAVES)))
        for octave, *numbers in record["octaves"]:
            sums[:, OCTAVES.index(octave)] = numbers
        if not (np.isfinite(sums) & (sums >= 0)).all():
            raise ValueError("the sums of a batch must be finite and at least 0")
        estimator, countings = estimator_of(self.batches), len(self._job.countings)
        self._findings[estimator] += [
            Finding.from_row(row, countings) for row in record["findings"]
        ]
        if estimator == "weighed":
            self._sums += sums * [[frames], [frames**2]]
            self._weighed_frames += frames
        else:
            self._runs.append(sums[0])
        self._errors += whole_number("errors", record["errors"], least=0)
        self.frames += frames
        self.batches += 1

    @property
    def runs(self) -> int:
        return len(self._runs)

    def rate(self) -> Point:
        """Return the frame error rate alone, which is quick."""
        return self._rate(self._split())

    def points(self) -> list[Point]:
        """Return the rates under each of the job's `countings`, among the job's own errors."""
        parts = self._split()
        own = self._rate(parts)
        if parts is None:
            return [own] * len(self._job.countings)
        light = [each for each in self._findings["weighed"] if each.octave <= parts.last_light]
        heavy = [each for each in self._findings["sequential"] if each.octave > parts.last_light]
        findings = with_total(light, parts.light) + with_total(heavy, parts.heavy)
        own = replace(own, causes=causes_of(findings))
        return [self._counted_in(index, own, findings) for index in range(len(self._job.countings))]

    def _split(self) -> Split | None:
        if not (frames := self._weighed_frames):
            return None
        runs = np.array(self._runs or [np.zeros(len(OCTAVES))])
        parts = split(self._sums[0] / frames, self._sums[1] / frames**2, frames, runs)
        return parts if parts.rate > 0 else None

    def _rate(self, parts: Split | None) -> Point:
        if parts is None:
            doubt = "no failure was sampled in the time; raise seconds"
            return Point(self._job.value, frames=self.frames, doubts=(doubt,), is_counted=False)
        fer, low, high = (
            math.ldexp(each, self.plan.octave) for each in (parts.rate, parts.low, parts.high)
        )
        reason = self._reason_for_doubt(parts)
        return Point(
            self._job.value,
            fer=min(fer, 1),
            low=min(low, 1),
            high=min(max(high, sys.float_info.min), 1),
            frames=self.frames,
            errors=self._errors,
            effective_samples=parts.effective_samples,
            doubts=(reason,) if reason else (),
            is_counted=False,
        )

    def _reason_for_doubt(self, parts: Split) -> str | None:
        if self._doubt:
            return self._doubt
        if self.runs < _FEWEST_RUNS:
            return f"there was time for fewer than {_FEWEST_RUNS} independent runs; raise seconds"
        if not parts.do_estimators_agree:
            return "the two estimators disagree where both apply; raise seconds"
        if not is_narrow(parts):
            return "it rests on a few failures that the guides hardly reach; raise seconds"
        return None

    def _counted_in(self, index: int, own: Point, findings: list[Finding]) -> Point:
        length = len(counted_bits(self._job.decoder.code, self._job.countings[index]))
        ber, ber_low, ber_high = mean_of(
            findings, [each.wrong_bits[index] / length for each in findings]
        )
        point = replace(
            own, ber=own.fer * ber, ber_low=own.low * ber_low, ber_high=own.high * ber_high
        )
        if index == 0:
            return point
        share, low, high = mean_of(findings, [each.is_error[index] for each in findings])
        return replace(
            point,
            fer=own.fer * share,
            low=own.low * low,
            high=own.high * high,
            causes=causes_of([each for each in findings if each.is_error[index]]),
        )
