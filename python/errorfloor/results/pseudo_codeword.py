"""A pseudo-codeword, with its instanton and its proof."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from ..arguments import one_of, real_array
from ..channels import SEARCHABLE
from ..codes.code import Code, require_code
from .certificates import certificate_of, exact_weight, violated_check
from .instanton import Instanton

# Cooled vectors from one basin agree in weight and entries to within this share.
COOLING_SCATTER = 1e-3

# End points that are equal in exact arithmetic agree to within this share.
ROUNDING = 1e-7
# An instanton is a tie, but for the rounding of its entries. This is far more than that rounding.
_PAST_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False, repr=False)
class PseudoCodeword(Instanton):
    """A vector of the fundamental cone, and the noise at which LP decoding first prefers it.

    Attributes
    ----------
    is_cooled : bool
        An end point was out of reach, so the descent was cooled until it settled. The weight is
        proved all the same. If it is neither this nor an end point, the search was cut short.
    """

    is_cooled: bool = field(default=False, kw_only=True)

    @property
    def kind(self) -> str:
        """One of "codeword", "end point", "cone vector", and "unfinished" if time ran out."""
        if self.is_end_point and self.is_codeword:
            return "codeword"
        return "cone vector" if self.is_cooled else super().kind

    @property
    def vector(self) -> NDArray[np.float64]:
        """Its entries, from 0 to 1, of shape (n,)."""
        return self._dense()

    @property
    def instanton(self) -> NDArray[np.float64]:
        return _core.instanton(self.code.graph, self.channel, self.vector)

    @property
    def is_codeword(self) -> bool:
        """Whether it is a true codeword, on which every decoder fails."""
        return self.code.graph.is_codeword(self.vector)

    @property
    def support(self) -> NDArray[np.int32]:
        """The bits with a non-zero entry."""
        return self._bits.copy()

    @property
    def weight_fraction(self) -> Fraction:
        """The weight of the `certificate`, exactly."""
        return exact_weight(self.code, self.channel, self.certificate())

    def certificate(self) -> list[int]:
        """Return n integers, proportional to `vector`, that lie in the cone exactly.

        Small integers are exactly proportional. Where there are none, the largest is near 2⁴⁰ and
        the weight agrees to about nine digits.
        """
        return certificate_of(self.code, self.vector)

    def flaw(self) -> str | None:
        integers = self.certificate()
        if (
            min(integers) < 0
            or not any(integers)
            or violated_check(self.code, integers) is not None
        ):
            return "it has no certificate"
        vector = self.vector
        if np.abs(np.array(integers) / max(integers) - vector / vector.max()).max() > ROUNDING:
            return "its vector is not in the cone"
        proved = float(exact_weight(self.code, self.channel, integers))
        if abs(proved - self.weight) > ROUNDING * proved:
            return f"its vector has the weight {proved:.9g}"
        return None

    def llr(self, *, scale: float = 1.0) -> NDArray[np.float64]:
        """Return the LLRs of the instanton times `scale`, in units of a clean bit's.

        At a scale of 1 LP decoding fails, since rounding is settled against the zero word.
        """
        margin = 0 if SEARCHABLE[self.channel].is_discrete else _PAST_ROUNDING
        return super().llr(scale=scale * (1 + margin))

    def facts(self) -> dict[str, Any]:
        own = {"weight": self.weight, "is_codeword": self.is_codeword, "support": len(self._bits)}
        return own | super().facts()

    def __repr__(self) -> str:
        kind = "codeword" if self.is_codeword else "not a codeword"
        state = "" if self.is_end_point else ", not yet an end point"
        if self.is_cooled:
            state = ", in the cone but no end point"
        return (
            f"<PseudoCodeword: {self.channel} weight {self.weight:.6f}, "
            f"{len(self._bits)} bits, {kind}{state}>"
        )

    @property
    def _scatter(self) -> float:
        return COOLING_SCATTER if self.is_cooled else super()._scatter


def pseudo_weight(code: Code, vector: ArrayLike, *, channel: str = "awgn") -> float:
    """Return the weight of n non-negative entries, leaving out those that are not transmitted.

    Examples
    --------
    >>> pseudo_weight(Code([[1, 1, 1]]), [2, 1, 1], channel="bsc")
    2.0
    """
    entries = real_array("vector", vector)
    if entries.ndim != 1 or not (np.isfinite(entries) & (entries >= 0)).all():
        raise ValueError("vector must be one row of finite entries, none of them negative")
    return _core.pseudo_weight(
        require_code(code).graph, one_of("channel", channel, SEARCHABLE), entries
    )
