"""The top of a page: the answers in plain words, and the pictures behind them."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..codes.information import errors_in_setting
from ..decoders import decoder_to_record
from ..decoders.record import listed_name
from ..findings import Assessment, Study, comparison, wording
from ..findings.phrases import point_text
from ..findings.shape import has_rate
from ..jobs import Figure, Part
from ..rates import Curve
from ..rates.wording import curve_facts
from ..results.wording import repeat_command
from . import layout
from .repetition import code_argument

_TEXT_COLUMNS = ("code", "floor_begins", "main_cause", "distance", "tied_with")
_ON_CURVES = "Estimated frame error rates, with their 95% intervals."


def of_several(study: Study) -> Iterator[str]:
    """Put the codes side by side."""
    yield layout.element("p", study.verdict, "verdict")
    rows = study.table()
    lists = [key for key in rows[0] if key in _TEXT_COLUMNS or key.startswith("reaches")]
    notes = comparison.remarks(study.ranking, study.target_fer)
    yield layout.part(Part("", rows, lists, notes=notes), 2, [])
    if len(measured := [each for each in study.assessments if each.curve]) > 1:
        yield layout.figure(*main_figure(measured))


def of_one(found: Assessment, run_file: str | None, level: int) -> Iterator[str]:
    """Answer for one code under one decoder. `run_file` is that of its curve."""
    if found.curve:
        yield layout.element("p", ", ".join(curve_facts(found.curve)[1:]), "note")
        yield layout.element("p", wording.verdict(found), "verdict")
    yield layout.questions(wording.answers(found))
    if found.curve:
        yield layout.figure(*main_figure([found]))
    if found.curve is None or found.point is None:
        return
    if found.blame and any(cause.trapping_set for cause in found.causes):
        place = point_text(found, found.point)
        figures = [
            Figure("set", f"The structure that causes the most failures at {place}."),
            Figure("base", f"Where the causes at {place} lie in the parity-check matrix."),
        ]
        at_point = replace(found.curve, points=(found.point,))
        yield layout.part(Part("The structures at fault", figures=figures), level, [at_point])
    if found.blame and (commands := _commands(found, run_file)):
        yield layout.part(Part("Commands to go on with", commands=commands), level, [])


def main_figure(assessments: Sequence[Assessment]) -> tuple[Figure, list[Curve]]:
    """Return the picture of these error rates, and the curves that it is drawn from."""
    curves = [_without_wild_points(each.curve) for each in assessments if each.curve]
    caption, options = _ON_CURVES, dict[str, object]()
    found, *others = assessments
    if others:
        options["label"] = [each.name for each in assessments]
    if not others and found.causes:
        caption += " The thin lines split them by the type of structure in which the failures end."
        options["causes"] = True
    if not others and found.distance and found.distance.found:
        caption += (
            " The ML estimate is that of the best possible decoder, from the codewords found."
        )
        options["ml"] = found.distance
    return Figure("rates", caption, options), curves


def _without_wild_points(curve: Curve) -> Curve:
    """An estimate that ran out of time may lie so far off that it would squash the picture."""
    return replace(
        curve, points=tuple(each for each in curve.points if has_rate(each) or not each.doubts)
    )


def _commands(found: Assessment, run_file: str | None) -> list[str]:
    curve, point = found.curve, found.point
    if curve is None or point is None or run_file is None:
        return []
    source, flags = code_argument(found.code, run_file)
    lines = []
    if len(point.failing_frames):
        export = ["errorfloor", "export", run_file, "--failures", "--out", "vectors.txt"]
        lines += ["# Frames on which the decoder fails, as test vectors.", shlex.join(export)]
    if curve.channel == "awgn" and listed_name(curve.decoder):
        settings = decoder_to_record(curve.decoder) | errors_in_setting(curve.errors_in) | flags
        settings |= {"ebn0_db": round(curve.axis.convert(point.value, "ebn0_db"), 3)}
        repair = repeat_command("repair", settings | {"out": "repaired.npz"}, source)
        lines += ["# Look for a code of the same shape with a lower floor.", repair]
    return lines
