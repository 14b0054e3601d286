"""The tasks whose results a run file holds."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from ...runs import Record
from ..counting.count import llrs_of_frames
from ..job import Stream
from .batches import ESTIMATORS
from .diagnosis import diagnose
from .evidence import finding_row, vectors_among
from .plan import Plan
from .sampler import Sampler

#: Weights are sorted into octaves, counted from the plan's. The two outer ones hold all beyond.
OCTAVES = range(-40, 41)
# A sum of squares in these units must stay finite.
_LARGEST_LOG = 300


def estimator_of(batch: int) -> str:
    return list(ESTIMATORS)[batch % len(ESTIMATORS)]


def batch_record(sampler: Sampler, plan: Plan, with_vector: bool, *numbers: int) -> Record:
    """The numbers are the plan's and the batch's. Masses are in units of the plan's octave."""
    seed = sampler.seed(Stream.WEIGHING, *numbers)
    batch = ESTIMATORS[estimator_of(numbers[-1])](sampler, plan, seed)

    def in_units(logs: NDArray[np.float64] | float) -> NDArray[np.float64]:
        return np.exp(np.minimum(logs - plan.octave * math.log(2), _LARGEST_LOG))

    def octaves_of(log_weights: NDArray[np.float64] | float) -> NDArray[np.intp]:
        octaves = np.ceil(np.divide(log_weights, math.log(2))) - plan.octave
        return np.asarray(np.clip(octaves, OCTAVES[0], OCTAVES[-1]), np.intp)

    masses, octaves = in_units(batch.log_masses), octaves_of(batch.failures.log_weights)
    parts = {int(octave): masses[octaves == octave] for octave in np.unique(octaves)}
    typical = sorted(batch.samples, key=lambda sample: -sample.log_mass)[:with_vector]
    return {
        "batch": numbers[-1],
        "frames": batch.frames,
        "errors": len(masses),
        "octaves": [[key, float(part.sum()), float(part @ part)] for key, part in parts.items()],
        "findings": [
            finding_row(sampler, float(in_units(mass)), int(octaves_of(weight)), diagnosis)
            for mass, weight, diagnosis, _ in batch.samples
        ],
        "vectors": vectors_among(sampler, [sample.frame for sample in typical]),
    }


def counted_record(sampler: Sampler, frames: list[int], vectors: int) -> Record:
    """Diagnose the counted errors that have these numbers."""
    llrs = llrs_of_frames(sampler.job, frames).astype(np.float32)
    diagnoses = diagnose(sampler, llrs, sampler.seed(Stream.DIAGNOSIS, frames[0]))
    return {
        "findings": [finding_row(sampler, 1, 0, diagnosis) for diagnosis in diagnoses],
        "vectors": vectors_among(sampler, list(llrs[:vectors])),
    }
