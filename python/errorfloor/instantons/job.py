"""The search for a decoder's instantons, as a job for the trial loop."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from .. import _core
from ..arguments import one_of, switch, whole_number
from ..codes import Code
from ..codes.places import graph_for_families
from ..decoders.record import DECODER_KEYS
from ..pseudo_codewords.job import MOST_KEPT
from ..runs import Record, Schema
from ..trials.job import Batch
from ..trials.limits import DEFAULT_TRIALS
from ..trials.records import search_schema
from .decoder_under_test import DecoderUnderTest, weight_of
from .fingerprint import verdict_digest
from .gradient import Gradient
from .methods import MOST_AMOEBA_BITS, Amoeba, Evolution, Hybrid, Method
from .result import DecoderInstanton
from .starts import found_from, noise_of, ranked_starts
from .structures import lp_search

SCHEMA = search_schema(revision=4, settings=("fragile", "ebn0_db", "errors_in", *DECODER_KEYS))
# The core's methods measure noise by its length, which suits this channel alone.
CHANNELS = ("awgn",)
METHODS: dict[str, type[Method]] = {
    "gradient": Gradient,
    "evolution": Evolution,
    "amoeba": Amoeba,
    "hybrid": Hybrid,
}

# The messages that a run without limits may pass: some seconds' worth.
_DEFAULT_MESSAGES = 10**10
# One batch at the widest vectors, in which each recipe of the gradient search gets two turns.
_FEWEST_DEFAULT_TRIALS = 16
# A fallback is sought once time is up, so the wait must be short. It covers an LP search too.
_FALLBACK_SECONDS = 2.5


@dataclass(frozen=True)
class InstantonJob:
    """See `TrialJob`. A trial's weight is that of noise seen to fail."""

    subject: DecoderUnderTest
    method: str
    fragile: bool
    keep: int
    seed: int

    kind: ClassVar[str] = "instantons"
    schema: ClassVar[Schema] = SCHEMA
    trials_are_verified: ClassVar[bool] = True
    needs_finishing: ClassVar[bool] = True

    @classmethod
    def checked(
        cls, subject: DecoderUnderTest, *, method: str | None, fragile: bool, keep: int, seed: int
    ) -> InstantonJob:
        """Return the job, or raise `ValueError` if an option is bad or does not fit the decoder."""
        if method is None:
            method = "gradient" if subject.decoder else "evolution"
        if one_of("method", method, METHODS) == "gradient" and not subject.decoder:
            raise ValueError(
                "the method gradient needs MinSum or SumProduct: choose evolution, amoeba or hybrid"
            )
        if issubclass(METHODS[method], Amoeba) and subject.code.n > MOST_AMOEBA_BITS:
            raise ValueError(
                f"the amoeba's simplex is limited to {MOST_AMOEBA_BITS} bits, and the code has "
                f"{subject.code.n}: choose the method gradient or evolution"
            )
        keep = whole_number("keep", keep, most=MOST_KEPT)
        return cls(subject, method, switch("fragile", fragile), keep, seed)

    @property
    def code(self) -> Code:
        return self.subject.code

    @property
    def settings(self) -> Record:
        own = {"method": self.method, "fragile": self.fragile, "channel": "awgn"}
        return self.subject.settings | own | {"keep": self.keep, "seed": self.seed}

    @property
    def batch_size(self) -> int:
        return self._method.batch_size

    @property
    def default_trials(self) -> int:
        if not self.subject.decoder:
            return _FEWEST_DEFAULT_TRIALS
        frame = (self.subject.settings["iterations"] + 2) * (self.code.H.nnz + self.code.n)
        affordable = _DEFAULT_MESSAGES // (frame * self._method.frames_per_trial)
        return int(min(max(affordable, _FEWEST_DEFAULT_TRIALS), DEFAULT_TRIALS))

    def fingerprint(self) -> str | None:
        return verdict_digest(self.subject) if self.subject.is_custom else None

    def first_flaw(self, stored: list[_core.Found]) -> str | None:
        for found in stored:
            if flaw := self.result(self.candidate(found, found.weight)).flaw():
                return f"its instanton of trial {found.trial} was decoded again, and {flaw}"
        return None

    def prepare(self) -> list[_core.Found]:
        """Return the starts, lowest first."""
        if self.subject.fails(np.zeros((1, self.code.n)))[0]:
            cause = ": raise iterations, or puncture fewer bits" if self.code.punctured else ""
            raise ValueError(f"decoding fails without noise, so there is no instanton{cause}")
        if not self._method.starts_from_structures:
            return []
        return ranked_starts(self.subject, self.seed, fragile=self.fragile)

    def run(self, prepared: object, first: int, count: int, cutoffs: _core.Cutoffs) -> Batch:
        assert isinstance(prepared, list)
        noises = replace(self._method, starts=prepared).run(range(first, first + count))
        weights = np.array([weight_of(noise) for noise in noises])
        candidates = [
            self.candidate(found_from(first + index, noise, []), weights[index])
            for index, noise in enumerate(noises)
            if weights[index] < cutoffs.overall
        ]
        return Batch(first, weights, np.zeros(count, np.int32), candidates)

    def group_size(self, candidate: _core.Candidate) -> int:
        return 1

    def finish(self, group: list[_core.Candidate]) -> list[_core.Candidate]:
        return [self._end_point(candidate) for candidate in group]

    def fallbacks(self, leaders: list[_core.Found], prepared: object = None) -> list[_core.Found]:
        if leaders:
            return leaders
        if isinstance(prepared, list) and prepared:
            # No trial has ended, so the starts stand in for the trials that would begin at them.
            starts = (noise_of(start, self.code.n) for start in prepared[: self.keep])
            return [found_from(2 * rank, noise, []) for rank, noise in enumerate(starts)]
        # There are no starts either. A low pseudo-codeword shows a bad direction for any decoder.
        with suppress(_core.Stopped, ValueError), _core.StopScope(_FALLBACK_SECONDS):
            if self.subject.can_decode:
                search = lp_search(self.code, self.seed)
                guess = search.result(search.candidate(search.fallbacks([])[0], 0)).instanton
                noise = self._method.probe.shortest_failure(guess, 1e-3)
                return [] if noise is None else [found_from(0, noise, [])]
        return []

    def candidate(self, found: _core.Found, score: float) -> _core.Candidate:
        return _core.Candidate.of_noise(graph_for_families(self.code), found, score)

    def result(self, candidate: _core.Candidate) -> DecoderInstanton:
        return DecoderInstanton.from_candidate(
            self.code, "awgn", candidate, _subject=self.subject, _candidate=candidate
        )

    def _end_point(self, candidate: _core.Candidate) -> _core.Candidate:
        trial, start = candidate.found.trial, self.result(candidate).instanton
        stages = [*map(self._method.probe.firmed, [start, *self._method.finish(trial, start)])]
        history = np.minimum.accumulate([weight_of(noise) for noise in stages]).tolist()
        found = found_from(trial, min(stages, key=weight_of), history)
        end_point = self.candidate(found, found.weight)
        if flaw := self.result(end_point).flaw():
            raise ValueError(
                f"noise that failed before was checked again, and {flaw}: a decoder must always "
                "give one frame the same verdict"
            )
        return end_point

    @property
    def _method(self) -> Method:
        return METHODS[self.method](self.subject, self.seed, self.fragile)
