"""Lets the user's decoder correct the objective, which knows only the sizes of sets."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from .layout import Layout, with_edges
from .objective import Objective
from .prices import Lesson, SetPrices
from .subject import Subject
from .survey import Sighting, Survey, sighting_of


class _Measurement(NamedTuple):
    fer: float
    causes: list[Sighting]


class Tutor:
    """Codes with much the same sets can differ severalfold, so it keeps the best as measured."""

    def __init__(self, subject: Subject, layout: Layout, objective: Objective) -> None:
        self._subject, self._layout, self._objective = subject, layout, objective
        self._lessons: list[Lesson] = []
        self._of_holder: _Measurement | None = None

    def choose(self, holder: Survey, challenger: Survey, seconds: float, seed: int) -> Survey:
        """Measure the challenger, and return the better code. The holder is the last one chosen.

        The causes of that code's failures then join the objective, which leads away from them.
        """
        objective = self._objective
        objective.causes = []
        old, new = self._of_holder, self._measure(challenger, seconds, seed)
        # A short estimate is rough, so the objective has as much say as it does.
        loss = objective.score(challenger) - objective.score(holder)
        if old and new:
            loss += new.fer - old.fer
        if challenger is holder or loss <= 0:
            holder, self._of_holder = challenger, new
        objective.causes = self._of_holder.causes if self._of_holder else []
        return holder

    def _measure(self, survey: Survey, seconds: float, seed: int) -> _Measurement | None:
        """Estimate a code's error rate, and fit the prices to the causes."""
        layout, subject, objective = self._layout, self._subject, self._objective
        code = with_edges(layout.code, layout.bits(survey.values))
        point = subject.rate(code, subject.ebn0_db, method="auto", seconds=seconds, seed=seed)
        if not point.fer > 0:
            return None
        causes = []
        shares: defaultdict[tuple[int, int], float] = defaultdict(float)
        for cause in (each for each in point.causes if each.trapping_set):
            bits = cause.bits.tolist()
            seen = sighting_of(layout, survey.values, code, bits, bits)
            causes.append(seen._replace(rate=cause.share * point.fer))
            shares[seen.kind] += cause.share
        if not self._lessons:
            objective.prices = replace(objective.prices, sets=SetPrices())
            snr, deep_floor = subject.snr(code) or 0, objective.score(survey)
            objective.prices = objective.prices.with_decoder(snr, point.fer, deep_floor)
        self._lessons.append(Lesson(survey.counts, point.fer, shares))
        objective.prices = replace(objective.prices, sets=SetPrices.fitted(self._lessons))
        return _Measurement(point.fer, causes)
