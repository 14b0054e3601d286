"""The ways to find an instanton. Each runs quick trials, and takes more care over the best."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

from .._core import Cooling, Cutoffs, Found, Probe, Random
from ..pseudo_codewords.job import NO_PILOT
from .decoder_under_test import DecoderUnderTest, Noise
from .starts import noise_of
from .structures import lp_search

# The simplex holds n² numbers.
MOST_AMOEBA_BITS = 4096

# Each phase of a trial draws from its own stream. The gradient search has the most, with 11.
_STREAMS_PER_TRIAL = 32
# Descents cost far less than the amoeba, so it starts from the best of several.
_DESCENTS_PER_LP_START = 16
# More trials from one start mostly repeat these, so a long search goes on at random.
_TRIALS_PER_START = 2
# A cloud as wide as the noise is long forgets its start, which only a random one can afford.
_SPREAD_AT_RANDOM, _SPREAD_AT_STRUCTURE, _FINAL_SPREAD = 1, 0.3, 0.05


@dataclass(frozen=True)
class Method(ABC):
    """All noise that a method returns has been seen to fail."""

    subject: DecoderUnderTest
    seed: int
    fragile: bool
    #: Failures along the code's structures, lowest first.
    starts: Sequence[Found] = ()

    starts_from_structures: ClassVar[bool] = True

    @property
    def batch_size(self) -> int:
        return 1

    @property
    @abstractmethod
    def frames_per_trial(self) -> int:
        """About how many frames a trial decodes."""

    @abstractmethod
    def run(self, trials: range) -> list[Noise]:
        """Return the noise that each trial ends on."""

    @abstractmethod
    def finish(self, trial: int, noise: Noise) -> Iterator[Noise]:
        """Yield the noise after each stage of refinement."""

    @property
    def probe(self) -> Probe:
        return self.subject.probe(fragile=self.fragile)

    def start(self, trial: int) -> Noise:
        return self.probe.random_failure(self.random(trial, 0))

    def structured_start(self, trial: int) -> Noise | None:
        """The even trials go round the starts. The others look for what no structure shows."""
        if trial % 2 or trial // 2 >= _TRIALS_PER_START * len(self.starts):
            return None
        return noise_of(self.starts[trial // 2 % len(self.starts)], self.subject.code.n)

    def random(self, trial: int, stream: int) -> Random:
        return Random(self.seed, trial * _STREAMS_PER_TRIAL + stream)


class Evolution(Method):
    """An evolution strategy, which needs nothing but verdicts on batches of frames."""

    @property
    def frames_per_trial(self) -> int:
        return 32 * self._generations  # The size of a generation in the core.

    def run(self, trials: range) -> list[Noise]:
        return [self._evolved(trial) for trial in trials]

    def finish(self, trial: int, noise: Noise) -> Iterator[Noise]:
        # Too small a spread to leave the basin that the trial has chosen.
        spread = Cooling(0.15, 0.003)
        yield self.probe.evolve(noise, self.random(trial, 2), spread, self._generations)

    def _evolved(self, trial: int) -> Noise:
        start, spread = self.structured_start(trial), _SPREAD_AT_STRUCTURE
        if start is None:
            start, spread = self.start(trial), _SPREAD_AT_RANDOM
        cooling = Cooling(spread, _FINAL_SPREAD)
        return self.probe.evolve(start, self.random(trial, 1), cooling, self._generations)

    @property
    def _generations(self) -> int:
        # Without a gradient, the steps that are needed grow with the number of dimensions.
        return 100 + 2 * self.subject.code.n


class Amoeba(Method):
    """Nelder-Mead over the direction of the noise, from a random one."""

    starts_from_structures: ClassVar[bool] = False
    _FIRST_SIMPLEX: ClassVar[float] = 1

    @property
    def frames_per_trial(self) -> int:
        return 24 * self._rays  # About the frames that the bisection along one ray takes.

    def run(self, trials: range) -> list[Noise]:
        amoeba = self.probe.amoeba
        return [amoeba(self.start(trial), self._FIRST_SIMPLEX, self._rays) for trial in trials]

    def finish(self, trial: int, noise: Noise) -> Iterator[Noise]:
        yield self.probe.amoeba(noise, 0.1, self._rays // 2)

    @property
    def _rays(self) -> int:
        # The simplex has a corner per bit, and each has to move many times.
        return 2000 + 40 * self.subject.code.n


class Hybrid(Amoeba):
    """The amoeba from an instanton of the LP decoder, a new one for each trial."""

    _FIRST_SIMPLEX: ClassVar[float] = 0.5

    def start(self, trial: int) -> Noise:
        search = lp_search(self.subject.code, self.seed)
        first = trial * _DESCENTS_PER_LP_START
        descents = search.run(NO_PILOT, first, _DESCENTS_PER_LP_START, Cutoffs(math.inf)).candidates
        (result,) = search.finish([min(descents, key=lambda descent: descent.score)])
        failure = self.probe.shortest_failure(search.result(result).instanton, 1e-3)
        return super().start(trial) if failure is None else failure
