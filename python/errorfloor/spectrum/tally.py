"""What a search has found so far, and the records that store it."""

from __future__ import annotations

import math
from array import array

import numpy as np

from .. import _core
from ..runs import Record
from .instanton import Instanton
from .job import Batch, TrialJob
from .spectrum import HIT_TOLERANCE, Spectrum


class Tally:
    """Takes batches in trial order, and end points in any. Replaying its records restores it."""

    def __init__(self, job: TrialJob) -> None:
        self.job = job
        self.shortlist = _core.Shortlist(job.settings["keep"])
        self.lowest_estimate = math.inf
        self.lowest_exact = math.inf
        self._weights = array("d")
        self._steps = array("i")
        self._at_target: dict[int, _core.Candidate] = {}
        self._stopgap: _core.Found | None = None

    @property
    def trials(self) -> int:
        return len(self._weights)

    def offer(self, candidate: _core.Candidate) -> bool:
        """Put a candidate of the coming batch on the shortlist, if it earns a place."""
        admitted = self.shortlist.offer(candidate)
        if admitted and not self.job.needs_finishing:
            self.lowest_exact = min(self.lowest_exact, candidate.found.weight)
        return admitted

    def add_batch(self, batch: Batch) -> None:
        """Count the trials of a batch whose candidates have been offered."""
        self._weights.frombytes(batch.weights.tobytes())
        self._steps.frombytes(batch.steps.tobytes())
        self.lowest_estimate = min(self.lowest_estimate, batch.weights.min(initial=math.inf))

    def add_end_point(self, end_point: _core.Candidate, *, at_target: bool = False) -> None:
        """One that met the target is reported, whether or not the shortlist would choose it."""
        self.shortlist.add_end_point(end_point)
        self.lowest_exact = min(self.lowest_exact, end_point.found.weight)
        if at_target:
            self._at_target[end_point.found.trial] = end_point

    def add_stopgap(self) -> _core.Found | None:
        """If there is no end point to report, make do with the best that can be proved at once."""
        if self.lowest_exact == math.inf:
            self._stopgap = self.job.stopgap(self.shortlist.best())
        return self._stopgap if self.lowest_exact == math.inf else None

    def replay(self, record: Record, *, most_trials: float = math.inf) -> None:
        """Absorb a stored record, as far as it concerns the first `most_trials` trials."""
        if record["record"] == "trials":
            self._replay_trials(record, most_trials)
        elif record["record"] == "end_point":
            found = self._found(record, is_end_point=True)
            if found.trial < self.trials:
                end_point = self.job.candidate(found, found.weight)
                self.add_end_point(end_point, at_target=bool(record["at_target"]))
        elif record["record"] == "stopgap":
            self._stopgap = self._found(record, is_end_point=False)
        else:
            raise ValueError(f"a search has no records of the kind {record['record']!r}")

    def result(self) -> Spectrum:
        weights, steps = np.array(self._weights), np.array(self._steps)
        exact = np.full(self.trials, not self.job.needs_finishing)
        end_points = {end.found.trial: end for end in self.shortlist.end_points()} | self._at_target
        results = [self.job.result(end) for trial, end in end_points.items() if trial < self.trials]
        results += self._unfinished_leader(results)
        if self.job.needs_finishing:
            for result in results:
                weights[result.trial], steps[result.trial] = result.weight, result.steps
                exact[result.trial] = True
        run = {**self.job.settings, "trials": self.trials}
        results = results or self._stopgap_results()
        return Spectrum(self.job.code, self.job.kind, [run], weights, exact, steps, results)

    def _unfinished_leader(self, results: list[Instanton]) -> list[Instanton]:
        """If time ran out on a valid result that is clearly below all others, do not hide it."""
        if not self.job.trials_are_verified:
            return []
        leaders = [self.job.result(each) for each in self.shortlist.to_finish()[:1]]
        lowest = min((result.weight for result in results), default=math.inf)
        return [each for each in leaders if each.weight < (1 - HIT_TOLERANCE) * lowest]

    def _stopgap_results(self) -> list[Instanton]:
        stopgap = self._stopgap or self.job.stopgap(self.shortlist.best())
        return [self.job.result(self.job.candidate(stopgap, stopgap.weight))] if stopgap else []

    def _replay_trials(self, record: Record, most_trials: float) -> None:
        if self.trials >= most_trials:
            return
        weights, steps = np.array(record["weights"], float), np.array(record["steps"], np.int32)
        if record["first"] != self.trials:
            raise ValueError(f"expected trial {self.trials} next, not {record['first']!r}")
        if weights.ndim != 1 or weights.shape != steps.shape or not np.isfinite(weights).all():
            raise ValueError("it needs one finite weight and one step count per trial")
        count = int(min(len(weights), most_trials - self.trials))
        for stored in record["candidates"]:
            found = self._found(stored, is_end_point=not self.job.needs_finishing)
            if not 0 <= found.trial - self.trials < len(weights):
                raise ValueError(f"trial {found.trial} is not one of this batch")
            if found.trial < self.trials + count:
                self.offer(self.job.candidate(found, float(stored["score"])))
        self.add_batch(Batch(self.trials, weights[:count], steps[:count], []))

    def _found(self, stored: Record, *, is_end_point: bool) -> _core.Found:
        bits, values = np.array(stored["bits"], np.int64), np.array(stored["values"], float)
        weight, history = float(stored["weight"]), [float(each) for each in stored["history"]]
        in_order = (
            bits.ndim == 1 and bits.size and (np.diff([-1, *bits, self.job.code.n]) > 0).all()
        )
        if not in_order or bits.shape != values.shape:
            raise ValueError(
                "a vector needs bits of the code in ascending order, each with a value"
            )
        if not np.isfinite([weight, *values]).all() or values.max() <= 0:
            raise ValueError(
                "a vector needs a finite weight and finite values, one of them above 0"
            )
        if stored["trial"] < 0 or bool(history) != is_end_point:
            raise ValueError("a vector's trial or history does not fit its record")
        return _core.Found(int(stored["trial"]), weight, bits, values, history)


def batch_record(batch: Batch) -> Record:
    """A batch with only its admitted candidates."""
    return {
        "record": "trials",
        "first": batch.first,
        "weights": batch.weights.tolist(),
        "steps": batch.steps.tolist(),
        "candidates": [
            {"score": candidate.score, **_found_record(candidate.found)}
            for candidate in batch.candidates
        ],
    }


def end_point_record(end_point: _core.Candidate, at_target: bool) -> Record:
    return {"record": "end_point", "at_target": at_target, **_found_record(end_point.found)}


def stopgap_record(stopgap: _core.Found) -> Record:
    return {"record": "stopgap", **_found_record(stopgap)}


def _found_record(found: _core.Found) -> Record:
    return {name: getattr(found, name) for name in ("trial", "weight", "history", "bits", "values")}
