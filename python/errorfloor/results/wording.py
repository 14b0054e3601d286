"""What a spectrum means, in plain words: for the terminal and for the report."""

from __future__ import annotations

import shlex
from dataclasses import replace

import numpy as np

from .. import _core
from ..channels import CHANNELS
from ..codes.facts import unsent_in_words
from ..options import flag_of
from ..runs import Record
from .instanton import Instanton
from .pseudo_codeword import ROUNDING, PseudoCodeword
from .spectrum import HIT_TOLERANCE, Spectrum


def headline(spectrum: Spectrum) -> str:
    """Name the code and the search."""
    code = spectrum.code
    seeds = ", ".join(str(run["seed"]) for run in spectrum.runs)
    sizes = ", ".join([f"{code.n} bits", f"{code.m} checks", *unsent_in_words(code)])
    counted = "" if spectrum.errors_in == "all" else ", errors in information bits"
    run = spectrum.runs[0]
    decoder = f"Decoder {run['decoder']}{counted}. " if "decoder" in run else ""
    return (
        f"{code.name or 'Code'}: {sizes}. {decoder}"
        f"{spectrum.trials:,} trials, method {spectrum.method}, "
        f"{CHANNELS[spectrum.channel].title}, seed {seeds}."
    )


def explanation(spectrum: Spectrum) -> list[str]:
    """Return a few sentences on the lowest weight."""
    if not spectrum.results:
        return ["No failure of the decoder was found."]
    best = spectrum.lowest(1)[0]
    return [
        f"Lowest weight found: {best.weight:.4f}. This is an upper bound on the effective "
        "distance; a longer search may find a lower one.",
        *_how_often(spectrum, best),
        *_what_it_is(best, spectrum),
        *_where_it_lies(spectrum),
        best.error_law(),
    ]


def repeat_command(kind: str, run: Record, source: str) -> str:
    """Return the shell command that repeats a run on the code that `source` names."""
    words = ["errorfloor", kind, source]
    for name, value in run.items():
        if isinstance(value, bool):
            words.append(flag_of(name if value else f"no_{name}"))
        elif value is not None:
            words += [
                flag_of(name),
                ",".join(map(str, value if isinstance(value, list) else [value])),
            ]
    return shlex.join(words)


def _how_often(spectrum: Spectrum, best: Instanton) -> list[str]:
    if best.kind == "unfinished":
        proof = "is proved to be in the cone" if isinstance(best, PseudoCodeword) else "does fail"
        return [f"The search was cut short: the vector {proof}, but is not yet an end point."]
    hits = f"It was hit in {spectrum.hits():,} of {spectrum.trials:,} trials"
    if spectrum.exact.all():
        return [f"{hits}."]
    lowest_estimate = spectrum.weights[~spectrum.exact].min()
    is_undercut = lowest_estimate < (1 - HIT_TOLERANCE) * best.weight
    is_rough = spectrum.kind == "search" and (is_undercut or _core.is_long(spectrum.code.graph))
    if not is_rough:
        return [f"{hits}, counting estimates within {HIT_TOLERANCE:.1%} of it."]
    finished = np.count_nonzero(spectrum.exact)
    undercut = f" The lowest of them, {lowest_estimate:.2f}, is no bound." if is_undercut else ""
    return [
        f"Of {spectrum.trials:,} trials, {finished:,} were finished, and {_exact_hits(spectrum):,} "
        "of those ended there. The weights of the others are estimates, which on this code can be "
        f"far from what finishing would give.{undercut}"
    ]


def _exact_hits(spectrum: Spectrum) -> int:
    exact = spectrum.exact
    finished = {name: getattr(spectrum, name)[exact] for name in ("weights", "exact", "steps")}
    return replace(spectrum, **finished).hits()


def _what_it_is(best: Instanton, spectrum: Spectrum) -> list[str]:
    if not isinstance(best, PseudoCodeword):
        return []
    if best.is_codeword:
        return [f"It is a codeword on {len(best.support)} bits, so it limits every decoder."]
    if codeword := _tied_codeword(best, spectrum):
        return [
            f"A codeword on {len(codeword.support)} bits has this weight, so it limits every "
            f"decoder. A fractional pseudo-codeword on {len(best.support):,} bits ties with it."
        ]
    if best.is_cooled:
        return [
            f"It is a cone vector on {len(best.support):,} bits: an integer certificate proves its "
            "weight, but an end point was out of reach, and may lie slightly lower."
        ]
    return [f"It is not a codeword, but a fractional pseudo-codeword on {len(best.support)} bits."]


def _where_it_lies(spectrum: Spectrum) -> list[str]:
    """Only an iterative decoder can fail on parity bits and still deliver the data."""
    if spectrum.kind != "instantons" or spectrum.errors_in != "all":
        return []
    information = spectrum.families(1)[0].information_bits
    if information is None or len(information):
        return []
    return [
        "Its dominant bits are all parity bits, so the data may come through intact. To search for "
        "failures that harm the data, give errors_in='information' (--errors-in information)."
    ]


def _tied_codeword(best: PseudoCodeword, spectrum: Spectrum) -> PseudoCodeword | None:
    tied = (each for each in spectrum.results if each.weight <= (1 + ROUNDING) * best.weight)
    return next(
        (each for each in tied if isinstance(each, PseudoCodeword) and each.is_codeword), None
    )
