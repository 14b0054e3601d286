"""The report's section on a curve of error rates. Its pictures stand at the top of the page."""

from __future__ import annotations

from ..jobs import Part, ReportContext
from ..rates import Curve
from ..rates.wording import doubts_in_words


def section(curve: Curve, context: ReportContext) -> list[Part]:
    notes = [f"{doubt[0].upper()}{doubt[1:]}." for doubt in doubts_in_words(curve)]
    return [Part("", curve.table(), ["main_cause"], notes=notes)]
