"""All that the method auto knows about one point."""

from __future__ import annotations

import math
from dataclasses import replace

from scipy import special

from ...arguments import positive_number, whole_number
from ...runs import Record
from ..counting.count import Count
from ..importance.doubts import doubts_about_other_counting
from ..job import PointJob
from ..limits import Limits
from ..point import Point
from .evidence import Finding, causes_of, vectors_in
from .plan import Plan
from .sampling import Sampling, is_narrow

#: The keys of each kind of record that only this method writes, besides `point`.
RECORDS = {
    "diagnosed": ("findings", "vectors"),
    "trial": ("given_up_at",),
    "mixture": ("backgrounds", "guides", "shares", "sizes", "octave", "seconds", "doubt"),
    "sampled": ("batch", "frames", "errors", "octaves", "findings", "vectors"),
}
# The count contradicts an estimate under which it had less than this chance.
_LEAST_CHANCE = 0.001


class Estimate:
    """A count of errors, and if that was given up, the sampling under the latest plan."""

    def __init__(self, job: PointJob) -> None:
        self._job = job
        self.count = Count(job)
        #: The findings of the first counted errors.
        self.findings: list[Finding] = []
        self.vectors: list[tuple[float, ...]] = []
        #: The frames after which counting was given up, or 0.
        self.given_up_at = 0
        self.sampling: Sampling | None = None
        #: The number of plans so far, and the time limit under which the last was made.
        self.plans = 0
        self.planned_seconds = 0.0

    def add(self, record: Record) -> None:
        kind = record["record"]
        if kind == "batch":
            self.count.add(record)
        elif kind == "diagnosed":
            countings = len(self._job.countings)
            self.findings += [Finding.from_row(row, countings) for row in record["findings"]]
        elif kind == "trial":
            self.given_up_at = whole_number(
                "given_up_at", record["given_up_at"], least=0, most=10**19
            )
        elif kind == "mixture":
            plan = Plan.from_record(record, self._job.decoder.code.n)
            self.sampling = Sampling(self._job, plan, record["doubt"] and str(record["doubt"]))
            self.plans += 1
            self.planned_seconds = positive_number("seconds", record["seconds"])
        elif self.sampling is None:
            raise ValueError("a batch comes before the mixture of its point")
        else:
            self.sampling.add(record)
        if "vectors" in record:
            self.vectors += vectors_in(record, self._job.length)

    @property
    def batches(self) -> int:
        """The number of counted batches."""
        return self.count.batches

    @property
    def frames(self) -> int:
        return self.count.frames + (self.sampling.frames if self.sampling else 0)

    @property
    def has_sound_count(self) -> bool:
        """Whether counting was never given up, and has met enough errors to stand on its own."""
        return not self.given_up_at and is_narrow(self.count.point(Limits(None, None, None)))

    def is_done(self, limits: Limits, share: float = 1) -> bool:
        """Whether the sampling has reached a limit other than time, or this share of `errors`."""
        if self.sampling is None:
            return False
        if self.sampling.frames >= (limits.frames or math.inf):
            return True
        rate = self.sampling.rate()
        # So many counted errors have an interval whose ends are this factor apart.
        ratio = math.exp(2 * 1.96 / math.sqrt(share * limits.errors)) if limits.errors else 0
        return not rate.doubts and rate.high <= ratio * rate.low

    def point(self, limits: Limits) -> Point:
        """Return the estimate; or the count, if that went on or is the more precise."""
        if not self.given_up_at:
            return self._with_evidence(self.count.point(limits))
        counted = self.count.point(Limits(None, self.given_up_at, None))
        if self.sampling is None:
            return self._with_evidence(counted)
        own, *others = self.sampling.points()
        if is_narrow(counted) and (own.doubts or counted.low / counted.high > own.low / own.high):
            return self._with_evidence(counted)
        expected = counted.frames * own.high
        if counted.errors and special.gammainc(counted.errors, expected) < _LEAST_CHANCE:
            doubt = "the short count before it met far more errors; raise seconds"
            own = replace(own, high=counted.high, doubts=own.doubts or (doubt,))
        other = self._other(own, others[0], counted) if others else None
        return replace(own, other=other, _vectors=tuple(self.vectors))

    def _other(self, own: Point, among_own: Point, counted: Point) -> Point:
        """Errors in parity bits alone are never sampled, but the trial may have counted some."""
        if self._job.errors_in == "information":
            if counted.other and counted.other.low > own.high:
                return replace(counted.other, is_counted=True)
            among_own = Point(own.value, low=own.low, is_counted=False)
        doubts = doubts_about_other_counting(self._job.errors_in, own, among_own)
        return replace(among_own, doubts=own.doubts or tuple(doubts))

    def _with_evidence(self, counted: Point) -> Point:
        if not counted.frames or (self.given_up_at and not is_narrow(counted)):
            doubt = "there was no time to count or to estimate it; raise seconds"
            counted = replace(counted, doubts=(doubt,))
        other = counted.other and replace(counted.other, is_counted=True)
        causes, vectors = causes_of(self.findings), tuple(self.vectors)
        return replace(counted, other=other, is_counted=True, causes=causes, _vectors=vectors)
