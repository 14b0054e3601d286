"""Which results a run file of version 1 shows.

Such a file does not say, because release 0.1.0 chose them anew whenever it opened one. This is that
choice, and nothing else uses it. It must never change, whatever becomes of the search.
"""

from __future__ import annotations

import math
from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._core import Candidate, Found
from .job import TrialJob
from .records import Stored, StoredResult, StoredTrials

# Every number in this file is here because release 0.1.0 had it.
_USUAL_ERROR = 1.001
_PLAUSIBLE_ERROR = 1.01
_ALIKE_DISTANCE = 0.01
_FLAT = np.float32(0.9)
_MOST_REPEATS = 5
_SUPPORT_PER_RESULT = 480
_CLEARLY_LOWER = 0.995

_score = attrgetter("score")


@dataclass(frozen=True, eq=False)
class _Entry:
    """A candidate. Those with equal signatures form a group."""

    found: Found
    score: float
    signature: int
    #: The entries of the unit vector, largest first.
    profile: NDArray[np.float32]


class Version1Selection:
    """Takes a file's records in order."""

    def __init__(self, job: TrialJob) -> None:
        self._job = job
        self._keep: int = job.settings["keep"]
        self._capacity = max(128, 8 * self._keep)
        self._largest_group = 2 * self._keep + 4
        self._listed: list[_Entry] = []
        self._groups: defaultdict[int, list[_Entry]] = defaultdict(list)
        self._group_cutoffs: defaultdict[int, float] = defaultdict(lambda: math.inf)
        self._end_points: dict[int, Found] = {}
        self._at_target: dict[int, Found] = {}
        self._fallback: Found | None = None

    def add(self, stored: Stored) -> None:
        if isinstance(stored, StoredTrials):
            for found, score in stored.candidates:
                self._offer(self._entry(found, score))
        elif not isinstance(stored, StoredResult) or stored.found.is_cooled:
            raise ValueError("version 1 has no such record")
        elif not stored.found.history:
            self._fallback = stored.found
        else:
            self._end_points[stored.found.trial] = stored.found
            if stored.at_target:
                self._at_target[stored.found.trial] = stored.found

    def results(self) -> tuple[list[Found], bool]:
        """Return the results, and whether nothing was left to finish."""
        chosen, unfinished = self._select()
        if unfinished:
            chosen = [self._end_points[trial] for trial in sorted(self._end_points)]
        by_trial = {found.trial: found for found in sorted(chosen, key=attrgetter("weight"))}
        results = list((by_trial | self._at_target).values())
        lowest = min((found.weight for found in results), default=math.inf)
        if self._job.trials_are_verified:
            results += [each for each in unfinished[:1] if each.weight < _CLEARLY_LOWER * lowest]
        return results or self._fallbacks(), bool(results) and not unfinished

    def _entry(self, found: Found, score: float) -> _Entry:
        graph, vector = self._job.code.graph, self._dense(found)
        values = vector if self._job.trials_are_verified else np.array(found.values)
        profile = np.sort((values / math.sqrt(np.square(values).sum())).astype(np.float32))[::-1]
        if found.history or self._job.trials_are_verified:
            return _Entry(found, score, self._job.candidate(found, score).signature, profile)
        gaps = profile - np.append(profile[1:], np.float32(0))
        widest = gaps.argmax()
        threshold = float((profile[widest] - gaps[widest] / np.float32(2)) / profile[0])
        labels = (vector > threshold * values.max()).astype(np.uint64)
        return _Entry(found, score, _core.signature(graph, labels), profile)

    def _offer(self, entry: _Entry) -> None:
        is_full = len(self._listed) >= self._capacity
        cutoff = self._listed[-1].score if is_full else math.inf
        if entry.score >= min(cutoff, self._group_cutoffs[entry.signature]):
            return
        group, is_end_point = self._groups[entry.signature], bool(entry.found.history)
        if twin := next((each for each in group if _are_alike(each, entry)), None):
            if is_end_point or twin.score <= _USUAL_ERROR * entry.score:
                return
            self._remove(twin)
        elif not is_end_point and len(group) >= self._largest_group:
            self._remove(group[self._largest_group - 1])
        insort(self._listed, entry, key=_score)
        insort(group, entry, key=_score)
        if len(self._listed) > self._capacity:
            self._groups[self._listed[-1].signature].remove(self._listed.pop())
        if not is_end_point:
            is_flat = entry.profile[-1] > _FLAT * entry.profile[0]
            self._group_cutoffs[entry.signature] = min(
                self._group_cutoffs[entry.signature],
                entry.score / _USUAL_ERROR if is_flat else entry.score * _PLAUSIBLE_ERROR,
                group[self._largest_group - 1].score
                if len(group) >= self._largest_group
                else math.inf,
            )

    def _remove(self, entry: _Entry) -> None:
        self._listed.remove(entry)
        self._groups[entry.signature].remove(entry)

    def _select(self) -> tuple[list[Found], list[Found]]:
        """Return the end points of the candidates that were wanted, and those that lack one."""
        if not self._job.needs_finishing:
            return [entry.found for entry in self._listed], []
        finished: list[Found] = []
        unfinished: list[Found] = []
        distinct: list[Candidate] = []
        repeats: Counter[int] = Counter()
        for entries in self._rounds(finished, distinct, repeats):
            for entry in entries:
                if (found := self._end_points.get(entry.found.trial)) is None:
                    unfinished.append(entry.found)
                    continue
                finished.append(found)
                end_point = self._job.candidate(found, found.weight)
                if any(each.resembles(end_point) for each in distinct):
                    repeats[entry.signature] += 1
                else:
                    insort(distinct, end_point, key=_score)
            if unfinished:
                break
        return finished, unfinished

    def _rounds(
        self, finished: list[Found], distinct: list[Candidate], repeats: Counter[int]
    ) -> Iterator[list[_Entry]]:
        """The caller adds to the three collections between rounds."""
        keep, waiting = self._keep, self._listed[::-1]
        while waiting:
            if len(distinct) < keep:
                is_enough = len(finished) >= 5 * keep
            else:
                is_out_of_reach = waiting[-1].score > _USUAL_ERROR * distinct[keep - 1].score
                is_enough = len(finished) >= 2 * keep + 4 or is_out_of_reach
            support = sum(len(found.bits) for found in finished)
            if is_enough or support >= _SUPPORT_PER_RESULT * max(keep, 8):
                return
            entries: list[_Entry] = []
            while waiting and len(entries) < keep:
                entry = waiting.pop()
                is_close = entry.score <= _PLAUSIBLE_ERROR * self._groups[entry.signature][0].score
                if is_close and repeats[entry.signature] < _MOST_REPEATS:
                    entries.append(entry)
            yield entries

    def _fallbacks(self) -> list[Found]:
        if self._fallback or not self._listed:
            return [self._fallback] if self._fallback else []
        graph, best = self._job.code.graph, self._listed[0].found
        vector = _core.move_into_cone_as_in_version_1(graph, self._dense(best))
        weight = _core.pseudo_weight(graph, self._job.settings["channel"], vector)
        bits = np.flatnonzero(vector)
        return [Found(best.trial, weight, bits, vector[bits], [])]

    def _dense(self, found: Found) -> NDArray[np.float64]:
        vector = np.zeros(self._job.code.n)
        vector[found.bits] = found.values
        return vector


def _are_alike(listed: _Entry, offered: _Entry) -> bool:
    """Compare two of one group."""
    if listed.found.history:
        return abs(listed.found.weight / offered.found.weight - 1) < 1e-7
    shared = min(len(listed.profile), len(offered.profile))
    product = np.multiply(listed.profile[:shared], offered.profile[:shared], dtype=float).sum()
    return bool(2 - 2 * product < _ALIKE_DISTANCE**2)
