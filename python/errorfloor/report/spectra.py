"""The report's section on a spectrum."""

from __future__ import annotations

from typing import Any

from ..codes.symmetry import Symmetry
from ..decoders.record import DECODERS
from ..jobs import Figure, Part, ReportContext
from ..results import Spectrum
from ..results.family_table import LISTS, family_rows, multiplicity_text
from .repetition import PLACEHOLDER, repeat_commands

_MOST_LISTED = 50
_MOST_DRAWN = 8

_ON_FAMILIES = (
    "Each row is another structure, and no weight here is an estimate. A trapping set (a, b) has "
    "a dominant bits, which leave b checks unsatisfied. The multiplicity counts the images of "
    "these bits under the automorphisms of the Tanner graph, and is unknown if finding them took "
    "too long."
)
_ON_INFORMATION = "The column information says how many of the dominant bits carry data."
_ON_CLASSES = (
    "These are the lowest results, with symmetric images listed once. Several may belong to one "
    "family. Here the multiplicity counts the images of the whole noise."
)
_CAPTIONS = {
    "spectrum": "The frequency spectrum: the share of trials that ended at or below each weight.",
    "noise": "The lowest noise configurations. Dominant bits, those with more than half of the "
    "largest noise, are red.",
    "graph": "The part of the Tanner graph that carries the lowest result. An unsatisfied check "
    "meets the dominant bits an odd number of times.",
    "steps": "The weight after each step of the searches that found the lowest results.",
}


def section(spectrum: Spectrum, context: ReportContext) -> list[Part]:
    listed = min(spectrum.runs[0]["keep"], _MOST_LISTED)
    symmetry = context.symmetry()
    families = family_rows(spectrum.families(listed), symmetry)
    notes = [_ON_FAMILIES, _ON_INFORMATION] if spectrum.code.information else [_ON_FAMILIES]
    lowest = Part("Lowest families", families, LISTS, notes=notes)
    if context.is_brief:
        return [lowest]
    commands = repeat_commands(spectrum, context.run_file)
    return [
        lowest,
        Part("Lowest classes", _classes(spectrum, listed, symmetry), notes=[_ON_CLASSES]),
        Part("Pictures", figures=_figures(spectrum)),
        Part("To repeat this run", commands=commands, notes=_remarks(spectrum, commands[0])),
    ]


def _classes(spectrum: Spectrum, count: int, symmetry: Symmetry) -> list[dict[str, Any]]:
    lowest = spectrum.lowest(count)
    counts = symmetry.multiplicities(result.pattern for result in lowest)
    rows = [
        result.facts() | {"multiplicity": multiplicity_text(images, symmetry)}
        for result, images in zip(lowest, counts, strict=True)
    ]
    if all(result.is_end_point for result in lowest):
        return [{key: row[key] for key in row if key != "is_end_point"} for row in rows]
    return rows


def _figures(spectrum: Spectrum) -> list[Figure]:
    drawn = {"count": min(spectrum.runs[0]["keep"], _MOST_DRAWN)}
    options: dict[str, dict[str, int]] = {"spectrum": {}}
    if spectrum.results:
        options |= {"noise": drawn, "graph": {}}
        if spectrum.lowest(1)[0].is_end_point:
            options["steps"] = drawn
    return [Figure(picture, _CAPTIONS[picture], chosen) for picture, chosen in options.items()]


def _remarks(spectrum: Spectrum, command: str) -> list[str]:
    if spectrum.runs[0].get("decoder", "lp") not in DECODERS:
        return ["The decoder was Python code, so give these settings to find_instantons."]
    if command.split()[2] == PLACEHOLDER:
        return [f"Put the matrix file in the place of {PLACEHOLDER}."]
    return []
