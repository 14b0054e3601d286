"""Shows a spectrum, also one that Ctrl-C has cut short."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..runs import Interrupted
from ..spectrum import PseudoCodeword, Spectrum, Symmetry
from ..spectrum.wording import explanation, headline
from .output import note, print_json, print_paragraphs, print_table

# Multiplicities are a by-product, and must not hold up the answer.
_SYMMETRY_SECONDS = 2.0


def run_and_show(job: Callable[[], Spectrum], *, as_json: bool) -> None:
    try:
        spectrum = job()
    except Interrupted as interruption:
        note("interrupted" + ("; this is what was found so far" if interruption.partial else ""))
        if interruption.partial:
            _show(interruption.partial, interruption.partial.table(), as_json)
        raise
    lowest = spectrum.lowest()
    symmetry = Symmetry(spectrum.code, seconds=_SYMMETRY_SECONDS)
    counts = symmetry.multiplicities([result.pattern for result in lowest])
    rows = [
        row | {"multiplicity": count} for row, count in zip(spectrum.table(), counts, strict=True)
    ]
    _show(spectrum, rows, as_json)


def _show(spectrum: Spectrum, rows: list[dict[str, Any]], as_json: bool) -> None:
    if as_json:
        print_json(_document(spectrum, rows))
        return
    print_paragraphs(headline(spectrum), "")
    hidden = {"is_end_point", "trial"}
    print_table([{key: value for key, value in row.items() if key not in hidden} for row in rows])
    print_paragraphs("", *explanation(spectrum))


def _document(spectrum: Spectrum, rows: list[dict[str, Any]]) -> dict[str, Any]:
    lowest = []
    for row, result in zip(rows, spectrum.lowest(), strict=True):
        vector = result.vector if isinstance(result, PseudoCodeword) else result.instanton
        (bits,) = vector.nonzero()
        lowest.append(row | {"bits": bits.tolist(), "values": vector[bits].tolist()})
    return {
        "name": spectrum.code.name,
        "n": spectrum.code.n,
        "m": spectrum.code.m,
        **spectrum.runs[0],
        "min_weight": spectrum.min_weight,
        "hits": spectrum.hits(),
        "lowest": lowest,
    }
