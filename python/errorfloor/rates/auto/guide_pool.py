"""The guides that the points of a curve share."""

from __future__ import annotations

import math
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

    def propose(self, candidates: Iterable[Candidate], *, are_urgent: bool = False) -> None:
        new = list({each.key: each for each in candidates if each.key not in self._known}.values())
        self._known.update(each.key for each in new)
        self.waiting = new + self.waiting if are_urgent else self.waiting + new

    def add(self, sampler: Sampler, guides: Iterable[Guide]) -> None:
        for guide in guides:
            key = guide.candidate.key
            self._known.add(key)
            self.guides[key], self.log_harms[key] = guide, log_harm(sampler, guide)

    def most_harmful(self, count: int) -> list[Candidate]:
        keys = sorted(self.log_harms, key=self.log_harms.__getitem__, reverse=True)[:count]
        return [self.guides[key].candidate for key in keys]

    @property
    def least_log_harm(self) -> float:
        """The harm below which a candidate is dropped."""
        harms = np.array([-math.inf, *self.log_harms.values()])
        return float(special.logsumexp(harms)) - _LOG_MARGIN
