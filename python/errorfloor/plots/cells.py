"""Draws the entries of a sparse matrix as shaded cells, with their text where it fits."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from ..formats.binary_matrix import Integers
from .panel import Panel

# In points. Smaller type cannot be read, and a smaller mark would be overlooked.
_SMALLEST_TYPE, _SMALLEST_MARK, _SMALLEST_CELL = 4.5, 3.5, 0.7
# In units of the font size, with a little room around the text.
_DIGIT_WIDTH, _LINE_HEIGHT = 0.76, 1.15
# More cells than this would swell a PDF or an SVG file, and so are stored as pixels.
_MOST_SHAPES = 5000


@dataclass(frozen=True)
class Shade:
    """The look of a cell. The three below differ in lightness, and so also in grey."""

    name: str
    face: str
    rim: str
    ink: str

    @property
    def patch(self) -> dict[str, Any]:
        return {"facecolor": self.face, "edgecolor": self.rim, "linewidth": 0.6}


PLAIN = Shade("plain", "#dde1e6", "white", "0.2")
NEXT = Shade("next", "#f0964b", "black", "black")
FIRST = Shade("first", "#7f1020", "black", "white")


def holds_digits(width: float, digits: int) -> bool:
    """Whether a cell this many points wide has room for so many digits."""
    return width >= _SMALLEST_TYPE * _DIGIT_WIDTH * digits


class Cells:
    """Entries that share a row and a column, as the circulants of a sum do, split their cell."""

    def __init__(self, rows: Integers, columns: Integers) -> None:
        self.rows, self.columns = rows, columns
        keys = rows.astype(np.int64) * (columns.max(initial=0) + 1) + columns
        order = np.argsort(keys, kind="stable")
        first, end = (np.searchsorted(keys[order], keys, side) for side in ("left", "right"))
        self._heights = 1 / (end - first)
        self._middles = rows - 0.5 + (np.argsort(order) - first + 0.5) * self._heights

    def draw(self, panel: Panel, shades: Sequence[Shade], texts: Sequence[str]) -> None:
        """Draw into axes whose limits and size are final."""
        ax = panel.ax
        unit = np.array(panel.inner_size()) / [np.ptp(ax.get_xlim()), np.ptp(ax.get_ylim())]
        centres = np.column_stack([self.columns, self._middles])
        sizes = np.column_stack([np.ones(len(centres)), self._heights])
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2
        for shade in PLAIN, NEXT, FIRST:
            chosen = np.array([each is shade for each in shades], bool)
            least = _SMALLEST_CELL if shade is PLAIN else _SMALLEST_MARK
            spans = np.maximum(sizes[chosen], least / unit)
            style = shade.patch
            if shade is PLAIN and unit.min() < _SMALLEST_MARK:
                # Specks need more contrast than cells, and a white rim would wipe them out.
                style = {"facecolor": "0.62", "linewidth": 0}
            boxes: Any = centres[chosen, None] + corners * spans[:, None]
            cells = PolyCollection(boxes, gid=shade.name, **style)
            cells.set(rasterized=len(boxes) > _MOST_SHAPES, in_layout=False)
            ax.add_collection(cells, autolim=False)
        if texts:
            self._write(panel, sizes * unit, shades, texts)

    def _write(
        self, panel: Panel, boxes: Any, shades: Sequence[Shade], texts: Sequence[str]
    ) -> None:
        digits = max(len(text.split("\n")[0]) for text in texts)
        for index, (text, (width, height)) in enumerate(zip(texts, boxes, strict=True)):
            lines = text.split("\n")
            letters = max(digits, *map(len, lines))
            size = min(width / _DIGIT_WIDTH / letters, height / _LINE_HEIGHT / len(lines))
            if size >= _SMALLEST_TYPE:
                panel.ax.text(
                    self.columns[index],
                    self._middles[index],
                    text,
                    fontsize=min(size, panel.font_size - 1),
                    color=shades[index].ink,
                    ha="center",
                    va="center" if lines[1:] else "center_baseline",
                    linespacing=1,
                    in_layout=False,
                )
