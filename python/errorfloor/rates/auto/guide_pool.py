"""The guides that the points of a curve share."""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Iterable

import numpy as np
from scipy import special

from ...enumeration.bit_group import BitGroup
from .harm import Guide, log_harm
from .sampler import Sampler
from .sources import Source, sources_for
from .structures import Candidate, Symmetries

# A guide with less than exp(-this) of all the guides' harm is not worth its frames.
_LOG_MARGIN = 9
# One measurement leaves a guide's harm uncertain by a factor of about exp(this).
_NEED_PER_MEASUREMENT = 1.5
_MOST_MEASUREMENTS = 8
_DECIMALS = 3


class GuidePool:
    """All that the searches and the failures have proposed, and which of that is harmful."""

    def __init__(self, symmetries: Symmetries, group: BitGroup, channel: str, seed: int) -> None:
        self.symmetries = symmetries
        self.sources: list[Source] = list(sources_for(symmetries, group, channel, seed))
        #: By their keys.
        self.guides: dict[int, Guide] = {}
        self.log_harms: dict[int, float] = {}
        #: The candidates that have not been tried yet, the most urgent first.
        self.waiting: list[Candidate] = []
        self._known: set[int] = set()
        self._measurements: Counter[int] = Counter()

    def propose(self, candidates: Iterable[Candidate], *, are_urgent: bool = False) -> None:
        new = list({each.key: each for each in candidates if each.key not in self._known}.values())
        self._known.update(each.key for each in new)
        self.waiting = new + self.waiting if are_urgent else self.waiting + new

    def move_to(self, sampler: Sampler) -> None:
        """Judge the guides at another point, where their amplitudes count as one measurement."""
        self._measurements.clear()
        self.add(sampler, list(self.guides.values()))

    def add(self, sampler: Sampler, guides: Iterable[Guide]) -> None:
        """A guide that was measured before gets the mean of its amplitudes."""
        for candidate, amplitude in guides:
            key = candidate.key
            self._known.add(key)
            self._measurements[key] += 1
            before = self.guides[key].amplitude if key in self.guides else amplitude
            mean = before + (amplitude - before) / self._measurements[key]
            self.guides[key] = Guide(candidate, round(mean, _DECIMALS))
            self.log_harms[key] = log_harm(sampler, self.guides[key])

    def least_certain(self, count: int) -> list[Candidate]:
        """Return the guides that most need another measurement: the harmful and seldom measured."""

        def need(key: int) -> float:
            return self.log_harms[key] - _NEED_PER_MEASUREMENT * self._measurements[key]

        keys = (key for key in self.guides if self._measurements[key] < _MOST_MEASUREMENTS)
        return [self.guides[key].candidate for key in heapq.nlargest(count, keys, key=need)]

    @property
    def half_listed_sizes(self) -> set[int]:
        """The sizes of the smallest sets, if some of those have been listed but not yet all."""
        sizes = {source.half_listed_size for source in self.sources}
        return {size for size in sizes if size}

    @property
    def least_log_harm(self) -> float:
        """The harm below which a candidate is dropped."""
        harms = np.array([-math.inf, *self.log_harms.values()])
        return float(special.logsumexp(harms)) - _LOG_MARGIN
