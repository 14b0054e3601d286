"""Figures as they stand in a sentence."""

from __future__ import annotations

import math
from dataclasses import replace

from ..rates import Point
from .assessment import Assessment

#: Two estimated rates within this factor are called about the same.
ABOUT_THE_SAME = 2


def rate_text(rate: float, digits: int = 2) -> str:
    """Write a rate as engineers do.

    Examples
    --------
    >>> rate_text(3.14e-8), rate_text(1e-9), rate_text(0.0262, digits=1)
    ('3.1e-8', '1e-9', '3e-2')
    """
    mantissa, exponent = f"{rate:.{digits - 1}e}".split("e")
    return f"{float(mantissa):g}" + (f"e{int(exponent)}" if int(exponent) else "")


def factor_text(rate: float, other: float) -> str:
    """Say how the other rate compares with the first.

    Examples
    --------
    >>> factor_text(1e-6, 8e-10), factor_text(1e-6, 1.5e-6)
    ('1,200 times lower', 'about the same')
    """
    factor = max(rate / other, other / rate) if other else math.inf
    if factor < ABOUT_THE_SAME:
        return "about the same"
    size = "over a million" if factor > 1e6 else f"{float(f'{factor:.2g}'):,g}"
    return f"{size} times {'lower' if other < rate else 'higher'}"


def place_text(found: Assessment, ebn0_db: float, digits: int = 1) -> str:
    """Name a place on the axis that the curve was given on."""
    assert found.curve is not None
    axis = found.curve.axis
    value = replace(axis, name="ebn0_db").convert(ebn0_db, axis.name)
    return _on_axis(
        axis.name, f"{value:.3g}" if axis.name == "crossover" else f"{value:.{digits}f}"
    )


def point_text(found: Assessment, point: Point) -> str:
    assert found.curve is not None
    return _on_axis(found.curve.axis.name, f"{point.value:g}")


def _on_axis(name: str, number: str) -> str:
    return {"ebn0_db": "{} dB", "esn0_db": "Es/N0 {} dB", "crossover": "crossover {}"}[name].format(
        number
    )
