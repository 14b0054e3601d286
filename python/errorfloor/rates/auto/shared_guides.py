"""Makes a curve's pool of guides when a point first needs it, within that point's time."""

from __future__ import annotations

import numpy as np

from ...enumeration.bit_group import BitGroup, symmetry_in_time
from ...runs import Progress, Runner
from ..state import SimulationState
from .estimate import Estimate
from .guide_pool import GuidePool
from .harm import Guide
from .structures import Structure, Symmetries, candidates_of


class SharedGuides:
    def __init__(self, state: SimulationState) -> None:
        self._state = state
        self._pool: GuidePool | None = None

    def pool(self, runner: Runner, bar: Progress) -> GuidePool:
        if self._pool is None:
            state, code = self._state, self._state.decoder.code
            group = BitGroup.of(symmetry_in_time(code, runner, bar))
            symmetries = Symmetries.of(code, state.errors_in, group)
            self._pool = GuidePool(symmetries, group, state.axis.channel, state.seed)
            self._pool.propose(candidates_of(symmetries, self._given_instantons()))
        return self._pool

    def stored_guides(self, symmetries: Symmetries) -> list[Guide]:
        """Return the guides of the plans that a run file holds."""
        amplitudes: dict[Structure, float] = {}
        for point in self._state.points.values():
            if isinstance(point.estimator, Estimate) and point.estimator.sampling:
                amplitudes.update(point.estimator.sampling.plan.guides)
        found = candidates_of(symmetries, amplitudes)
        return [Guide(each, amplitudes[each.structure]) for each in found]

    def _given_instantons(self) -> list[Structure]:
        """Return those of the spectrum that the user gave, if any."""
        guides, sent = self._state.guides, self._state.decoder.code.transmitted
        noises = np.zeros((0, 0)) if guides is None else guides.instantons
        return [Structure.of_vector(sent, noise) for noise in noises if noise.max() > 0]
