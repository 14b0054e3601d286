"""The lines that the two searches write to a run file, and what they mean."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core import Found
from ..arguments import switch, whole_number
from ..records import Record, with_known_keys
from ..runs import Schema
from .job import Batch, TrialJob

_VECTOR_KEYS = ("trial", "weight", "history", "bits", "values")


def search_schema(revision: int, settings: Collection[str]) -> Schema:
    return Schema(
        revision,
        settings=("method", "channel", "keep", "seed", *settings),
        limits=("trials", "seconds", "target"),
        records={
            "trials": ("first", "weights", "steps", "candidates"),
            "end_point": ("at_target", *_VECTOR_KEYS),
            "cone_vector": ("at_target", "awaits_vertex", *_VECTOR_KEYS),
            "stopgap": _VECTOR_KEYS,  # A fallback: proved in haste, for a trial left unfinished.
            "results": ("trials", "reported", "is_complete"),
        },
    )


class StoredTrials(NamedTuple):
    """A batch, with the score of each candidate."""

    first: int
    weights: NDArray[np.float64]
    steps: NDArray[np.int32]
    candidates: list[tuple[Found, float]]

    def before(self, trial: int) -> StoredTrials:
        count = trial - self.first
        kept = [each for each in self.candidates if each[0].trial < trial]
        return StoredTrials(self.first, self.weights[:count], self.steps[:count], kept)


class StoredResult(NamedTuple):
    found: Found
    at_target: bool


class StoredReport(NamedTuple):
    """The trials whose results a search reported, and whether it had finished all it wanted to."""

    trials: int
    reported: list[int]
    is_complete: bool


Stored = StoredTrials | StoredResult | StoredReport


def is_finished(found: Found) -> bool:
    return bool(found.history) or found.is_cooled


def batch_record(batch: Batch) -> Record:
    """A batch with only its admitted candidates."""
    return {
        "record": "trials",
        "first": batch.first,
        "weights": batch.weights.tolist(),
        "steps": batch.steps.tolist(),
        "candidates": [{"score": each.score, **_vector(each.found)} for each in batch.candidates],
    }


def result_record(found: Found, at_target: bool = False) -> Record:
    if found.is_cooled:
        head = {"record": "cone_vector", "awaits_vertex": found.awaits_vertex}
        return head | {"at_target": at_target} | _vector(found)
    if found.history:
        return {"record": "end_point", "at_target": at_target, **_vector(found)}
    return {"record": "stopgap", **_vector(found)}


def report_record(report: StoredReport) -> Record:
    return {"record": "results", **report._asdict()}


def parse(record: Record, job: TrialJob) -> Stored:
    """Check a record of the job's schema, and return what it holds."""
    kind = record["record"]
    if kind == "trials":
        return _parse_trials(record, job)
    if kind == "results":
        reported = [whole_number("a trial", each, least=0) for each in record["reported"]]
        trials = whole_number("trials", record["trials"], least=0)
        return StoredReport(trials, reported, switch("is_complete", record["is_complete"]))
    found = _parse_vector(record, job.code.n, kind)
    return StoredResult(found, kind != "stopgap" and bool(record["at_target"]))


def _vector(found: Found) -> Record:
    return {name: getattr(found, name) for name in _VECTOR_KEYS}


def _parse_trials(record: Record, job: TrialJob) -> StoredTrials:
    first = whole_number("first", record["first"], least=0)
    weights, steps = np.array(record["weights"], float), np.array(record["steps"], np.int32)
    if weights.ndim != 1 or weights.shape != steps.shape or not np.isfinite(weights).all():
        raise ValueError("it needs one finite weight and one step count per trial")
    kind = "estimate" if job.needs_finishing else "end_point"
    candidates = []
    for stored in record["candidates"]:
        found = _parse_vector(with_known_keys(stored, ("score", *_VECTOR_KEYS)), job.code.n, kind)
        if not 0 <= found.trial - first < len(weights):
            raise ValueError(f"trial {found.trial} is not one of this batch")
        candidates.append((found, float(stored["score"])))
    return StoredTrials(first, weights, steps, candidates)


def _parse_vector(stored: Record, length: int, kind: str) -> Found:
    bits, values = np.array(stored["bits"], np.int64), np.array(stored["values"], float)
    weight, history = float(stored["weight"]), [float(each) for each in stored["history"]]
    in_order = bits.ndim == 1 and bits.size and (np.diff(bits, prepend=-1, append=length) > 0).all()
    if not in_order or bits.shape != values.shape:
        raise ValueError("a vector needs bits of the code in ascending order, each with a value")
    if not (np.isfinite(weight) and np.isfinite(values).all()) or values.max() <= 0:
        raise ValueError("a vector needs a finite weight and finite values, one of them above 0")
    if stored["trial"] < 0 or bool(history) != (kind == "end_point"):
        raise ValueError("a vector's trial or history does not fit its record")
    is_cooled = kind == "cone_vector"
    awaits_vertex = is_cooled and bool(stored["awaits_vertex"])
    return Found(int(stored["trial"]), weight, bits, values, history, is_cooled, awaits_vertex)
