"""The gradient search, for the decoders whose messages the core can walk backwards."""

from __future__ import annotations

from collections.abc import Iterator
from typing import ClassVar

from .. import _core
from .._core import Cooling, Walk
from .cells import settle_in_cells
from .corner import settle_in_corner
from .methods import Method
from .subject import Noise, weight_of

# Shaking, as a share of the noise's length, is like a temperature. None suits every code.
_JITTERS = (0.15, 0.3, 0.5, 0.8)
_FINISHING_WALKS = 8


class Gradient(Method):
    """Noisy steps along the gradient of the lowest posterior, one trial per vector lane."""

    batch_size: ClassVar[int] = 16

    @property
    def frames_per_trial(self) -> int:
        return 3 * self._steps  # Walking back costs about two frames.

    def run(self, trials: range) -> list[Noise]:
        shrinkage = Cooling(0.15, 0.003) if self._stops_early else Cooling(0.4, 0.01)
        jitters = [Cooling(_JITTERS[trial % len(_JITTERS)], 0.001) for trial in trials]
        walks = [
            Walk(self.start(trial), self.random(trial, 1), shrinkage, jitter)
            for trial, jitter in zip(trials, jitters, strict=True)
        ]
        return self._walk_down(walks, self._steps)

    def finish(self, trial: int, noise: Noise) -> Iterator[Noise]:
        randoms = [self.random(trial, 2 + walk) for walk in range(_FINISHING_WALKS)]
        # From gentle to strong enough to leave a small dent in the boundary.
        heats = [0.002 * 1.5**walk for walk in range(_FINISHING_WALKS)]
        walks = [
            Walk(noise, random, Cooling(heat, 3e-4), Cooling(heat, 1e-4))
            for random, heat in zip(randoms, heats, strict=True)
        ]
        noise = min(self._walk_down(walks, 2 * self._steps), key=weight_of)
        yield noise
        if step := self.subject.settings.get("step"):
            yield settle_in_cells(self.subject, noise, step)
        else:
            yield settle_in_corner(self.subject, noise)

    @property
    def _stops_early(self) -> bool:
        return bool(self.subject.settings["early_stop"])

    @property
    def _steps(self) -> int:
        # With early stopping a step mends one iteration, and all of them have to fail.
        return 1000 if self._stops_early else 200

    def _walk_down(self, walks: list[Walk], steps: int) -> list[Noise]:
        assert self.subject.decoder is not None
        compiled = self.subject.decoder.compiled()
        return _core.walk_down(compiled, self.subject.clean_llr, walks, steps)
