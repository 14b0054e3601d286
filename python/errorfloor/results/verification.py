"""Checks a spectrum's claims anew."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..tables import Tabular
from .spectrum import Spectrum


@dataclass(frozen=True)
class Verification(Tabular):
    """How many results were `checked`, and the `flaws` found. It is true if there were none."""

    checked: int
    flaws: list[str]

    def __bool__(self) -> bool:
        return not self.flaws

    def table(self) -> list[dict[str, Any]]:
        return [{"flaw": flaw} for flaw in self.flaws]


def verify(spectrum: Spectrum) -> Verification:
    """Check every result that a spectrum reports, without a solver.

    A pseudo-codeword must have an integer certificate of the reported weight, which proves the
    upper bound. An iterative decoder's instanton must make that decoder fail.
    """
    if not isinstance(spectrum, Spectrum):
        raise ValueError(f"only the spectrum of a search can be verified, not {spectrum!r}")
    flaws = []
    for result in spectrum.results:
        flaw = result.flaw()
        if not flaw and result.is_end_point and spectrum.weights[result.trial] != result.weight:
            flaw = f"the list of trials gives it {spectrum.weights[result.trial]:.9g}"
        if flaw:
            flaws.append(f"trial {result.trial}, reported at {result.weight:.9g}: {flaw}")
    unproved = spectrum.exact & (spectrum.weights < (1 - 1e-3) * spectrum.min_weight)
    flaws += [
        f"trial {trial}, reported at {spectrum.weights[trial]:.9g}: no result backs so low a weight"
        for trial in np.flatnonzero(unproved)
    ]
    return Verification(len(spectrum.results), flaws)
