"""An instanton that is known by decoding."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .. import _core
from ..decoders.base import with_known_bits
from ..results import Instanton
from ..results.pseudo_codeword import ROUNDING
from .decoder_under_test import DecoderUnderTest, Noise, weight_of

# Entries closer than this share of the largest differ only by the scatter of the search.
_SAME_LEVEL = 0.02


@dataclass(frozen=True, eq=False, repr=False)
class DecoderInstanton(Instanton):
    """Noise at which the decoder fails, and near which the search found none weaker that does."""

    _subject: DecoderUnderTest
    _candidate: _core.Candidate

    @property
    def instanton(self) -> Noise:
        return self._dense()

    @property
    def errors_in(self) -> str:
        return self._subject.errors_in

    @property
    def pattern(self) -> NDArray[np.float64]:
        return self._levels(self.instanton)

    def images(self, *, limit: int = 10_000) -> NDArray[np.float64]:
        images = super().images(limit=limit)
        _, firsts = np.unique(self._levels(images), axis=0, return_index=True)
        return images[np.sort(firsts)]

    def llr(self, *, scale: float = 1.0) -> NDArray[np.float64]:
        """Return the LLRs of the instanton times `scale`, at the SNR of the search, if any."""
        return with_known_bits(self.code, self._subject.clean_llr * super().llr(scale=scale))

    def error_law(self) -> str:
        is_invariant = self._subject.is_scale_invariant
        ebn0_db = self._subject.settings.get("ebn0_db")
        if is_invariant:
            return super().error_law()
        if ebn0_db is None:
            condition = "This holds only if the decoder ignores the scale of its LLRs."
            return f"{super().error_law()} {condition}"
        depends = "may depend" if is_invariant is None else "depend"
        return (
            f"The weight holds at this SNR only, Eb/N0 = {ebn0_db:g} dB. This decoder's decisions "
            f"{depends} on the scale of its LLRs, so search again for any other SNR."
        )

    def flaw(self) -> str | None:
        noise = self.instanton
        if np.delete(noise, self.code.transmitted).any():
            return "it has noise on a bit that is not transmitted"
        if abs(weight_of(noise) - self.weight) > ROUNDING * self.weight:
            return f"its noise has the weight {weight_of(noise):.9g}"
        if not self._subject.can_decode:
            return "cannot recheck it, because a run file does not hold a Python function"
        fails = self._subject.fails(noise[None])[0] or self._subject.failed_as_released(noise)
        return None if fails else "the decoder corrects it"

    @cached_property
    def _as_candidate(self) -> _core.Candidate:
        return self._candidate

    def _levels(self, noises: NDArray[np.float64]) -> NDArray[np.float64]:
        entries = np.sort(self.instanton)
        cuts = entries[1:][np.diff(entries) > _SAME_LEVEL * entries[-1]]
        return np.searchsorted(cuts, noises, side="right").astype(float)

    def __repr__(self) -> str:
        return (
            f"<DecoderInstanton: weight {self.weight:.6f} for {self._subject.settings['decoder']}, "
            f"trapping set {self.trapping_set}>"
        )
