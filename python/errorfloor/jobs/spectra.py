"""How the jobs whose result is a spectrum show it."""

from __future__ import annotations

from typing import Any

from ..codes.symmetry import Symmetry
from ..results import Instanton, PseudoCodeword, Spectrum
from ..results.families import multiplicities
from ..results.family_table import LISTS, family_rows
from ..results.wording import explanation, headline
from .job import Summary

# Multiplicities are a by-product, and must not hold up the answer.
_SYMMETRY_SECONDS = 2.0


def summary(spectrum: Spectrum, quickly: bool) -> Summary:
    symmetry = None if quickly else _symmetry(spectrum)
    rows = family_rows(spectrum.families(spectrum.runs[0]["keep"]), symmetry)
    return Summary(headline(spectrum), rows, explanation(spectrum), LISTS)


def document(spectrum: Spectrum, quickly: bool) -> dict[str, Any]:
    results, families = spectrum.lowest(), spectrum.families(spectrum.runs[0]["keep"])
    lowest = [result.facts() | {"kind": result.kind} | _entries(result) for result in results]
    rows = [family.facts() for family in families]
    if not quickly:
        symmetry = _symmetry(spectrum)
        counts = symmetry.multiplicities([result.pattern for result in results])
        counts += multiplicities(families, symmetry)
        for row, count in zip(lowest + rows, counts, strict=True):
            row["multiplicity"] = count
    code = {"name": spectrum.code.name, "n": spectrum.code.n, "m": spectrum.code.m}
    found = {"min_weight": spectrum.min_weight, "hits": spectrum.hits()}
    return code | spectrum.runs[0] | found | {"lowest": lowest, "families": rows}


def _symmetry(spectrum: Spectrum) -> Symmetry:
    return Symmetry(spectrum.code, seconds=_SYMMETRY_SECONDS, errors_in=spectrum.errors_in)


def _entries(result: Instanton) -> dict[str, Any]:
    vector = result.vector if isinstance(result, PseudoCodeword) else result.instanton
    (bits,) = vector.nonzero()
    return {"bits": bits.tolist(), "values": vector[bits].tolist()}
