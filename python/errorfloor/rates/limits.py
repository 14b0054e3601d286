"""When the work on one point stops."""

from __future__ import annotations

from dataclasses import dataclass

from ..arguments import positive_number, whole_number

# These give intervals of about ±20%, ±10% and ±25%.
DEFAULT_ERRORS = {"monte-carlo": 100, "importance": 400, "auto": 80}
# A point at which nothing fails must still end.
DEFAULT_FRAMES = 10**7
# The method auto plans its work by the time that it has, so it always has a limit on that.
DEFAULT_SECONDS = 60.0


@dataclass(frozen=True)
class Limits:
    """A limit that was not given is None."""

    errors: int | None
    frames: int | None
    seconds: float | None

    @classmethod
    def checked(
        cls, method: str, *, errors: int | None, frames: int | None, seconds: float | None
    ) -> Limits:
        if errors is None and frames is None and seconds is None:
            errors, frames = DEFAULT_ERRORS[method], None if method == "auto" else DEFAULT_FRAMES
        if method == "auto" and seconds is None:
            seconds = DEFAULT_SECONDS
        return cls(
            # A run that stops at its first error allows no useful unbiased estimate.
            None if errors is None else whole_number("errors", errors, least=2),
            None if frames is None else whole_number("frames", frames, most=10**18),
            None if seconds is None else positive_number("seconds", seconds),
        )
