"""The best of the lower bounds, and the bracket that it makes with a search."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass, field
from typing import Any

from .. import _core
from ..arguments import one_of, positive_number
from ..channels import SEARCHABLE
from ..channels.base import SOLVER_ERROR
from ..codes.code import Code, require_code
from ..enumeration import Distance, minimum_distance, stopping_distance
from ..results.spectrum import Spectrum
from ..runs import Interrupted, Progress
from ..tables import Tabular
from .eigenvalue import eigenvalue_bound
from .fractional import fractional_distances

# The exact distances are out of reach on most long codes, and must not hold up the other bounds.
_SECONDS_PER_DISTANCE = 5.0
_SHARE_PER_DISTANCE = 0.125


@dataclass(frozen=True)
class Bracket:
    """The minimum weight lies from `low` to `high`; if it `is_closed`, it is proved."""

    low: float
    high: float

    @property
    def is_closed(self) -> bool:
        return self.high - self.low <= 10 * SOLVER_ERROR * self.high


@dataclass(frozen=True, repr=False)
class LowerBounds(Tabular):
    """What no pseudo-codeword of a code goes below. Sums leave out bits that are not sent.

    Attributes
    ----------
    fractional_distance : float or None
        The least Σω of a non-zero vertex of the polytope; None if time ran out.
    max_fractional_distance : float or None
        The least Σω / max ω; None if time ran out.
    eigenvalue : float or None
        Vontobel and Koetter's bound on the AWGN weight. It applies to connected, regular,
        unpunctured graphs, and is computed for up to 2,500 checks or bits.
    stopping_distance, minimum_distance : Distance or None
        The brackets that a few seconds gave; None if the job was interrupted before them.
    """

    code: Code
    fractional_distance: float | None
    max_fractional_distance: float | None
    eigenvalue: float | None
    stopping_distance: Distance | None = field(default=None, compare=False)
    minimum_distance: Distance | None = field(default=None, compare=False)

    @property
    def awgn(self) -> float:
        """The best lower bound on the AWGN pseudo-weight."""
        return self._best_awgn()[0]

    @property
    def awgn_source(self) -> str:
        """The name of the bound that gives `awgn`."""
        return self._best_awgn()[1]

    @property
    def laplace(self) -> float:
        """A lower bound on the Laplacian weight."""
        return self.on("laplace")

    @property
    def bsc(self) -> float:
        """A lower bound on the BSC weight."""
        return self.on("bsc")

    @property
    def bec(self) -> float:
        """A lower bound on the size of a stopping set."""
        return self.on("bec")

    @property
    def is_complete(self) -> bool:
        """False if time ran out before both fractional distances were known."""
        return self.fractional_distance is not None and self.max_fractional_distance is not None

    def on(self, channel: str) -> float:
        """Return the lower bound for that channel."""
        bound = SEARCHABLE[one_of("channel", channel, SEARCHABLE)].lower_bound(
            awgn=self.awgn, max_fractional=self.max_fractional_distance or 1.0
        )
        exact = self._exact_bracket(channel)
        return bound if exact is None else max(bound, float(exact.low))

    def bracket(self, spectrum: Spectrum) -> Bracket:
        """Set the bound for the spectrum's channel against the lowest weight that is known.

        The least weight lies from the result's `low` to its `high`, and is proved if the result
        `is_closed`.
        """
        require_search_of(self.code, spectrum)
        exact = self._exact_bracket(spectrum.channel)
        high = spectrum.min_weight if exact is None else min(spectrum.min_weight, float(exact.high))
        return Bracket(self.on(spectrum.channel), high)

    def table(self) -> list[dict[str, Any]]:
        return [{"channel": channel, "lower_bound": self.on(channel)} for channel in SEARCHABLE]

    def __repr__(self) -> str:
        return (
            f"<LowerBounds of {self.code!r}: AWGN weight >= {self.awgn:.6f} ({self.awgn_source})>"
        )

    def _exact_bracket(self, channel: str) -> Distance | None:
        """The least weight on the erasure channel is the stopping distance."""
        return self.stopping_distance if channel == "bec" else None

    def _best_awgn(self) -> tuple[float, str]:
        best = 1.0, "trivial bound"
        for bound, source in (
            (self.max_fractional_distance, "max-fractional distance"),
            (self.eigenvalue, "eigenvalue bound"),
        ):
            if bound is not None and bound > best[0] + SOLVER_ERROR:
                best = bound, source
        return best


def lower_bounds(
    code: Code,
    *,
    seconds: float | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> LowerBounds:
    """Bound the minimum pseudo-weight from below, with one LP per symmetry class of facets.

    A distance that is not settled within `seconds` is None, and the others still hold.
    The stopping distance and the minimum distance are bracketed too, in 5 seconds each at most.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` holds the bounds settled so far.

    Examples
    --------
    >>> from errorfloor.codes import projective_plane
    >>> round(lower_bounds(projective_plane(4)).awgn, 6)
    6.0
    """
    _core.require_searchable(require_code(code).graph)
    limit = None if seconds is None else positive_number("seconds", seconds)
    start, settled = time.monotonic(), list[float]()
    exact: list[Distance] = []

    def bounds() -> LowerBounds:
        max_fractional, fractional, *_ = *settled, None, None
        return LowerBounds(code, fractional, max_fractional, eigenvalue_bound(code), *exact)

    try:
        patience = min(_SECONDS_PER_DISTANCE, _SHARE_PER_DISTANCE * (limit or math.inf))
        for find in (stopping_distance, minimum_distance):
            exact.append(
                find(code, patience, count=False, seed=0, threads=threads, progress=progress)
            )
        if limit is not None:
            limit = max(limit - (time.monotonic() - start), limit / 2)
        with Progress(progress) as bar:
            settled.extend(fractional_distances(code, limit, threads, bar))
        return bounds()
    except KeyboardInterrupt:
        raise Interrupted(bounds) from None


def require_search_of(code: Code, spectrum: Spectrum) -> Spectrum:
    """Return the spectrum, which must be one that the code's bounds apply to."""
    if not isinstance(spectrum, Spectrum) or spectrum.kind != "search":
        raise ValueError("the bounds hold for LP decoding, so they need a run of `search`")
    if spectrum.code != code:
        raise ValueError(f"the run is of another matrix or other unsent bits, {spectrum.code!r}")
    return spectrum
