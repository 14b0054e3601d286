"""The report's section on a curve of error rates."""

from __future__ import annotations

from ..jobs import Figure, Part, ReportContext
from ..rates import Curve
from ..rates.wording import doubts_in_words


def section(curve: Curve, context: ReportContext) -> list[Part]:
    figure = Figure("rates", "The estimated frame error rates, with their 95% intervals.")
    notes = [f"{doubt[0].upper()}{doubt[1:]}." for doubt in doubts_in_words(curve)]
    return [Part("Error rates", curve.table(), notes=notes), Part("Picture", figures=[figure])]
