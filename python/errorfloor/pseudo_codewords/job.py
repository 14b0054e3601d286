"""The search for pseudo-codewords, as a job for the trial loop."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

import numpy as np

from .. import _core
from ..arguments import one_of, whole_number
from ..channels import SEARCHABLE
from ..codes.code import Code, require_code
from ..codes.places import graph_for_families
from ..results.pseudo_codeword import PseudoCodeword
from ..runs import Record, Schema
from ..trials.job import Batch
from ..trials.limits import DEFAULT_TRIALS
from ..trials.records import search_schema

SCHEMA = search_schema(revision=2, settings=())
METHODS = ("fast", "lp")
# Results are compared in pairs, so the time grows with the square of this.
MOST_KEPT = 10_000

# What `prepare` gives before any pilot has run: no caps, and no deeper cooling.
NO_PILOT = (0.0, 0)

# A batch takes some hundredths of a second: long beside its hand-over, and short beside a limit.
_EDGES_PER_BATCH = 160_000
_LARGEST_BATCH = 512
# A trial on HiGHS is far slower than a descent, so only short codes get several per batch.
_EDGES_PER_LP_BATCH = 2000
# A descent takes about half a microsecond per edge, so this is about 90 seconds of one core.
_DEFAULT_EDGES = 180_000_000
# Even on the longest code, a few batches are needed for the lowest to be a choice among many.
_FEWEST_DEFAULT_TRIALS = 64
# Fallbacks are proved after Ctrl-C or once time is up, so the wait must be short.
_FALLBACK_SECONDS = 1.0


@dataclass(frozen=True)
class SearchJob:
    """See `TrialJob`."""

    code: Code
    method: str
    channel: str
    keep: int
    seed: int

    kind: ClassVar[str] = "search"
    schema: ClassVar[Schema] = SCHEMA
    trials_are_verified: ClassVar[bool] = False

    @classmethod
    def checked(cls, code: Code, *, method: str, channel: str, keep: int, seed: int) -> SearchJob:
        """Return the job, or raise `ValueError` if an option is bad or the search is pointless."""
        _core.require_searchable(require_code(code).graph)
        return cls(
            code,
            one_of("method", method, METHODS),
            one_of("channel", channel, SEARCHABLE),
            whole_number("keep", keep, most=MOST_KEPT),
            seed,
        )

    @property
    def settings(self) -> Record:
        return {
            "method": self.method,
            "channel": self.channel,
            "keep": self.keep,
            "seed": self.seed,
        }

    @property
    def batch_size(self) -> int:
        size = self.code.H.nnz + self.code.n
        if self.method == "lp":
            return max(1, _EDGES_PER_LP_BATCH // size)
        lanes = _core.active_lanes()
        return lanes * max(1, min(_EDGES_PER_BATCH // size, _LARGEST_BATCH) // lanes)

    @property
    def default_trials(self) -> int:
        return default_trials(self.code)

    @property
    def needs_finishing(self) -> bool:
        return self.method == "fast"

    def fingerprint(self) -> None:
        """The settings say all."""

    def first_flaw(self, stored: list[_core.Found]) -> None:
        """No vector depends on anything that the header leaves out."""

    def prepare(self) -> tuple[float, int]:
        return _trials(self).pilot()

    def run(self, prepared: object, first: int, count: int, cutoffs: _core.Cutoffs) -> Batch:
        assert isinstance(prepared, tuple)
        return Batch(first, *_trials(self).run(first, count, prepared, cutoffs))

    def group_size(self, candidate: _core.Candidate) -> int:
        return _trials(self).group_size(candidate)

    def finish(self, group: list[_core.Candidate]) -> list[_core.Candidate]:
        return _trials(self).finish(group)

    def fallbacks(self, leaders: list[_core.Found], prepared: object = None) -> list[_core.Found]:
        leaders = leaders or [self._quick_descent()]
        with _core.StopScope(_FALLBACK_SECONDS):
            return _trials(self).fallbacks(leaders)

    def candidate(self, found: _core.Found, score: float) -> _core.Candidate:
        return _trials(self).candidate(found, score)

    def result(self, candidate: _core.Candidate) -> PseudoCodeword:
        is_cooled = candidate.found.is_cooled
        return PseudoCodeword.from_candidate(
            self.code, self.channel, candidate, is_cooled=is_cooled
        )

    def _quick_descent(self) -> _core.Found:
        """Return the best of a few descents, or an empty vector if even they take too long."""
        descents = _core.Trials(graph_for_families(self.code), self.channel, True, self.seed)
        with suppress(_core.Stopped), _core.StopScope(_FALLBACK_SECONDS):
            *_, candidates = descents.run(0, 4, NO_PILOT, _core.Cutoffs(np.inf))
            return min(candidates, key=lambda candidate: candidate.score).found
        return _core.Found(0, 0, [], [], [])


def default_trials(code: Code) -> int:
    """Return the number of trials of a search without limits."""
    affordable = _DEFAULT_EDGES // max(code.H.nnz, 1)
    return min(max(affordable, _FEWEST_DEFAULT_TRIALS), DEFAULT_TRIALS)


@lru_cache(maxsize=2)
def _trials(job: SearchJob) -> _core.Trials:
    """Keep the core's tables between the batches that reach one process."""
    return _core.Trials(graph_for_families(job.code), job.channel, job.method == "fast", job.seed)
