"""A decoder at one point, as the core's estimators see it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from ... import _core
from ...codes.information import counted_bits
from ...decoders.record import listed_name
from ..job import PointJob, Stream, seed_from
from ..pickling import PickledByFields
from .structures import Symmetries

Frames = NDArray[np.float32]
#: The share of a guide, its amplitudes, its images as rows of positions, and whether its other
#: bits get the guides' background.
GuideRow = tuple[float, NDArray[np.float64], NDArray[np.int32], bool]

# Seconds per edge and iteration on a usual core, for min-sum by the width of its lanes.
_MIN_SUM_SECONDS = {8: 0.1e-9, 16: 0.15e-9, 32: 0.3e-9}
_SUM_PRODUCT_SECONDS = 1.4e-9
_NOISE_SECONDS_PER_BIT = 3e-9
_SECONDS_PER_FRAME = 2e-7
# LP decoding settles most frames by a proof, which takes longer for those that fail or nearly do.
# A failure's wrong bits need the solver.
_PROOF_SECONDS_PER_EDGE = 3e-9
_FAILURE_SECONDS_PER_EDGE = 1e-7
_SOLVER_SECONDS_PER_EDGE = 2e-6
# Any other decoder is taken to be this fast, until the clock shows otherwise.
_OTHER_SECONDS_PER_EDGE = 2e-8
# A frame that decodes takes about so many iterations, and one that fails takes them all.
_ITERATIONS_OF_A_SUCCESS = 3
# A diagnosis decodes its frame twice, once in floats, and then looks at the result in Python.
_FRAMES_PER_DIAGNOSIS = 8
_SECONDS_PER_STRUCTURE = 2e-4


@dataclass(frozen=True, eq=False)
class Sampler(PickledByFields):
    """Its frames hold the LLRs of the transmitted bits, for the zero word."""

    job: PointJob
    symmetries: Symmetries

    def seed(self, stream: Stream, *numbers: int) -> int:
        return seed_from(self.job.rng(stream, *numbers))

    @cached_property
    def channel(self) -> _core.LlrChannel:
        assert self.job.channel.in_core is not None
        return _core.LlrChannel(*self.job.channel.in_core)

    @cached_property
    def compiled(self) -> _core.IterativeDecoder | None:
        """The decoder's message passing, unless it has none or is a subclass, which may differ."""
        decoder = self.job.decoder
        compile_ = decoder.abilities.compile
        return compile_() if compile_ and listed_name(decoder) else None

    @cached_property
    def test(self) -> _core.FailureTest:
        job = self.job
        if self.compiled is None:
            return _core.FailureTest.by_function(partial(_fails, job), job.length)
        counting = self.compiled.counting_errors_in(counted_bits(job.decoder.code, job.errors_in))
        return _core.FailureTest.in_lanes(counting, job.core_options)

    def mixture(
        self,
        backgrounds: Sequence[tuple[float, float, float]] = (),
        guides: Sequence[GuideRow] = (),
        of_guides: tuple[float, float] = (1, 0),
    ) -> _core.Mixture:
        """A background is a share, an amplitude and a chance. That of the guides has no share."""
        return _core.Mixture(self.channel, self.job.length, backgrounds, of_guides, guides)


def frame_seconds(job: PointJob, failing: float) -> float:
    """Guess the time of a frame on a usual core, if this share of the frames fails.

    Sizes that come from this guess, and not from a clock, let a seed fix the result.
    """
    decoder = job.decoder
    edges, noise = decoder.code.H.nnz, _SECONDS_PER_FRAME + _NOISE_SECONDS_PER_BIT * job.length
    if decoder.abilities.has_costly_words:
        return float(
            noise + edges * (_PROOF_SECONDS_PER_EDGE + failing * _FAILURE_SECONDS_PER_EDGE)
        )
    if not (decoder.abilities.compile and listed_name(decoder)):
        return float(noise + _OTHER_SECONDS_PER_EDGE * edges * (1 + failing))
    most = decoder.settings["iterations"]
    least = min(_ITERATIONS_OF_A_SUCCESS, most) if decoder.settings["early_stop"] else most
    is_min_sum = listed_name(decoder) == "min-sum"
    lane_bits = decoder.abilities.compile().lane_bits
    seconds = _MIN_SUM_SECONDS[lane_bits] if is_min_sum else _SUM_PRODUCT_SECONDS
    return float(noise + seconds * edges * (least + failing * (most - least)))


def diagnosis_seconds(job: PointJob) -> float:
    """Guess the time that it takes to find a failure's wrong bits and its structure."""
    if job.decoder.abilities.has_costly_words:
        return float(_SOLVER_SECONDS_PER_EDGE * job.decoder.code.H.nnz)
    return _FRAMES_PER_DIAGNOSIS * frame_seconds(job, 1) + _SECONDS_PER_STRUCTURE


def _fails(job: PointJob, frames: Frames, seed: int) -> NDArray[np.bool_]:
    sent = job.draw_sent(np.random.default_rng(seed), len(frames))
    return job.fails_on(frames.astype(np.float64), sent)
