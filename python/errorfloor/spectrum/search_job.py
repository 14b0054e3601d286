"""The search for pseudo-codewords, as a job for the trial loop."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar

import numpy as np

from .. import _core
from ..arguments import one_of, whole_number
from ..codes.code import Code, require_code
from ..runs import Record
from .job import Batch
from .pseudo_codeword import CHANNELS, PseudoCodeword

METHODS = ("fast", "lp")
MOST_KEPT = 10_000

_WIDEST_WORD = 16
_EDGES_PER_BATCH = 160_000
_STOPGAP_SECONDS = 1.5


@dataclass(frozen=True)
class SearchJob:
    """See `TrialJob`."""

    code: Code
    method: str
    channel: str
    keep: int
    seed: int

    kind: ClassVar[str] = "search"
    trials_are_verified: ClassVar[bool] = False

    @classmethod
    def checked(cls, code: Code, *, method: str, channel: str, keep: int, seed: int) -> SearchJob:
        """Return the job, or raise `ValueError` if an option is bad or the search is pointless."""
        _core.require_searchable(require_code(code).graph)
        return cls(
            code,
            one_of("method", method, METHODS),
            one_of("channel", channel, CHANNELS),
            whole_number("keep", keep, most=MOST_KEPT),
            whole_number("seed", seed, least=0, most=2**64 - 1),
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
            return max(1, 2000 // size)
        return _WIDEST_WORD * min(max(1, _EDGES_PER_BATCH // (_WIDEST_WORD * size)), 32)

    @property
    def needs_finishing(self) -> bool:
        return self.method == "fast"

    def prepare(self) -> float:
        return _trials(self).pilot_weight()

    def run(self, prepared: object, first: int, count: int, cutoff: float) -> Batch:
        assert isinstance(prepared, float)
        return Batch(first, *_trials(self).run(first, count, prepared, cutoff))

    def finish(self, candidate: _core.Candidate) -> _core.Candidate:
        return _trials(self).finish(candidate)

    def stopgap(self, best: _core.Found) -> _core.Found:
        if not best.bits:
            descents = _core.Trials(self.code.graph, self.channel, True, self.seed)
            with suppress(_core.Stopped), _core.StopScope(_STOPGAP_SECONDS):
                *_, candidates = descents.run(0, 4, 0.0, np.inf)
                best = min(candidates, key=lambda candidate: candidate.score).found
        return _trials(self).prove(best)

    def candidate(self, found: _core.Found, score: float) -> _core.Candidate:
        return _trials(self).candidate(found, score)

    def result(self, candidate: _core.Candidate) -> PseudoCodeword:
        return PseudoCodeword.from_candidate(self.code, self.channel, candidate)


@lru_cache(maxsize=2)
def _trials(job: SearchJob) -> _core.Trials:
    """Keep the core's tables between the batches that reach one process."""
    return _core.Trials(job.code.graph, job.channel, job.method == "fast", job.seed)
