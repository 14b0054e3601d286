"""Checks a spectrum's claims anew."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Protocol, runtime_checkable

import numpy as np

from ..tables import Tabular
from .pseudo_codeword import COOLING_SCATTER
from .spectrum import Spectrum


@dataclass(frozen=True)
class Verification(Tabular):
    """How many results were `checked`, and the `flaws` found. It is true if there were none."""

    checked: int
    flaws: list[str]
    #: How they were checked, and what follows if there is no flaw.
    conclusion: str = field(default="", repr=False, compare=False)

    def __bool__(self) -> bool:
        return not self.flaws

    def table(self) -> list[dict[str, Any]]:
        return [{"flaw": flaw} for flaw in self.flaws]


@runtime_checkable
class Recheckable(Protocol):
    """The result of an exhaustive search, which knows how to check the sets that it lists."""

    def recheck(self) -> Verification: ...


def verify(spectrum: Spectrum | Recheckable) -> Verification:
    """Check every result that a spectrum reports, without a solver.

    A pseudo-codeword must have an integer certificate of the reported weight, which proves the
    upper bound. An iterative decoder's instanton must make that decoder fail. Of an exhaustive
    search, each set that it lists is checked against the matrix or the decoder. Of a repair, it
    checks that the degrees, the girth and the dimension have been kept.

    Returns
    -------
    Verification
        It has the number of results `checked` and the list of `flaws`, and is true if there are
        no flaws.
    """
    if isinstance(spectrum, Recheckable):
        return spectrum.recheck()
    if not isinstance(spectrum, Spectrum):
        raise ValueError(f"only the spectrum of a search can be verified, not {spectrum!r}")
    flaws = []
    for result in spectrum.results:
        flaw = result.flaw()
        if not flaw and result.is_end_point and spectrum.weights[result.trial] != result.weight:
            flaw = f"the list of trials gives it {spectrum.weights[result.trial]:.9g}"
        if flaw:
            flaws.append(f"trial {result.trial}, reported at {result.weight:.9g}: {flaw}")
    unproved = spectrum.exact & (spectrum.weights < (1 - COOLING_SCATTER) * spectrum.min_weight)
    flaws += [
        f"trial {trial}, reported at {spectrum.weights[trial]:.9g}: no result backs so low a weight"
        for trial in np.flatnonzero(unproved)
    ]
    how = "in integer arithmetic" if spectrum.kind == "search" else "by decoding"
    bound = f"The minimum {spectrum.channel} weight is at most {spectrum.min_weight:.6f}."
    return Verification(len(spectrum.results), flaws, f"{how}. {bound}")
