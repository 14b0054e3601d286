"""Finds or checks the spectrum that guides a decoder's simulation."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from ..._core import Stopped, StopScope
from ...channels import Axis
from ...decoders import Decoder, decoder_to_record
from ...decoders.record import DECODER_KEYS, listed_name
from ...instantons import find_instantons
from ...instantons.job import CHANNELS as INSTANTON_CHANNELS
from ...pseudo_codewords import search
from ...pseudo_codewords.job import default_trials
from ...results import Instanton, Spectrum
from .guides import Guides
from .structure_guides import flip_guides, noise_guides

# Finishing a class takes longer on a longer code.
_KEPT_BITS = 50_000
_KEPT_RANGE = 16, 200
# Finishing an iterative decoder's instanton decodes thousands of frames, so fewer are kept.
_MOST_KEPT_ITERATIVE = 40
# The structures take a second or two. Under a shorter limit, the search keeps the rest of it.
_SHARE_FOR_STRUCTURES = 0.5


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
    decoder: Decoder,
    axis: Axis,
    values: list[float],
    errors_in: str,
    *,
    seed: int,
    seconds: float | None,
    **workers: Any,
) -> Spectrum:
    """Run the search whose instantons come nearest to this decoder's at these points.

    For an iterative decoder, its failures along the code's structures are added to the results.
    """
    code, abilities = decoder.code, decoder.abilities
    keep = min(max(_KEPT_BITS // code.n, _KEPT_RANGE[0]), _KEPT_RANGE[1])
    run: Callable[..., Spectrum] = partial(
        search, code, channel=axis.channel, keep=keep, trials=default_trials(code)
    )
    find_more: Callable[[], list[Instanton]] = list
    if abilities.compile and axis.channel in INSTANTON_CHANNELS:
        ebn0_db = None if abilities.is_scale_invariant else axis.convert(max(values), "ebn0_db")
        keep = min(keep, _MOST_KEPT_ITERATIVE)
        run = partial(find_instantons, decoder, ebn0_db=ebn0_db, errors_in=errors_in, keep=keep)
        find_more = partial(noise_guides, decoder, ebn0_db, errors_in, seed)
    elif abilities.compile and axis.channel == "bsc":
        crossover = min(axis.convert(value, "crossover") for value in values)
        find_more = partial(flip_guides, decoder, crossover, errors_in, seed)
    more, seconds = _in_part_of(seconds, find_more)
    spectrum = run(seed=seed, seconds=seconds, **workers)
    return replace(spectrum, results=[*spectrum.results, *more])


def _in_part_of(
    seconds: float | None, find: Callable[[], list[Instanton]]
) -> tuple[list[Instanton], float | None]:
    """Return what is found within a share of the time, and the time that is left."""
    if seconds is None:
        return find(), None
    began, share = time.monotonic(), _SHARE_FOR_STRUCTURES * seconds
    found: list[Instanton] = []
    with suppress(Stopped), StopScope(share):
        found = find()
    return found, seconds - min(time.monotonic() - began, share)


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
