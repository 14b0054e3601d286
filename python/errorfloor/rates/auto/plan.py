"""How one point is sampled."""

from __future__ import annotations

import threading
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import _core
from ...arguments import positive_number, whole_number
from ...channels import Floats
from ...runs import Record
from .backgrounds import Background, background_of_guides
from .sampler import Frames, GuideRow, Sampler
from .structures import Structure

# The loose form of the guides reaches the many larger failures that hold a small structure. It gets
# this part of their frames, spread more evenly over them, and this part of their amplitudes.
_LOOSE_SHARE = 0.55
_LOOSE_AMPLITUDE = 0.85
# Most of the probability lies short of the amplitude at which failures are common.
_TIGHT_AMPLITUDE = 0.95


class Component(NamedTuple):
    """A structure in the mixture."""

    structure: Structure
    amplitude: float


class Weighed(NamedTuple):
    """Failing frames, each with a draw of the component and the image that made it."""

    frames: Frames
    #: The log of the channel's density over the mixture's.
    log_weights: Floats
    #: Places among the plan's shares.
    components: NDArray[np.intp]
    images: NDArray[np.intp]


class Sizes(NamedTuple):
    """The frames of a weighed batch, the shape of a sequential run, and the diagnoses of each."""

    frames: int
    population: int
    levels: int
    moves: int
    diagnoses: int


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
        """Return the core's form, which lists all images and is made once for all threads."""
        with self._lock:
            if not self._built:
                self._built.append(self._build(sampler))
            return self._built[0]

    def weigh(self, sampler: Sampler, frames: Frames, seed: int) -> Weighed:
        log_weights, drawn, images = self.mixture(sampler).weigh(frames, seed)
        first = len(self.backgrounds)
        owners = np.where(drawn < first, drawn, first + (drawn - first) // 2)
        return Weighed(frames, log_weights, owners, images)

    def _build(self, sampler: Sampler) -> _core.Mixture:
        """Each guide is there twice: alone, and pushed less within a background."""
        first, symmetries = len(self.backgrounds), sampler.symmetries
        backgrounds = [(self.shares[index], *each) for index, each in enumerate(self.backgrounds)]
        shares = np.array(self.shares[first:])
        spread = np.sqrt(shares) * shares.sum() / np.sqrt(shares).sum() if self.guides else shares
        guides: list[GuideRow] = []
        for (structure, amplitude), own, loose in zip(self.guides, shares, spread, strict=True):
            pushes = amplitude * symmetries.sent_part(structure)[1]
            images = symmetries.orbit(structure).images
            guides.append(((1 - _LOOSE_SHARE) * own, _TIGHT_AMPLITUDE * pushes, images, False))
            guides.append((_LOOSE_SHARE * loose, _LOOSE_AMPLITUDE * pushes, images, True))
        return sampler.mixture(
            backgrounds, guides, background_of_guides(sampler, self.backgrounds[0])
        )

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
        if not plan.backgrounds or len(plan.shares) != len(plan.backgrounds) + len(plan.guides):
            raise ValueError("a mixture needs a background, and one share for each component")
        return plan

    def __reduce__(self) -> tuple[Any, ...]:
        return Plan, tuple(getattr(self, each.name) for each in fields(self) if each.init)


def _component(
    length: int, amplitude: float, bits: list[int], heights: list[float] | None = None
) -> Component:
    if not bits or not 0 <= min(bits) <= max(bits) < length or len(heights or bits) != len(bits):
        raise ValueError(f"a guide needs bits from 0 to {length - 1}, and a height for each")
    structure = Structure(tuple(bits), tuple(heights)) if heights else Structure.of_set(bits)
    return Component(structure, positive_number("an amplitude", amplitude))
