"""What a failing frame shows: its wrong bits, and the small structure among them if any."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import _core
from ...codes import Code
from ...codes.information import counted_bits
from ...codes.unsatisfied import unsatisfied_checks
from ...decoders.verdicts import misses_zero, wrong_bits
from .sampler import Frames, Sampler
from .sources import dominant_set
from .structures import Structure

# A small structure has at most this share of the code's bits, within these limits. It leaves no
# more checks unsatisfied than it has bits, or than the smallest sets of bits with three checks do.
_SHARE_OF_BITS = 1 / 8
_MOST_BITS = 24, 100
_ODD_CHECKS_OF_ANY_SIZE = 4
# A guide may be larger, since a pseudo-codeword has a tail of bits with little noise.
_MOST_GUIDING_BITS = 400


class Diagnosis(NamedTuple):
    """One failing frame. The first two figures are per counting, in the order of the job's."""

    is_error: list[bool]
    wrong_bits: list[int]
    #: The small structure, or None.
    cause: Structure | None
    #: Patterns of noise that may bring about such a failure again.
    leads: list[Structure]


def diagnose(sampler: Sampler, frames: Frames, seed: int) -> list[Diagnosis]:
    job, code = sampler.job, sampler.job.decoder.code
    llrs = frames.astype(np.float64)
    words = job.errors_on(llrs, job.draw_sent(np.random.default_rng(seed), len(frames)))
    # Under random ties, another codeword may let the frame through. The zero word never does.
    if job.ties == "random" and (is_right := ~misses_zero(words)).any():
        words[is_right] = job.errors_on(llrs[is_right], None)
    counted = [words[:, counted_bits(code, errors_in)] for errors_in in job.countings]
    errors = np.column_stack([misses_zero(each) for each in counted])
    wrong = np.column_stack([wrong_bits(each) for each in counted])
    compiled = sampler.compiled
    fewest = _core.fewest_wrong_bits(compiled, frames) if compiled else [[]] * len(frames)
    is_flipped = np.zeros(words.shape, bool)
    is_flipped[:, code.transmitted] = llrs < 0
    return [
        Diagnosis(errors[frame].tolist(), wrong[frame].tolist(), *_structures(code, *seen))
        for frame, seen in enumerate(zip(words, fewest, is_flipped, strict=True))
    ]


def _structures(
    code: Code, word: NDArray[np.float64], closest: list[int], is_flipped: NDArray[np.bool_]
) -> tuple[Structure | None, list[Structure]]:
    """The last word comes first, and then the one on the way that was closest to being right."""
    leads = []
    if len(support := np.flatnonzero(word > 0)):
        last = Structure.of_vector(support, word[support].astype(np.float64))
        leads += [last, dominant_set(last)]
    if closest:
        leads.append(Structure.of_set(closest))
    most_bits = np.clip(_SHARE_OF_BITS * code.n, *_MOST_BITS)
    sets = (each for each in leads if min(each.heights) == 1 and len(each.bits) <= most_bits)
    small = (
        each
        for each in sets
        if len(unsatisfied_checks(code, each.bits)) <= max(len(each.bits), _ODD_CHECKS_OF_ANY_SIZE)
    )
    cause = next(small, None)
    # Where only the signs count, as on the BSC, a few flips bring down a whole structure.
    if cause and (flipped := [bit for bit in cause.bits if is_flipped[bit]]):
        leads.append(Structure.of_set(flipped))
    return cause, [each for each in leads if len(each.bits) <= _MOST_GUIDING_BITS]
