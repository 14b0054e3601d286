"""Whole figures as the bytes of a file. They bypass pyplot, and so need no display."""

from __future__ import annotations

import io

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..results import Spectrum
from .axes import OwnFigure
from .kinds import OF_SPECTRA

# For each format, what leaves the date out, so that the same run gives the same file.
_UNDATED: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None},
    "pdf": {"CreationDate": None},
}
FORMATS = tuple(_UNDATED)


def offscreen_axes(size: tuple[float, float] | None = None) -> Axes:
    """Return the axes of a new figure of this size in inches. By default the picture sets it."""
    figure = OwnFigure(size, layout="constrained")
    figure.is_unsized = size is None
    return figure.add_subplot()


def draw_lowest(kind: str, spectrum: Spectrum, count: int) -> Axes:
    """Draw the ``noise`` or the ``steps`` of the lowest results, or the last one's ``graph``."""
    option = "rank" if kind == "graph" else "count"
    return OF_SPECTRA[kind].draw([spectrum], offscreen_axes, **{option: count})


def rendered(ax: Axes, format: str, *, dpi: int = 150) -> bytes:
    """Return the figure of these axes as a file in one of the `FORMATS`."""
    figure = ax.figure
    assert isinstance(figure, Figure)
    file = io.BytesIO()
    with rc_context({"svg.hashsalt": "errorfloor"}):
        figure.savefig(file, format=format, dpi=dpi, metadata=_UNDATED[format])
    return file.getvalue()
