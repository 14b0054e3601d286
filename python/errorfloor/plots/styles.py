"""Colours, dashes and markers that still tell lines apart when they are printed in grey."""

from __future__ import annotations

from typing import Any

# The three lengths share no factor, so a combination comes back only after hundreds of lines.
_COLOURS = ("#0b4f8a", "#d95f02", "#1b9e77", "#222222", "#c51b7d", "#7570b3", "#a6761d")
_DASHES = ("-", (0, (4, 1.5)), (0, (5, 1.2, 1, 1.2)), (0, (2, 1)))
_MARKERS = "os^DPp<h>"


def without(style: dict[str, Any], part: str) -> dict[str, Any]:
    """Return a style with no "marker", or with no "linestyle"."""
    return style | {part: "none"}


def line_style(index: int) -> dict[str, Any]:
    """Return the keywords of `Axes.plot` for the line with this number."""
    return {
        "color": _COLOURS[index % len(_COLOURS)],
        "linestyle": _DASHES[index % len(_DASHES)],
        "marker": _MARKERS[index % len(_MARKERS)],
    }
