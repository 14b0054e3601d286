"""Chooses the components of a mixture, and how often each is drawn."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from scipy import special

from ...channels import Floats
from .guide_pool import GuidePool

# The shares follow the failures that were seen this far, and the guides' rough harm for the rest.
_TRUST_IN_FAILURES = 0.5
# Neither the backgrounds nor the guides ever get less, since either may find what the other misses.
_LEAST_SHARE = 0.1
# Later rounds have better mixtures, so the failures of earlier ones count this much less.
_FADING = 0.5
# A guide with a smaller share would never be drawn.
_NEGLIGIBLE_SHARE = 1e-7


class Shares:
    """Keeps the part of the failures that each background and each guide was behind."""

    def __init__(self, pool: GuidePool, backgrounds: int) -> None:
        self._pool = pool
        self._of_backgrounds = np.zeros(backgrounds)
        self._of_guides: defaultdict[int, float] = defaultdict(float)

    def learn(self, totals: Floats, keys: list[int]) -> None:
        """Take the failures behind each background, and then behind the guides with these keys."""
        first = len(self._of_backgrounds)
        self._of_backgrounds = _FADING * self._of_backgrounds + totals[:first]
        for key in self._of_guides:
            self._of_guides[key] *= _FADING
        for index in np.flatnonzero(totals[first:]):
            self._of_guides[keys[index]] += totals[first + index]

    def part_behind(self, keys: Iterable[int]) -> float:
        """Return the part of the failures that these guides were behind; 1 if none was seen."""
        total = self._of_backgrounds.sum() + sum(self._of_guides.values())
        return sum(self._of_guides.get(key, 0) for key in keys) / total if total else 1

    def choose(self, entries: int) -> tuple[list[int], list[float]]:
        """Return the keys of the guides, and the shares of the backgrounds and then of those.

        All the chosen guides' images together have about so many `entries` at most.
        """
        pool, keys = self._pool, list(self._pool.guides)
        broad = _blend(np.ones(len(self._of_backgrounds)), self._of_backgrounds)
        if not keys:
            return [], broad.tolist()
        seen = np.array([self._of_guides.get(key, 0) for key in keys])
        narrow = _blend(special.softmax([pool.log_harms[key] for key in keys]), seen)
        costs = np.array([pool.guides[key].candidate.entries for key in keys])
        order = np.flatnonzero(narrow > _NEGLIGIBLE_SHARE)
        order = order[np.argsort(-narrow[order] / costs[order], kind="stable")]
        chosen = order[np.cumsum(costs[order]) - costs[order] < entries]
        part = np.clip(self.part_behind(keys), _LEAST_SHARE, 1 - _LEAST_SHARE)
        shares = [*((1 - part) * broad), *(part * narrow[chosen] / narrow[chosen].sum())]
        return [keys[each] for each in chosen], [float(f"{share:.3g}") for share in shares]


def _blend(expected: Floats, seen: Floats) -> Floats:
    expected = expected / expected.sum()
    if not seen.any():
        return np.asarray(expected)
    return np.asarray(_TRUST_IN_FAILURES * seen / seen.sum() + (1 - _TRUST_IN_FAILURES) * expected)
