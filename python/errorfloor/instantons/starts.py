"""Ranks a code's structures by how short a noise along them makes one decoder fail."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from .. import _core
from ..codes import Code
from ..codes.places import places_of
from .decoder_under_test import DecoderUnderTest, Noise, weight_of
from .structures import weak_directions

# A default search on all but the shortest codes has fewer trials than this to give them.
_MOST_STARTS = 64
# A trial seldom halves the weight of a start, so heavier ones could not overtake the best.
_MOST_OVER_LOWEST = 2
# The ranking shortens noise by this factor at a time, which is less than a trial usually gains.
_SHORTENING = 0.98
# The lowest starts may be the search's results, so their lengths are found to four digits.
_EXACT_STARTS, _TOLERANCE = 8, 1e-4
# Enough frames to fill the widest vectors, and few enough for the cutoff to fall early.
_DIRECTIONS_AT_ONCE = 64
# Noise above this share of the largest marks a structure. Entries of exactly a half are common.
_STRONG = 0.55


class _Failure(NamedTuple):
    weight: float
    noise: Noise
    #: Failures that share any of these lie on one structure, or on images of it.
    keys: set[Hashable]


def ranked_starts(subject: DecoderUnderTest, seed: int, *, fragile: bool) -> list[_core.Found]:
    """Return the shortest failures along the code's structures, lowest first."""
    probe = subject.probe(fragile=fragile)
    starts = []
    for rank, failure in enumerate(_ranked(subject, probe, weak_directions(subject.code, seed))):
        noises = [failure.noise]
        if rank < _EXACT_STARTS:
            exact = probe.shortest_failure(failure.noise, _TOLERANCE)
            noises += [] if exact is None else [exact]
        starts.append(found_from(0, min(map(probe.firmed, noises), key=weight_of), []))
    return sorted(starts, key=lambda start: start.weight)


def found_from(trial: int, noise: Noise, history: list[float]) -> _core.Found:
    bits = np.flatnonzero(noise)
    return _core.Found(trial, weight_of(noise), bits, noise[bits], history)


def noise_of(found: _core.Found, length: int) -> Noise:
    noise = np.zeros(length)
    noise[found.bits] = found.values
    return noise


def _ranked(
    subject: DecoderUnderTest, probe: _core.Probe, directions: Iterable[Noise]
) -> list[_Failure]:
    """Each direction begins at the weight that it has to beat, so most take a single frame."""
    waiting = (direction for direction in directions if direction.any())
    failures = (probe.shortest_failure(direction, 1 - _SHORTENING) for direction in waiting)
    if (first := next((each for each in failures if each is not None), None)) is None:
        return []
    ranked = [_failure(subject.code, first)]
    while batch := list(islice(waiting, _DIRECTIONS_AT_ONCE)):
        cutoff = _cutoff(ranked)
        noises = np.array([each * math.sqrt(cutoff / weight_of(each)) for each in batch])
        new = (_failure(subject.code, noise) for noise in _shortened(subject, noises))
        ranked = list(islice(_lowest_distinct(chain(ranked, new)), _MOST_STARTS))
    return [failure for failure in ranked if failure.weight <= _cutoff(ranked)]


def _cutoff(ranked: list[_Failure]) -> float:
    last = ranked[-1].weight if len(ranked) == _MOST_STARTS else math.inf
    return min(last, _MOST_OVER_LOWEST * ranked[0].weight)


def _shortened(subject: DecoderUnderTest, noises: Noise) -> Iterator[Noise]:
    """Yield each row that fails, shortened step by step for as long as it keeps failing.

    A bisection would be misled by the lone failures of a chaotic decoder.
    """
    noises = noises[subject.fails(noises)]
    while len(noises):
        _core.check_stop()
        shorter = _SHORTENING * noises
        fails = subject.fails(shorter)
        yield from noises[~fails]
        noises = shorter[fails]


def _lowest_distinct(failures: Iterable[_Failure]) -> Iterator[_Failure]:
    seen: set[Hashable] = set()
    for failure in sorted(failures, key=lambda each: each.weight):
        if seen.isdisjoint(failure.keys):
            seen |= failure.keys
            yield failure


def _failure(code: Code, noise: Noise) -> _Failure:
    found = found_from(0, noise, [])
    keys: set[Hashable] = {_core.Candidate.of_noise(code.graph, found, found.weight).signature}
    # The signature tells the shifts of one set apart where they are no exact symmetries, as in 5G.
    if places := places_of(code):
        columns, steps = np.divmod(places.of_bits[noise > _STRONG * noise.max()], places.size)
        anchors = steps[columns == columns.min(), None]
        shifts = np.sort(columns * places.size + (steps - anchors) % places.size)
        keys.add(min(map(tuple, shifts.tolist())))
    return _Failure(found.weight, noise, keys)
