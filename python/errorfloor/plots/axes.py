"""What all pictures share: their figures and axes, and labels made of a user's text."""

from __future__ import annotations

from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_ZERO_WIDTH_SPACE = "\u200b"


class OwnFigure(Figure):
    """A figure made for one picture. It embeds TrueType fonts, since journals refuse Type 3."""

    #: Whether the picture may still choose the figure's size.
    is_unsized = False

    def savefig(self, fname: Any, **options: Any) -> None:
        from matplotlib.backends.backend_pdf import PdfPages

        # A file of several pages writes its fonts later, and they must match the text in it.
        fonts: Any = {} if isinstance(fname, PdfPages) else {"pdf.fonttype": 42, "ps.fonttype": 42}
        with rc_context(fonts):
            super().savefig(fname, **options)


def axes_or_new(ax: Axes | None, *, size: tuple[float, float] | None = None) -> Axes:
    """Return the given axes, or those of a new pyplot figure of this size in inches."""
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=size, layout="constrained", FigureClass=OwnFigure)
        assert isinstance(figure, OwnFigure)
        figure.is_unsized = size is None
        return figure.add_subplot()
    if not isinstance(ax, Axes):
        raise ValueError(f"ax must be one matplotlib Axes or None, not {type(ax).__name__}")
    return ax


def root_figure(ax: Axes) -> Any:
    """Return the whole figure, even if the axes lie in a subfigure."""
    return ax.get_figure(root=True)


def hide_frame(ax: Axes) -> None:
    """Unlike `set_axis_off`, this still shows any axis labels that the user gives."""
    ax.set(xticks=[], yticks=[], frame_on=False)


def plain_text(text: str, *, longest: int = 80) -> str:
    r"""Return a label that matplotlib shows as written, less its middle if it is too long.

    Examples
    --------
    >>> print(plain_text("$x^$"))
    \$x^\$
    """
    shown = "".join(letter if letter.isprintable() else "\ufffd" for letter in text)
    if len(shown) > longest:
        shown = f"{shown[: (longest - 1) // 2]}…{shown[-(longest // 2) :]}"
    # A legend leaves out any label that starts with an underscore.
    guard = _ZERO_WIDTH_SPACE if shown.startswith("_") else ""
    return guard + shown.replace("$", r"\$")
