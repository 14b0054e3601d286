"""The size and the words of a picture, which every kind of picture lets its user choose."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Real
from typing import Any, TypedDict

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from .axes import axes_or_new, plain_text, root_figure
from .legends import legend_below, legend_in_corner
from .wrapping import text_width, wrapped

# In inches. The upper limit catches a size that was meant as pixels or millimetres.
_LEAST_SIZE, _MOST_SIZE = 1.5, 40
# A picture narrower than this is meant for one column of a journal, and gets smaller type.
_NARROW = 5.0
# In points. Where the height is fixed, the title and the legend shrink as far as this.
_SMALLEST_TYPE = 5.0
_LONGEST_TEXT = 200
# The share of a fixed height beyond which the words would crush the axes.
_MOST_FOR_WORDS = 0.75


class SizeAndTitles(TypedDict, total=False):
    size: float | tuple[float, float] | None
    title: str | None
    xlabel: str | None
    ylabel: str | None


class Appearance(SizeAndTitles, total=False):
    """The keywords that every picture takes. All text is shown as written, never as a formula.

    Attributes
    ----------
    size : float or (float, float)
        The figure's width and height in inches. With a width alone, the height suits the picture.
    title, xlabel, ylabel : str
        These replace the picture's own words. An empty text leaves them out.
    labels : sequence of str
        One name for each run, or in a picture of one run, for each row or entry of the legend.
    """

    labels: Sequence[str] | None


class Panel:
    """The axes of one picture. `shape` is its usual size in inches, less title and legend."""

    def __init__(self, ax: Axes | None, shape: tuple[float, float], appearance: Appearance) -> None:
        if unknown := sorted(set(appearance) - set(Appearance.__annotations__)):
            raise TypeError(f"a picture takes no keyword {unknown[0]!r}")
        self._appearance = appearance
        width, height = _checked_size(appearance.get("size"))
        self.ax = axes_or_new(ax)
        self._figure: Any = root_figure(self.ax)
        is_unsized = getattr(self._figure, "is_unsized", False)
        self._has_given_height = height is not None
        self._may_grow = height is None and (is_unsized or width is not None)
        if is_unsized or width:
            width = width or shape[0]
            # Type does not shrink in step with the width, so a narrow picture is relatively taller.
            self._figure.set_size_inches(width, height or shape[1] * (width / shape[0]) ** 0.75)
        if is_unsized:
            self._figure.is_unsized = False
        place = self.ax.get_subplotspec()
        columns = place.get_gridspec().ncols / len(place.colspan) if place else 1
        #: In points, the picture's part of the figure.
        self.width: float = 72 * self.ax.figure.bbox.width / self._figure.dpi / columns
        #: In points, for the title and the axis labels. Ticks and the legend are one point smaller.
        self.font_size = 8.0 if self.width < 72 * _NARROW else 10.0
        #: In points. A picture that draws above its axes makes it larger.
        self.title_gap = 6.0
        self.ax.tick_params(which="both", labelsize=self.font_size - 1)

    def named(self, names: Sequence[str]) -> list[str]:
        """Return the user's labels in the place of these names, if there are any."""
        if (labels := self._appearance.get("labels")) is None:
            return list(names)
        if isinstance(labels, str) or not hasattr(labels, "__len__") or len(labels) != len(names):
            raise ValueError(
                f"expected a list of {len(names)} labels in the place of {list(names)}, "
                f"not {labels!r}"
            )
        return [_users_text(label) for label in labels]

    def renamed(self, keys: Sequence[Artist]) -> Sequence[Artist]:
        """Give the user's labels to these entries of the legend."""
        for key, name in zip(keys, self.named([str(key.get_label()) for key in keys]), strict=True):
            key.set_label(name)
        return keys

    def finish(
        self,
        title: str,
        keys: Sequence[Artist] = (),
        *,
        corners: bool = False,
        legend_title: str | None = None,
    ) -> Axes:
        """Fit the title, the axis labels and the legend. With `corners` it may lie in the axes."""
        ax = self.ax
        span = self._label_axes()
        title = self._chosen("title", title)
        # The words may take up to half of a fixed height.
        room = float("inf") if self._may_grow else span.height / 2
        font_size = self.font_size
        while True:
            above = self._set_title(title, font_size, span)
            below = 0.0
            if keys:
                legend = legend_below(ax, keys, font_size - 1, legend_title, span)
                below = span.y0 - legend.get_window_extent().y0
            if above + below <= room or font_size - 1 <= _SMALLEST_TYPE:
                break
            font_size -= 0.5
        is_crushed = above + below > _MOST_FOR_WORDS * span.height
        if is_crushed and self._has_given_height:
            raise ValueError(
                "the title and the legend leave no room for the picture at this size: give a "
                "greater height or the width alone, or a shorter title and labels"
            )
        if legend_is_movable := bool(keys and corners):
            legend.remove()
        self._make_room(above, 0 if legend_is_movable else below)
        if legend_is_movable and not legend_in_corner(ax, keys, font_size - 1, legend_title):
            legend_below(ax, keys, font_size - 1, legend_title, self._span())
            self._make_room(0, below)
        return ax

    def inner_size(self) -> tuple[float, float]:
        """Return the width and the height of the axes in points."""
        width, height = self.ax.bbox.size * 72 / self._figure.dpi
        return width, height

    def _chosen(self, name: str, own: str) -> str:
        given = self._appearance.get(name)
        return own if given is None else _users_text(given)

    def _label_axes(self) -> Bbox:
        labels = self.ax.xaxis.label, self.ax.yaxis.label
        for label, name in zip(labels, ("xlabel", "ylabel"), strict=True):
            label.set(text=self._chosen(name, label.get_text()), fontsize=self.font_size)
        self._lay_out()
        texts = [label.get_text() for label in labels]
        # The title and the legend may yet take some of the height.
        width, height = self.inner_size()
        lengths = width, height if self._may_grow else 0.7 * height
        for label, text, length in zip(labels, texts, lengths, strict=True):
            label.set_text(wrapped(text, self.font_size, length))
        if texts != [label.get_text() for label in labels]:
            self._lay_out()
        return self._span()

    def _set_title(self, text: str, font_size: float, span: Bbox) -> float:
        """Return its height in pixels. A wide one is centred over the axis labels as well."""
        ax = self.ax
        text = wrapped(text, font_size, span.width * 72 / self._figure.dpi)
        is_wide = text_width(text, font_size) > self.inner_size()[0]
        middle = (span.x0 + span.width / 2 - ax.bbox.x0) / ax.bbox.width
        title = ax.set_title(
            text, fontsize=font_size, x=middle if is_wide else 0.5, pad=self.title_gap
        )
        return title.get_window_extent().y1 - ax.bbox.y1 if text else 0

    def _span(self) -> Bbox:
        """Return the pixels of the axes with their ticks and labels."""
        boxes = [axis.get_tightbbox() for axis in (self.ax.xaxis, self.ax.yaxis)]
        return Bbox.union([self.ax.bbox, *(box for box in boxes if box is not None)])

    def _make_room(self, above: float, below: float) -> None:
        figure = self._figure
        if self._may_grow:
            figure.set_figheight(figure.get_figheight() + (above + below) / figure.dpi)
        if figure.get_layout_engine() is None:
            # Nothing else would move the axes out of the way.
            left, bottom, width, height = self.ax.get_position().bounds
            unit = max(figure.bbox.height, (above + below) / (_MOST_FOR_WORDS * height))
            above, below = above / unit, below / unit
            self.ax.set_position((left, bottom + below, width, height - above - below))
        self._lay_out()

    def _lay_out(self) -> None:
        if engine := self._figure.get_layout_engine():
            engine.execute(self._figure)


def _users_text(text: object) -> str:
    return "\n".join(plain_text(line, longest=_LONGEST_TEXT) for line in str(text).split("\n"))


def _checked_size(size: Any) -> tuple[float | None, float | None]:
    if size is None:
        return None, None
    sides = list(size) if hasattr(size, "__len__") else [size]
    if len(sides) not in (1, 2) or not all(
        isinstance(side, Real) and _LEAST_SIZE <= float(side) <= _MOST_SIZE for side in sides
    ):
        raise ValueError(
            f"size must be a width, or a width and a height, of {_LEAST_SIZE} to {_MOST_SIZE} "
            f"inches, not {size!r}"
        )
    return float(sides[0]), float(sides[1]) if sides[1:] else None
