"""How one point is sampled."""

from __future__ import annotations

import threading
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ... import _core
from ...arguments import positive_number, whole_number
from ...runs import Record
from .backgrounds import Background
from .sampler import Sampler
from .structures import Structure


class Component(NamedTuple):
    """A structure in the mixture."""

    structure: Structure
    amplitude: float


class Sizes(NamedTuple):
    """The frames of a weighed batch, and the shape of a sequential run."""

    frames: int
    population: int
    levels: int
    moves: int


@dataclass(frozen=True, eq=False)
class Plan:
    """A mixture, whose shares are those of the backgrounds and then those of the guides."""

    backgrounds: list[Background]
    guides: list[Component]
    shares: list[float]
    sizes: Sizes
    #: The base-2 log of about the heaviest weight that importance sampling will be able to measure.
    octave: int
    _built: list[_core.Mixture] = field(default_factory=list, init=False)
    _lock: threading.Lock = field(default_factory=threading.Lock, init=False)

    def mixture(self, sampler: Sampler) -> _core.Mixture:
        """Return the core's form, which lists all images and is made once in each process."""
        with self._lock:
            if not self._built:
                self._built.append(self._build(sampler))
            return self._built[0]

    def _build(self, sampler: Sampler) -> _core.Mixture:
        shares, symmetries = iter(self.shares), sampler.symmetries
        backgrounds = [
            (next(shares), amplitude, np.full(sampler.job.length, chance))
            for amplitude, chance in self.backgrounds
        ]
        guides = [
            (next(shares), amplitude * symmetries.sent_part(each)[1], symmetries.orbit(each).images)
            for each, amplitude in self.guides
        ]
        return sampler.mixture(backgrounds, guides)

    def to_record(self) -> Record:
        guides = [
            [amplitude, each.bits, *([each.heights] if min(each.heights) < 1 else [])]
            for each, amplitude in self.guides
        ]
        lists = {"backgrounds": self.backgrounds, "guides": guides, "shares": self.shares}
        return lists | {"sizes": self.sizes, "octave": self.octave}

    @classmethod
    def from_record(cls, record: Record, bits: int) -> Plan:
        plan = cls(
            [Background(*map(float, each)) for each in record["backgrounds"]],
            [_component(bits, *each) for each in record["guides"]],
            [positive_number("a share", share) for share in record["shares"]],
            Sizes(*(whole_number("a size", size) for size in record["sizes"])),
            int(record["octave"]),
        )
        if len(plan.shares) != len(plan.backgrounds) + len(plan.guides):
            raise ValueError("a mixture needs one share for each component")
        return plan

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan, (self.backgrounds, self.guides, self.shares, self.sizes, self.octave)


def _component(
    length: int, amplitude: float, bits: list[int], heights: list[float] | None = None
) -> Component:
    if not bits or not 0 <= min(bits) <= max(bits) < length or len(heights or bits) != len(bits):
        raise ValueError(f"a guide needs bits from 0 to {length - 1}, and a height for each")
    structure = Structure(tuple(bits), tuple(heights)) if heights else Structure.of_set(bits)
    return Component(structure, positive_number("an amplitude", amplitude))
