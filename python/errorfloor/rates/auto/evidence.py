"""A few diagnosed failures, as a run file holds them, and what they say about all the others."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...arguments import whole_number
from ...codes.unsatisfied import unsatisfied_checks
from ...runs import Record
from ..causes import Cause
from .diagnosis import Diagnosis
from .sampler import Frames, Sampler

# Test vectors are rounded to keep the run file small, and then decoded again.
_DECIMALS = 3


class Finding(NamedTuple):
    """A failure that stands for others of about the same importance weight."""

    #: The probability of all those, in any unit that the findings of a point share.
    mass: float
    octave: int
    #: These two have an entry for each of the job's `countings`.
    is_error: list[bool]
    wrong_bits: list[int]
    #: What the images of its structure share, or "" if it has none.
    key: str
    cause: Cause

    @classmethod
    def from_row(cls, row: list[Any], countings: int) -> Finding:
        mass, octave, is_error, wrong_bits, *structure = row
        if not 0 <= mass < math.inf or not len(is_error) == len(wrong_bits) == countings:
            raise ValueError(f"{row!r:.60} does not describe a failure")
        counts = [whole_number("wrong_bits", each, least=0) for each in wrong_bits]
        key, cause = "", Cause(0)
        if structure:
            key, images, checks, bits = structure
            figures = {"trapping_set": [len(bits), checks], "multiplicity": images, "bits": bits}
            cause = Cause.from_record({"share": 0, **figures})
        return cls(float(mass), int(octave), list(map(bool, is_error)), counts, str(key), cause)


def finding_row(sampler: Sampler, mass: float, octave: int, diagnosis: Diagnosis) -> list[Any]:
    row = [float(f"{mass:.4g}"), octave, list(map(int, diagnosis.is_error)), diagnosis.wrong_bits]
    if diagnosis.cause is None:
        return row
    images, key, _ = sampler.symmetries.orbit(diagnosis.cause)
    bits = diagnosis.cause.bits
    odd_checks = len(unsatisfied_checks(sampler.job.decoder.code, bits))
    return [*row, f"{key:x}", len(images), odd_checks, bits]


def vectors_among(sampler: Sampler, frames: Sequence[Frames]) -> list[list[float]]:
    """Return the frames as LLRs for a run file, but for any that rounding lets through."""
    if not len(frames):
        return []
    rounded = np.array(frames, np.float64).round(_DECIMALS)
    vectors: list[list[float]] = rounded[sampler.job.fails_on(rounded)].tolist()
    return vectors


def vectors_in(record: Record, length: int) -> list[tuple[float, ...]]:
    vectors = [tuple(map(float, vector)) for vector in record["vectors"]]
    if any(len(vector) != length for vector in vectors):
        raise ValueError(f"a failing frame must have {length} LLRs")
    return vectors


def with_total(findings: Sequence[Finding], total: float) -> list[Finding]:
    """Scale the masses to a rate that was measured on far more failures."""
    found = sum(each.mass for each in findings)
    return [each._replace(mass=each.mass * total / found) for each in findings] if found else []


def causes_of(findings: Sequence[Finding]) -> tuple[Cause, ...]:
    """Return each structure's share, the largest first."""
    causes: dict[str, Cause] = {}
    for finding in with_total(findings, 1):
        cause = causes.get(finding.key, finding.cause)
        causes[finding.key] = replace(cause, share=cause.share + finding.mass)
    return tuple(sorted(causes.values(), key=lambda cause: -cause.share))


def mean_of(findings: Sequence[Finding], values: Sequence[float]) -> tuple[float, float, float]:
    """Return the mean of a figure from 0 to 1 over all failures, and a rough interval for it."""
    masses, figures = np.array([each.mass for each in findings]), np.array(values, float)
    if not masses.any():
        return math.nan, 0, 1
    shares = masses / masses.sum()
    mean = float(shares @ figures)
    # The upper limit allows for one more failure like the worst, or for the first that counts.
    unseen = float(shares @ shares) * (figures.max() or 1)
    error = 2 * math.sqrt(float(shares**2 @ (figures - mean) ** 2))
    return mean, mean * math.exp(-error / mean) if mean else 0, min(mean + error + 3 * unseen, 1)
