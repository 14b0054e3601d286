"""Finds or checks the spectrum that guides a decoder's simulation."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...channels import Axis
from ...decoders import Decoder, decoder_to_record
from ...decoders.record import DECODER_KEYS, listed_name
from ...instantons import find_instantons
from ...instantons.job import CHANNELS as INSTANTON_CHANNELS
from ...pseudo_codewords import search
from ...pseudo_codewords.job import default_trials
from ...results import Spectrum
from .guides import Guides

# Finishing a class takes longer on a longer code.
_KEPT_BITS = 50_000
_KEPT_RANGE = 16, 200
# Finishing an iterative decoder's instanton decodes thousands of frames, so fewer are kept.
_MOST_KEPT_ITERATIVE = 40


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


def search_for(
    decoder: Decoder, axis: Axis, values: list[float], errors_in: str, **running: Any
) -> Spectrum:
    """Run the search whose instantons come nearest to this decoder's at these points."""
    abilities = decoder.abilities
    keep = min(max(_KEPT_BITS // decoder.code.n, _KEPT_RANGE[0]), _KEPT_RANGE[1])
    if abilities.compile and axis.channel in INSTANTON_CHANNELS:
        ebn0_db = None if abilities.is_scale_invariant else axis.convert(max(values), "ebn0_db")
        return find_instantons(
            decoder,
            ebn0_db=ebn0_db,
            errors_in=errors_in,
            keep=min(keep, _MOST_KEPT_ITERATIVE),
            **running,
        )
    trials = default_trials(decoder.code)
    return search(decoder.code, channel=axis.channel, keep=keep, trials=trials, **running)


def guides_from(spectrum: Spectrum, decoder: Decoder, errors_in: str) -> Guides:
    """Any instantons can guide, but only the decoder's own, at every SNR, give its asymptote."""
    if not spectrum.results:
        raise ValueError("the search found no failure of the decoder in time: raise seconds")
    counts_alike = spectrum.errors_in == errors_in and (
        errors_in == "all" or spectrum.code.information == decoder.code.information
    )
    guides = Guides.from_spectrum(
        spectrum, are_own=counts_alike and _are_its_own(spectrum, decoder)
    )
    # A search for other errors may have missed these, however often it repeated itself.
    return replace(guides, is_exhaustive=guides.is_exhaustive and counts_alike)


def _are_its_own(spectrum: Spectrum, decoder: Decoder) -> bool:
    if not listed_name(decoder) or not decoder.abilities.is_scale_invariant:
        return False
    if decoder.abilities.is_plain_lp:
        return spectrum.kind == "search"
    searched = {key: value for key, value in spectrum.runs[0].items() if key in DECODER_KEYS}
    return searched == decoder_to_record(decoder)
