"""The state of a running search: what it has found, and which trials deserve finishing."""

from __future__ import annotations

import math
from typing import Generic

from .._core import Candidate, Found, Shortlist
from ..records import Record
from ..results.instanton import Result_co
from .job import Batch, TrialJob
from .records import StoredReport, StoredResult, StoredTrials, is_finished
from .stored_search import StoredSearch

# Two images of one result differ by rounding alone.
_CLEARLY_LOWER = 1 - 1e-7


class SearchState(Generic[Result_co]):
    """Takes batches in trial order, and results in any. Replaying its records restores it."""

    def __init__(self, job: TrialJob[Result_co], most_trials: float) -> None:
        self.job = job
        self.stored = StoredSearch(job, most_trials)
        self.shortlist = Shortlist(job.settings["keep"])
        self.lowest_estimate = math.inf
        #: The lowest weight of a finished result.
        self.lowest_exact = math.inf
        self._at_target: list[int] = []

    @property
    def trials(self) -> int:
        return self.stored.trials

    def offer(self, candidate: Candidate) -> bool:
        """Put a candidate of the coming batch on the shortlist, if it earns a place."""
        admitted = self.shortlist.offer(candidate)
        if admitted:
            self.lowest_estimate = min(self.lowest_estimate, candidate.found.weight)
            if not self.job.needs_finishing:
                self.lowest_exact = self.lowest_estimate
        return admitted

    def add_batch(self, batch: Batch) -> None:
        """Count the trials of a batch that holds its admitted candidates."""
        self.stored.add_trials(batch.weights, batch.steps)
        for candidate in () if self.job.needs_finishing else batch.candidates:
            self.stored.add_result(candidate.found)

    def add_result(self, result: Candidate, *, at_target: bool) -> None:
        """One that met the target is reported, whether or not the shortlist would choose it."""
        self.stored.add_result(result.found)
        self._learn(result, at_target)

    def replay(self, record: Record) -> None:
        entry = self.stored.replay(record)
        if isinstance(entry, StoredTrials):
            for found, score in entry.candidates:
                self.offer(self.job.candidate(found, score))
        elif isinstance(entry, StoredResult) and is_finished(found := entry.found):
            self._learn(self.job.candidate(found, found.weight), entry.at_target)

    def stored_vectors(self) -> list[Found]:
        """Return the results so far, and the candidates that may yet become one."""
        return [
            *self.stored.results.values(),
            *(each.found for each in self.shortlist.to_finish()),
        ]

    def report(self, *, is_timed: bool) -> StoredReport:
        """Choose the results, as far as they are finished.

        Which trials were finished along the way depends on the clock. So only a timed search, which
        a seed does not fix anyway, keeps its lowest result if the shortlist has passed it over.
        """
        stored = self.stored
        inherited = [stored.result_of(trial) for trial in stored.inherited]
        trials = [result.found.trial for result in self.shortlist.results()]
        trials += self._at_target + [each.trial for each in inherited if is_finished(each)]
        chosen = [stored.result_of(trial) for trial in dict.fromkeys(trials)]
        lowest = min((found.weight for found in chosen), default=math.inf)
        others = [*stored.results.values()] if is_timed else inherited
        if (best := min(others, key=_weight, default=None)) is not None:
            chosen += [best] if best.weight < _CLEARLY_LOWER * lowest else []
        reported = [found.trial for found in sorted(chosen, key=_weight)]
        return StoredReport(self.trials, reported, not self.shortlist.to_finish())

    def _learn(self, result: Candidate, at_target: bool) -> None:
        self.shortlist.add_result(result)
        self.lowest_exact = min(self.lowest_exact, result.score)
        if at_target:
            self._at_target.append(result.found.trial)


def _weight(found: Found) -> float:
    return found.weight
