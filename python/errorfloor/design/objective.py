"""Scores codes by their listed sets, and by all that any survey has met beyond those."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .prices import Prices
from .survey import Sighting, Survey

# Structures with less than this share of the best code's harm are forgotten.
_NEGLIGIBLE_SHARE = 0.002
_MOST_SIGHTINGS = 2000


class Objective:
    """A structure counts against every code that has its edges, wherever it was met.

    So a code gains nothing for long from a random search that happened to miss one.
    """

    def __init__(self, prices: Prices, images: int) -> None:
        self.prices, self._images = prices, images
        self._sightings: dict[object, Sighting] = {}
        #: Where a decoder has failed on one code.
        self.causes: list[Sighting] = []

    def learn(self, sightings: Iterable[Sighting]) -> None:
        for new in sightings:
            key = new.units, new.values, new.columns
            old = self._sightings.pop(key, new)
            self._sightings[key] = new._replace(weight=min(old.weight, new.weight))

    def forget_the_harmless(self, best_score: float) -> None:
        least = _NEGLIGIBLE_SHARE * best_score
        kept = [item for item in self._sightings.items() if self._harm(item[1]) > least]
        self._sightings = dict(kept[-_MOST_SIGHTINGS:])

    def unlisted(self, survey: Survey) -> Iterator[tuple[Sighting, float]]:
        """Yield the structures in a code, each with the harm that its listed sets leave out."""
        values = survey.values.tolist()
        dominant: dict[object, Sighting] = {}
        for each in (*self._sightings.values(), *self.causes):
            if all(
                values[unit] == value for unit, value in zip(each.units, each.values, strict=True)
            ):
                # Pseudo-codewords that differ only in their tails fail on the same frames.
                key = each.kind, each.columns
                dominant[key] = max(dominant.get(key, each), each, key=self._harm)
        for each in dominant.values():
            harm = self._harm(each)
            if each.kind in survey.counts:
                harm -= self._images * float(self.prices.of_sets(*each.kind))
            if harm > 0:
                yield each, harm

    def score(self, survey: Survey) -> float:
        return self.prices.total(survey.counts) + sum(harm for _, harm in self.unlisted(survey))

    def _harm(self, sighting: Sighting) -> float:
        return max(self._images * self.prices.of_weight(sighting.weight), sighting.rate)
