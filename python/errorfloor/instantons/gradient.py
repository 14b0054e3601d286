"""The gradient search, for the decoders whose messages the core can walk backwards."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

from .. import _core
from .._core import Cooling, Walk
from ..decoders import decoder_from_record
from .cells import settle_in_cells
from .corner import settle_in_corner
from .decoder_under_test import Noise, weight_of
from .methods import Method

# The gradient through more iterations than this is too steep to follow from afar.
_DEEPEST_GRADIENT = 24

# A walk shrinks the noise and adds jitter at each step, and both fall along a `Cooling`. Each is a
# share of the noise's length. These schedules were tuned by trial, and no theory fixes them.

# A roaming walk ends with its jitter divided by this, at which the noise settles into one basin.
_ROAMING_FALL = 2.3
# The walk that cools at once ends this low, where it no longer changes basin.
_QUENCHED_JITTER = 0.02
# A structure lies in a narrow basin already, so its walk takes this share of the usual steps.
_CREEPING = 0.08
# The second phase slides to the bottom of the basin, with ever smaller steps.
_SETTLING_JITTER = 0.08, 0.001
_SETTLING_FALL = 20
# The finishing walks start from gentle to strong enough to leave a small dent in the boundary.
_FINISHING_HEATS = [0.002 * 1.5**walk for walk in range(8)]
# They end so low that the last stage starts within reach of its corner.
_FINAL_SHRINKAGE, _FINAL_JITTER = 3e-4, 1e-4
# A start only has to lie near the boundary, so a rough bisection will do.
_START_TOLERANCE = 0.03


class Gradient(Method):
    """Noisy steps along the gradient of the lowest posterior, one trial per vector lane.

    No one recipe suits every code, so the trials take turns. The first trial from a structure
    creeps down from it, and the second shakes it. Of the rest, two in four roam while hot, which
    finds wide basins. One cools at once, which keeps the results varied. One starts at a bit that
    is weak even in faint noise, as some are in an irregular code.
    """

    @property
    def batch_size(self) -> int:
        return _core.active_lanes()

    @property
    def frames_per_trial(self) -> int:
        return 6 * self._steps  # Two phases, and walking back costs about two frames.

    def run(self, trials: range) -> list[Noise]:
        roamed = self._walk_down([self._first_walk(trial) for trial in trials], self._steps)
        rate = self._shrinkage
        shrinkage, jitter = Cooling(rate, rate / _SETTLING_FALL), Cooling(*_SETTLING_JITTER)
        walks = [
            Walk(noise, self.random(trial, 2), shrinkage, jitter)
            for trial, noise in zip(trials, roamed, strict=True)
        ]
        return self._walk_down(walks, self._steps)

    def finish(self, trial: int, noise: Noise) -> Iterator[Noise]:
        walks = [
            Walk(
                noise,
                self.random(trial, stream),
                Cooling(heat, _FINAL_SHRINKAGE),
                Cooling(heat, _FINAL_JITTER),
            )
            for stream, heat in enumerate(_FINISHING_HEATS, 3)
        ]
        noise = min(self._walk_down(walks, 4 * self._steps), key=weight_of)
        yield noise
        if step := self.subject.settings.get("step"):
            yield settle_in_cells(self.subject, noise, step)
        else:
            yield settle_in_corner(self.subject, noise)

    def _first_walk(self, trial: int) -> Walk:
        rate, recipe = self._shrinkage, trial // 2 % 4
        start = self.structured_start(trial)
        roams = start is None and recipe < 2
        if start is None:
            start = self._weak_start(trial) if recipe == 3 else self.start(trial)
        elif trial // 2 < len(self.starts):
            creep = Cooling(_CREEPING * rate, _CREEPING * rate)
            return Walk(start, self.random(trial, 1), creep, creep)
        # This much jitter just makes up for the shrinkage, so the noise forgets where it was.
        melting = math.sqrt(2 * rate)
        if roams:
            jitter = Cooling(melting, melting / _ROAMING_FALL)
        else:
            jitter = Cooling(melting / 2, _QUENCHED_JITTER)
        return Walk(start, self.random(trial, 1), Cooling(rate, rate), jitter)

    def _weak_start(self, trial: int) -> Noise:
        start = self.start(trial)
        _, gradient = self._guide.margins(self.subject.llrs(start / 4))
        if not 0 < (steepness := weight_of(gradient)) < math.inf:
            return start
        failure = self.probe.shortest_failure(
            gradient * (2 * gradient.sum() / steepness), _START_TOLERANCE
        )
        return start if failure is None else failure

    @property
    def _stops_early(self) -> bool:
        """Whether the gradient is taken at the first iteration that gives a codeword."""
        settings = self.subject.settings
        return bool(settings["early_stop"] or settings["iterations"] > _DEEPEST_GRADIENT)

    @property
    def _steps(self) -> int:
        # With early stopping a step mends one iteration, and all of them have to fail.
        return 500 if self._stops_early else 100

    @property
    def _shrinkage(self) -> float:
        # Five times as many steps can each be smaller.
        return 0.05 if self._stops_early else 0.2

    @cached_property
    def _guide(self) -> _core.IterativeDecoder:
        record = self.subject.settings | {"early_stop": self._stops_early}
        return self.subject.compiled(decoder_from_record(self.subject.code, record))

    def _walk_down(self, walks: list[Walk], steps: int) -> list[Noise]:
        return self.probe.walk_down(self._guide, walks, steps)
