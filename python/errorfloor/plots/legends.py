"""Puts a legend where it hides nothing: in a free corner of the axes, or else below them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Final

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox, offset_copy

from .axes import root_figure
from .wrapping import text_width, wrapped

_CORNERS: Final = ("upper right", "lower left", "lower right", "upper left")
# In units of the font size. A line needs a long sample to show its dashes.
_LINE_SAMPLE, _MARK_SAMPLE, _SAMPLE_GAP, _COLUMN_GAP = 3.0, 1.3, 0.5, 1.2
# In points. Markers reach about this far beyond their lines.
_CLEARANCE = 4


def legend_in_corner(ax: Axes, keys: Sequence[Artist], font_size: float, title: str | None) -> bool:
    """Return whether a corner was free. If none was, the axes are left without a legend."""
    per_point = ax.figure.dpi / 72
    for share in (0.9, 0.55):
        width = share * ax.bbox.width / per_point
        legend = _legend(ax, keys, font_size, width, title=title, framealpha=1, edgecolor="0.85")
        for corner in _CORNERS:
            legend.set_loc(corner)
            box = legend.get_window_extent()
            is_inside = ax.bbox.y0 <= box.y0 and box.y1 <= ax.bbox.y1 and box.width < ax.bbox.width
            if is_inside and not _hides_data(ax, box.padded(_CLEARANCE * per_point)):
                legend.set_in_layout(False)
                return True
        legend.remove()
    return False


def legend_below(
    ax: Axes, keys: Sequence[Artist], font_size: float, title: str | None, span: Bbox
) -> Legend:
    """Centre a legend under `span`, the pixels of the axes with their labels, and no wider."""
    per_point = ax.figure.dpi / 72
    width = span.width / per_point
    widths = [text_width(str(key.get_label()), font_size) for key in keys]
    margin = font_size * (_sample(keys) + _SAMPLE_GAP + _COLUMN_GAP)
    fitting = [
        count
        for count in range(1, len(keys) + 1)
        if sum(column.max() + margin for column in np.array_split(widths, count)) <= width
    ]
    # Of the numbers of columns that give the fewest rows, the least looks the most even.
    columns = min(fitting, key=lambda count: -(-len(keys) // count), default=1)
    drop = (ax.bbox.y0 - span.y0) / per_point + font_size / 2
    return _legend(
        ax,
        keys,
        font_size,
        width,
        title=title,
        ncols=columns,
        loc="upper center",
        bbox_to_anchor=((span.x0 + span.width / 2 - ax.bbox.x0) / ax.bbox.width, 0),
        bbox_transform=offset_copy(ax.transAxes, root_figure(ax), y=-drop, units="points"),
        frameon=False,
        borderpad=0,
        borderaxespad=0,
    )


def note(text: str) -> Line2D:
    """Return an entry that is words alone."""
    return Line2D([], [], linestyle="", label=text)


def _legend(
    ax: Axes, keys: Sequence[Artist], font_size: float, width: float, **placing: Any
) -> Legend:
    for_text = width - font_size * (_sample(keys) + _SAMPLE_GAP)
    return ax.legend(
        keys,
        [wrapped(str(key.get_label()), font_size, for_text) for key in keys],
        fontsize=font_size,
        title_fontsize=font_size,
        handlelength=_sample(keys),
        handletextpad=_SAMPLE_GAP,
        columnspacing=_COLUMN_GAP,
        labelspacing=0.35,
        **placing,
    )


def _sample(keys: Sequence[Artist]) -> float:
    has_line = any(isinstance(key, Line2D) and key.get_linestyle() != "None" for key in keys)
    return _LINE_SAMPLE if has_line else _MARK_SAMPLE


def _hides_data(ax: Axes, box: Bbox) -> bool:
    paths = [line.get_path() for line in ax.lines]
    for bars in ax.collections:
        paths += bars.get_paths() if isinstance(bars, LineCollection) else []
    drawn = (ax.transData.transform_path(path) for path in paths if len(path))
    return any(
        box.count_contains(path.vertices) or path.intersects_bbox(box, filled=False)
        for path in drawn
    )
