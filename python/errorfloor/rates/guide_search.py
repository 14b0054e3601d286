"""Finds or checks the spectrum that guides a decoder's simulation."""

from __future__ import annotations

from typing import Any

from ..decoders import Decoder, LPDecoder
from ..spectrum import Spectrum, search
from ..spectrum.limits import DEFAULT_TRIALS
from .guides import Guides

# Finishing a class takes longer on a longer code.
_KEPT_BITS = 50_000
_KEPT_RANGE = 16, 200


def require_fitting(spectrum: object, decoder: Decoder, channel: str) -> Spectrum:
    """Return the user's spectrum, if it can guide this simulation."""
    if not isinstance(spectrum, Spectrum):
        raise ValueError(f"spectrum must come from search or find_instantons, not {spectrum!r}")
    if spectrum.code != decoder.code:
        raise ValueError(
            f"the spectrum is of {spectrum.code!r}, not the decoder's {decoder.code!r}"
        )
    if spectrum.channel != channel:
        raise ValueError(
            f"the spectrum is for the channel {spectrum.channel}, not {channel}: "
            f"search with channel={channel!r}, or leave spectrum out"
        )
    if not spectrum.results:
        raise ValueError("the spectrum holds no instanton: search longer, or leave spectrum out")
    return spectrum


def search_for(decoder: Decoder, channel: str, **running: Any) -> Spectrum:
    """Run the search whose instantons come nearest to this decoder's."""
    keep = min(max(_KEPT_BITS // decoder.code.n, _KEPT_RANGE[0]), _KEPT_RANGE[1])
    return search(decoder.code, channel=channel, keep=keep, trials=DEFAULT_TRIALS, **running)


def guides_from(spectrum: Spectrum, decoder: Decoder) -> Guides:
    """Any decoder's instantons can guide, but only its own give its asymptote."""
    are_own = isinstance(decoder, LPDecoder) and not decoder.settings
    return Guides.from_spectrum(spectrum, are_own=are_own)
