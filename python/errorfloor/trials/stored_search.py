"""The trials and results of a search, as its run file holds them."""

from __future__ import annotations

import math
from array import array
from typing import Generic

import numpy as np
from numpy.typing import NDArray

from .._core import Found
from ..records import Record
from ..results.instanton import Result_co
from ..results.spectrum import Spectrum
from .job import TrialJob
from .records import Stored, StoredReport, StoredResult, StoredTrials, is_finished, parse
from .version_1 import Version1Selection


class StoredSearch(Generic[Result_co]):
    """Its results are those of the last report, and all that came after it.

    It makes no choice of its own, so a file shows the same results under any later algorithm.
    Only the first `most_trials` trials of a file are taken in.
    """

    def __init__(self, job: TrialJob[Result_co], most_trials: float = math.inf) -> None:
        self._job, self._most_trials = job, most_trials
        self._weights = array("d")
        self._steps = array("i")
        self._latest: dict[int, Found] = {}
        self._reported: dict[int, None] = {}
        self._revision = job.schema.revision
        self._version_1: Version1Selection | None = None
        #: Whether the search had nothing left to finish when it last stopped.
        self.is_complete = False
        #: Whether the file holds more than `most_trials` trials.
        self.is_abridged = False
        #: The trials whose results were reported when another revision of the algorithm left off.
        self.inherited: list[int] = []

    @property
    def trials(self) -> int:
        return len(self._weights)

    @property
    def results(self) -> dict[int, Found]:
        """By trial."""
        return {trial: self._latest[trial] for trial in self._reported}

    def result_of(self, trial: int) -> Found:
        return self._latest[trial]

    def add_trials(self, weights: NDArray[np.float64], steps: NDArray[np.int32]) -> None:
        self._steps.frombytes(steps.tobytes())
        self._weights.frombytes(weights.tobytes())
        self.is_complete = False

    def add_result(self, found: Found) -> None:
        """A finished result replaces an earlier one of its trial, and a fallback a worse one."""
        earlier = self._latest.setdefault(found.trial, found)
        if is_finished(found) or (not is_finished(earlier) and found.weight < earlier.weight):
            self._latest[found.trial] = found
        self._reported[found.trial] = None
        self.is_complete = False

    def add_report(self, report: StoredReport) -> None:
        if report.trials != self.trials or not self._latest.keys() >= set(report.reported):
            raise ValueError("it reports on trials or results that the file does not hold")
        self._reported = dict.fromkeys(report.reported)
        self.is_complete = report.is_complete

    def replay(self, record: Record) -> Stored | None:
        """Take in a record, and return the part of it that was."""
        stored = self._within_limit(parse(record, self._job))
        if stored is None:
            return None
        self.continue_with(record["revision"])
        if isinstance(stored, StoredTrials):
            if stored.first != self.trials:
                raise ValueError(f"expected trial {self.trials} next, not {stored.first}")
            self.add_trials(stored.weights, stored.steps)
            for found, _ in () if self._job.needs_finishing else stored.candidates:
                self.add_result(found)
        elif isinstance(stored, StoredResult):
            self.add_result(stored.found)
        else:
            self.add_report(stored)
        if self._version_1:
            self._version_1.add(stored)
        return stored

    def continue_with(self, revision: int) -> None:
        """Close the part that another revision of the algorithm wrote, if that came last."""
        if revision == self._revision:
            return
        if self._version_1:
            results, self.is_complete = self._version_1.results()
            self._latest |= {found.trial: found for found in results}
            self._reported = {found.trial: None for found in results}
        self._version_1 = Version1Selection(self._job) if revision == 1 else None
        self._revision = revision
        self.inherited = list(self._reported)

    def result(self) -> Spectrum[Result_co]:
        job = self._job
        self.continue_with(job.schema.revision)
        weights = np.array(self._weights)
        steps = np.array(self._steps[: self.trials])
        exact = np.full(self.trials, not job.needs_finishing)
        results = list(self.results.values())
        # An earlier revision's results keep their order.
        if list(self._reported) != self.inherited:
            results.sort(key=lambda found: found.weight)
        for found in results:
            if found.trial < self.trials and self._is_exact(found):
                weights[found.trial], steps[found.trial] = found.weight, len(found.history)
                exact[found.trial] = True
        shown = [job.result(job.candidate(found, found.weight)) for found in results]
        run = {**job.settings, "trials": self.trials}
        return Spectrum(job.code, job.kind, [run], weights, exact, steps, shown)

    def _is_exact(self, found: Found) -> bool:
        """Whether the result's weight replaces its trial's estimate.

        A fallback is proved in haste and lies too high, unless it is the trial's own noise.
        """
        if not self._job.needs_finishing:
            return False  # The trial has its exact weight already.
        is_own = self._job.trials_are_verified and found.weight == self._weights[found.trial]
        return is_finished(found) or is_own

    def _within_limit(self, stored: Stored) -> Stored | None:
        if isinstance(stored, StoredResult):
            is_of_a_trial = stored.found.trial < self.trials
            return stored if is_of_a_trial or not is_finished(stored.found) else None
        if isinstance(stored, StoredReport):
            return None if self.is_abridged else stored
        if stored.first + len(stored.weights) <= self._most_trials:
            return stored
        self.is_abridged = True
        return stored.before(int(self._most_trials)) if self.trials < self._most_trials else None
