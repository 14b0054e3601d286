"""Shows a spectrum, also one that Ctrl-C has cut short."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..codes.symmetry import Symmetry
from ..results import PseudoCodeword, Spectrum
from ..results.families import multiplicities
from ..results.family_table import LISTS, family_rows
from ..results.wording import explanation, headline
from ..runs import Interrupted
from .output import note, print_json, print_paragraphs, print_table

# Multiplicities are a by-product, and must not hold up the answer.
_SYMMETRY_SECONDS = 2.0


def run_and_show(job: Callable[[], Spectrum], *, as_json: bool) -> None:
    show = _show_json if as_json else _show_table
    spectrum = None
    try:
        spectrum = job()
        show(spectrum, Symmetry(spectrum.code, seconds=_SYMMETRY_SECONDS))
    except KeyboardInterrupt as interruption:
        if isinstance(interruption, Interrupted):
            spectrum = interruption.partial
        note("interrupted" + ("; this is what was found so far" if spectrum else ""))
        if spectrum:
            show(spectrum, None)
        raise


def _show_table(spectrum: Spectrum, symmetry: Symmetry | None) -> None:
    rows = family_rows(spectrum.families(spectrum.runs[0]["keep"]), symmetry)
    print_paragraphs(headline(spectrum), "")
    print_table(rows, lists=LISTS)
    print_paragraphs("", *explanation(spectrum))


def _show_json(spectrum: Spectrum, symmetry: Symmetry | None) -> None:
    results, families = spectrum.lowest(), spectrum.families(spectrum.runs[0]["keep"])
    lowest = [result.facts() | {"kind": result.kind} | _entries(result) for result in results]
    rows = [family.facts() for family in families]
    if symmetry is not None:
        counts = symmetry.multiplicities([result.pattern for result in results])
        counts += multiplicities(families, symmetry)
        for row, count in zip(lowest + rows, counts, strict=True):
            row["multiplicity"] = count
    code = {"name": spectrum.code.name, "n": spectrum.code.n, "m": spectrum.code.m}
    found = {"min_weight": spectrum.min_weight, "hits": spectrum.hits()}
    print_json(code | spectrum.runs[0] | found | {"lowest": lowest, "families": rows})


def _entries(result: Any) -> dict[str, Any]:
    vector = result.vector if isinstance(result, PseudoCodeword) else result.instanton
    (bits,) = vector.nonzero()
    return {"bits": bits.tolist(), "values": vector[bits].tolist()}
