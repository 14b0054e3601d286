"""What all pictures share: their axes, and labels made of a user's text."""

from __future__ import annotations

from matplotlib.axes import Axes

_ZERO_WIDTH_SPACE = "\u200b"


def axes_or_new(ax: Axes | None, *, size: tuple[float, float] | None = None) -> Axes:
    """Return the given axes, or those of a new pyplot figure of this size in inches."""
    if ax is None:
        from matplotlib import pyplot

        return pyplot.figure(figsize=size, layout="constrained").add_subplot()
    if not isinstance(ax, Axes):
        raise ValueError(f"ax must be one matplotlib Axes or None, not {type(ax).__name__}")
    return ax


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
