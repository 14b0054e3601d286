"""Two checks side by side, as the rows of a table."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from ..rates import Point
from ..rates.causes import causes_in_words
from .check import Check

_ROWS_OF_SETS = 4


def comparison(before: Check, after: Check) -> list[dict[str, Any]]:
    texts: dict[str, Callable[[Check], str]] = {
        "lowest weight, upper bound": lambda check: f"{check.lowest_weight:.4g}",
        "minimum distance": _distance_text,
    }
    kinds = {*before.trapping_sets, *after.trapping_sets}
    for odd_checks in sorted({b for _, b in kinds})[:_ROWS_OF_SETS]:
        texts[f"smallest (a, {odd_checks}) sets"] = partial(_smallest_text, odd_checks)
    if before.floor and before.waterfall:
        texts[f"fer at {before.floor.value:g} dB"] = lambda check: _rate_text(check.floor)
        texts["its main cause"] = lambda check: causes_in_words(
            getattr(check.floor, "causes", ()), 1
        )
        texts[f"fer at {before.waterfall.value:g} dB"] = lambda check: _rate_text(check.waterfall)
    return [
        {"": name, "before": text(before), "after": text(after)} for name, text in texts.items()
    ]


def _distance_text(check: Check) -> str:
    low, high = check.distance
    if low == high:
        return "infinite" if low == math.inf else f"{low}, proved"
    return f"at least {low}" if high == math.inf else f"{low} to {high}"


def _smallest_text(odd_checks: int, check: Check) -> str:
    if sizes := [a for a, b in check.trapping_sets if b == odd_checks]:
        return f"{check.trapping_sets[min(sizes), odd_checks]:,} of {min(sizes)} bits"
    most = check.most_bits(odd_checks)
    return f"none up to {most} bits" if most else "not listed"


def _rate_text(point: Point | None) -> str:
    if point is None or math.isnan(point.fer):
        return "unknown"
    remark = ", not trusted" if point.doubts else ""
    return f"{point.fer:.1e} ({point.low:.1e} to {point.high:.1e}){remark}"
