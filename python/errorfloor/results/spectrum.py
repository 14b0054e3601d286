"""The result of a search."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pkgutil import resolve_name
from typing import Any, Generic

import numpy as np
from numpy.typing import NDArray

from ..arguments import positive_number, whole_number
from ..channels import SEARCHABLE
from ..codes import Code
from ..codes.information import errors_in_of
from ..decoders import Decoder
from ..decoders.verdicts import fails_in
from ..runs import Record
from ..tables import Tabular
from . import export
from .families import Family, families_of
from .family_table import family_rows
from .instanton import Result_co
from .pseudo_codeword import COOLING_SCATTER

# On a short code a descent's estimate lies about this close to its end point.
HIT_TOLERANCE = 0.005
# An instanton itself is a tie, which rounding could settle either way.
_PAST_THE_TIE = 1.005


@dataclass(frozen=True, eq=False, repr=False)
class Spectrum(Tabular, Generic[Result_co]):
    """The weights that a search's trials ended on, and its lowest results in full.

    Attributes
    ----------
    code : Code
    kind : str
        The command that made it: ``"search"`` or ``"instantons"``.
    runs : list of dict
        The settings and the trial count of the run, or of each of several combined.
    weights, exact, steps : ndarray, shape (trials,)
        In trial order. A weight is only an estimate unless `exact` marks it. `steps` is 0 unless
        the trial was taken to an end point.
    results : list
        Every result kept in full, equivalent ones included. `lowest` lists each class once.
    """

    code: Code
    kind: str
    runs: list[Record]
    weights: NDArray[np.float64]
    exact: NDArray[np.bool_]
    steps: NDArray[np.int32]
    results: list[Result_co]

    @property
    def trials(self) -> int:
        """The number of trials that were run."""
        return len(self.weights)

    @property
    def seed(self) -> int:
        """The seed, given or drawn; of the first run, if several were combined."""
        return int(self.runs[0]["seed"])

    @property
    def method(self) -> str:
        """The method of the search; those of combined runs are joined by ``+``."""
        return "+".join(dict.fromkeys(run["method"] for run in self.runs))

    @property
    def channel(self) -> str:
        """The channel on which the weights are measured."""
        return str(self.runs[0]["channel"])

    @property
    def errors_in(self) -> str:
        """The bits in which an error counted as a failure: "all" or "information"."""
        return errors_in_of(self.runs[0])

    @property
    def min_weight(self) -> float:
        """The lowest exact weight: an upper bound on the effective distance; inf if none."""
        return min((float(result.weight) for result in self.results), default=np.inf)

    def lowest(self, count: int | None = None) -> list[Result_co]:
        """Return the lowest exact results, one per symmetry class; `keep` of them by default.

        They are `PseudoCodeword` objects for a search, and `Instanton` objects in any case. There
        are fewer than `count` if fewer were found. Each one's `kind` says whether it is an end
        point.
        """
        count = self.runs[0]["keep"] if count is None else whole_number("count", count, least=0)
        distinct: list[Result_co] = []
        for result in sorted(self.results, key=lambda result: result.weight):
            if len(distinct) < count and not any(map(result.is_equivalent, reversed(distinct))):
                distinct.append(result)
        return distinct

    def families(self, count: int | None = None) -> list[Family[Result_co]]:
        """Group the results by their dominant bits up to symmetry, lowest first; all by default.

        The search aims for the lowest `keep` families. Any beyond those are by-products.
        """
        count = None if count is None else whole_number("count", count, least=0)
        return families_of(self.results)[:count]

    def hits(self, weight: float | None = None) -> int:
        """Count the trials that ended at this weight, by default the lowest.

        An end point must equal it. A cone vector must lie within 0.1% of it, and an estimate
        within 0.5%.
        """
        distance = np.abs(self.weights / (self.min_weight if weight is None else weight) - 1)
        if_exact = np.where(self.steps > 0, 1e-7, COOLING_SCATTER)
        return int(np.count_nonzero(distance <= np.where(self.exact, if_exact, HIT_TOLERANCE)))

    def cdf(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Return the sorted weights, estimates included, and the share of trials up to each."""
        return np.sort(self.weights), np.arange(1, self.trials + 1) / max(self.trials, 1)

    def gap(self, minimum_distance: float | None = None) -> float:
        """Return the lowest weight of a non-codeword, less the code's minimum distance.

        If the distance is not given, `minimum_distance` gets a minute to prove it.
        """
        others = [each.weight for each in self.results if not getattr(each, "is_codeword", False)]
        if not others:
            raise ValueError("every result is a codeword, so there is no gap yet: raise keep")
        if minimum_distance is None:
            minimum_distance = _proved_distance(self.code)
        return float(min(others)) - positive_number("minimum_distance", minimum_distance)

    def corrected_by(
        self, decoder: Decoder, *, count: int | None = None, scale: float | None = None
    ) -> NDArray[np.bool_]:
        """Tell for each of `lowest(count)` whether the decoder gets the zero word back.

        After a search for errors in the information bits, only those have to be right.

        The instantons are lengthened by `scale`: by default 1.005, or 1 on the BSC and the BEC. A
        clean bit's LLR is 1, which matters to a decoder that is not scale-invariant.
        """
        if not isinstance(decoder, Decoder) or decoder.code.n != self.code.n:
            raise ValueError(f"expected a decoder for {self.code.n} bits, not {decoder!r}")
        if scale is None:
            scale = 1 if SEARCHABLE[self.channel].is_discrete else _PAST_THE_TIE
        llrs = [result.llr(scale=positive_number("scale", scale)) for result in self.lowest(count)]
        return ~fails_in(decoder, np.reshape(llrs, (-1, self.code.n)), self.errors_in, self.code)

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write one row per trial: its number, weight, whether that is exact, and its steps."""
        export.write_trials(path, self.weights, self.exact, self.steps)

    def save_npz(self, path: str | os.PathLike[str]) -> None:
        """Write `weights`, `instantons` and any `vectors`, with one row per distinct result."""
        export.write_vectors(path, self.code.n, self.lowest(len(self.results)))

    def table(self) -> list[dict[str, Any]]:
        return [result.facts() for result in self.lowest()]

    def _shown_rows(self) -> list[dict[str, Any]]:
        return family_rows(self.families(self.runs[0]["keep"]), None)

    def __repr__(self) -> str:
        return (
            f"<Spectrum of {self.code!r}: {self.trials:,} trials, {self.method}, {self.channel}, "
            f"seed {self.seed}, lowest weight {self.min_weight:.6f} (an upper bound)>"
        )


def combine(spectra: Iterable[Spectrum[Result_co]]) -> Spectrum[Result_co]:
    """Pool runs that differ in their seeds, methods or `keep`, and in nothing else."""
    parts = list(spectra)
    if not parts or not all(isinstance(part, Spectrum) for part in parts):
        raise ValueError("combine needs one spectrum or more, and nothing else")
    first = parts[0]
    if any(part.code != first.code for part in parts):
        raise ValueError("these runs are of different codes, or differently punctured or shortened")
    if first.errors_in != "all" and len({part.code.information for part in parts}) > 1:
        raise ValueError("these runs differ in their information bits")
    runs = [run for part in parts for run in part.runs]
    free = {"seed", "method", "keep", "trials"}
    for name in {name for run in runs for name in run} - free:
        if any(run.get(name) != runs[0].get(name) for run in runs):
            raise ValueError(f"these runs differ in their {name}, so their weights do not compare")
    if len({(run["seed"], run["method"]) for run in runs}) < len(runs):
        raise ValueError("two of these runs have the same seed, so their trials would count twice")
    offsets = np.cumsum([0] + [part.trials for part in parts[:-1]]).tolist()
    return Spectrum(
        first.code,
        first.kind,
        runs,
        np.concatenate([part.weights for part in parts]),
        np.concatenate([part.exact for part in parts]),
        np.concatenate([part.steps for part in parts]),
        [
            replace(result, trial=offset + result.trial)
            for offset, part in zip(offsets, parts, strict=True)
            for result in part.results
        ],
    )


def _proved_distance(code: Code) -> float:
    # Named as text, like the entries of the table of jobs, since jobs import the results.
    found = resolve_name("errorfloor.enumeration:minimum_distance")(code, count=False)
    if found.low == math.inf:
        raise ValueError("the code has no non-zero codeword, so there is no gap")
    if not found.is_proved:
        raise ValueError(
            f"the minimum distance lies from {found.low} to {found.high}, and was not proved in "
            "time: pass it to gap(), perhaps from minimum_distance(code, seconds=...)"
        )
    return float(found.high)
