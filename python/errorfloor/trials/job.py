"""What the trial loop needs to know about a kind of search."""

from __future__ import annotations

from typing import ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from .._core import Candidate, Cutoffs, Found
from ..codes import Code
from ..results.instanton import Result_co
from ..runs import Record, Schema


class Batch(NamedTuple):
    """Consecutive trials: a weight and a step count for each, and the lowest as candidates."""

    first: int
    weights: NDArray[np.float64]
    steps: NDArray[np.int32]
    candidates: list[Candidate]


class TrialJob(Protocol[Result_co]):
    """A picklable search whose trials are pure functions of the job and their own number."""

    kind: ClassVar[str]
    schema: ClassVar[Schema]
    # Whether an unfinished trial is a valid result already, which finishing only improves.
    trials_are_verified: ClassVar[bool]

    @property
    def code(self) -> Code: ...

    @property
    def settings(self) -> Record:
        """All that fixes the result, as JSON values: at least seed, keep, method and channel."""

    @property
    def batch_size(self) -> int:
        """How many trials take a few hundredths of a second, or one if it takes longer."""

    @property
    def default_trials(self) -> int:
        """A count that depends on the job alone, so that a seed still fixes the result."""

    @property
    def needs_finishing(self) -> bool:
        """Whether trials give estimates, which `finish` turns into results."""

    def fingerprint(self) -> str | None:
        """Return a digest of what a user's own code does, if the job runs any."""

    def first_flaw(self, stored: list[Found]) -> str | None:
        """Say why stored vectors cannot be this job's. Only a job with a fingerprint is asked."""

    def prepare(self) -> object:
        """Compute what all batches share."""

    def run(self, prepared: object, first: int, count: int, cutoffs: Cutoffs) -> Batch:
        """Run trials. Candidates that the cutoffs would turn down may be left out."""

    def group_size(self, candidate: Candidate) -> int:
        """How many candidates like this one `finish` takes at once."""

    def finish(self, group: list[Candidate]) -> list[Candidate]:
        """Take each to a result. One that `awaits_vertex` may be finished once more."""

    def fallbacks(self, leaders: list[Found], prepared: object = None) -> list[Found]:
        """Quickly give valid results for unfinished trials; without any, try for one anyhow.

        `prepared` is None if `prepare` did not run to its end.
        """

    def candidate(self, found: Found, score: float) -> Candidate:
        """Rebuild a candidate from what a run file holds."""

    def result(self, candidate: Candidate) -> Result_co:
        """Present a result or a fallback to the user."""
