"""All that is known of one code under one decoder, and what follows from it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from ..codes import Code
from ..enumeration import Distance, TrappingSets
from ..rates import Curve, Point
from ..rates.causes import Cause, shares_by_type
from ..results import Spectrum
from .blame import Blame, blame_at
from .shape import Crossing, Floor, Level, crossing_of, floor_of, has_stalled, levels_of

DEFAULT_TARGET = 1e-9

# In the waterfall, too, many failures pass through some small set. Below this rate that is telling.
_DEEP_RATE = 1e-6
_MOST_UNSTRUCTURED = 1 / 3


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """One code under one decoder. A result that was not run is None, and so is what rests on it.

    Attributes
    ----------
    name : str
        The code's name, with whatever sets it apart from the others in its study.
    code : Code
    target_fer : float
        The frame error rate that is asked for.
    curve : Curve or None
    spectrum : Spectrum or None
        The search for pseudo-codewords.
    distance : Distance or None
    trapping_sets : TrappingSets or None
    control : Curve or None
        One point of the curve again, under the same decoder without rounding and saturation.
    """

    name: str
    code: Code
    target_fer: float = DEFAULT_TARGET
    curve: Curve | None = None
    spectrum: Spectrum | None = None
    distance: Distance | None = None
    trapping_sets: TrappingSets | None = None
    control: Curve | None = None

    @cached_property
    def levels(self) -> list[Level]:
        """The points that have a rate, each with its Eb/N0, the noisiest first."""
        return levels_of(self.curve) if self.curve else []

    @cached_property
    def floor(self) -> Floor | None:
        """Where the curve flattens, or None if it does not as far as it goes."""
        return floor_of(self.levels)

    @cached_property
    def crossing(self) -> Crossing | None:
        """Where the curve reaches `target_fer`, or None if it does not."""
        return crossing_of(self.levels, self.target_fer)

    @property
    def has_floor_above_target(self) -> bool | None:
        """Whether the curve flattens before `target_fer`; None if it does not go far enough."""
        if self.floor:
            return self.floor.fer > self.target_fer
        return False if self.crossing and self.crossing.is_trusted else None

    @property
    def has_stalled(self) -> bool:
        """Whether the rate has all but stopped falling, so that more points would tell nothing."""
        return has_stalled(self.levels)

    @cached_property
    def point(self) -> Point | None:
        """The point that `causes` and `blame` describe: on the floor, and nearest the target."""
        controlled = self.control.values.tolist() if self.control else []

        def distance_from_ideal(level: Level) -> tuple[bool | float, ...]:
            point = level.point
            is_before_floor = self.floor is not None and level.ebn0_db <= self.floor.ebn0_db
            off_target = abs(math.log(point.fer / self.target_fer))
            return is_before_floor, bool(point.doubts), point.value not in controlled, off_target

        return min(self.levels, key=distance_from_ideal).point if self.levels else None

    @property
    def causes(self) -> tuple[Cause, ...]:
        """The structures in which the failures at `point` end, the largest share first."""
        return self.point.causes if self.point else ()

    @cached_property
    def blame(self) -> Blame | None:
        """Whether the code or the decoder is at fault; None while the waterfall goes on."""
        if self.curve is None or self.point is None:
            return None
        is_structured = shares_by_type(self.causes).get(None, 0) < _MOST_UNSTRUCTURED
        if not self.floor and not (is_structured and self.point.fer < _DEEP_RATE):
            return None
        return blame_at(self.curve, self.point, self.distance, self.control)

    def __repr__(self) -> str:
        floor = self.floor
        found = floor and f"estimated floor from {floor.ebn0_db:.1f} dB and {floor.fer:.0e}"
        return f"<Assessment of {self.name!r}: {found or 'no floor seen'}>"
