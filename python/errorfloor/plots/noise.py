"""The lowest noise configurations, bit by bit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from ..channels import SEARCHABLE
from ..codes import Code
from ..results import Instanton, Spectrum
from .labels import result_label, say_nothing_was_found
from .panel import Appearance, Panel
from .sources import title_and_results

if TYPE_CHECKING:
    from typing_extensions import Unpack

# More than the pixels across a picture, so bits that share a column cannot be told apart.
_COLUMNS = 1500
# As a share of the picture's height, which keeps the band below the last row.
_BAND = 0.016
_HATCHED = {"facecolor": "none", "edgecolor": "0.8", "hatch": "//", "linewidth": 0}


def noise_configurations(
    source: Spectrum | Instanton,
    *,
    count: int = 8,
    ax: Axes | None = None,
    **appearance: Unpack[Appearance],
) -> Axes:
    """Draw the noise on each bit, with one row per instanton and the lowest on top.

    All rows have one scale, on which 1 makes a bit a clean 1. Dominant bits are dark red.
    Punctured and shortened bits carry no noise and are shaded. A band marks the information bits.

    Parameters
    ----------
    source : Spectrum or Instanton
    count : int
        How many of a spectrum's lowest classes to draw, at most 20.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel`, `ylabel`, and `labels` with one per row; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    title, results = title_and_results(source, count)
    panel = Panel(ax, noise_size(len(results)), appearance)
    ax, small = panel.ax, panel.font_size - 1.5
    if not results:
        say_nothing_was_found(ax)
        return panel.finish(title)
    names = panel.named([f"weight {result_label(result)}" for result in results])
    noises = [result.instanton for result in results]
    floor = min(0, *(noise.min() for noise in noises))
    ceiling = max(1, *(noise.max() for noise in noises))
    pitch = 1.6 * (ceiling - floor)
    bases = -pitch * np.arange(len(results))
    for result, noise, base, name in zip(results, noises, bases, names, strict=True):
        _draw_row(panel, result, noise, base)
        ax.text(
            0.005,
            base + ceiling + 0.04 * pitch,
            name,
            fontsize=small,
            clip_on=True,
            transform=ax.get_yaxis_transform(),
        )
    n = source.code.n
    marks = _mark_bits(ax, source.code)
    ax.set_yticks(np.add.outer(bases, [0, 1]).ravel(), ["0", "1"] * len(results), fontsize=small)
    ax.set_xlim(-0.5 - 0.01 * n, n - 0.5 + 0.01 * n)
    ax.set_ylim(bases[-1] + floor - 0.08 * pitch, ceiling + 0.36 * pitch)
    ax.set_xlabel(f"Bit ({'; '.join(marks)})" if marks else "Bit")
    ax.set_ylabel(SEARCHABLE[source.channel].noise_label)
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    ax.grid(axis="y", alpha=0.25)
    ax.set_axisbelow(True)
    return panel.finish(title)


def noise_size(rows: int) -> tuple[float, float]:
    """Return the inches that suit this many rows."""
    return 7.2, 1.0 + 0.7 * max(rows, 2)


def _draw_row(panel: Panel, result: Instanton, noise: NDArray[np.float64], base: float) -> None:
    bits = _visible_bits(noise)
    colours = np.where(np.isin(bits, result.dominant_bits), "#8f1122", "#74add1")
    width = float(np.clip(0.6 * panel.width / len(noise), 0.9, 4))
    panel.ax.axhline(base, color="0.3", linewidth=0.6)
    panel.ax.vlines(bits, base, base + noise[bits], colors=colours.tolist(), linewidth=width)


def _visible_bits(noise: NDArray[np.float64]) -> NDArray[np.intp]:
    """Of the bits that share a column of pixels, only the highest and the lowest can be seen."""
    bits = np.flatnonzero(noise)
    bits = bits[np.argsort(-np.abs(noise[bits]), kind="stable")]
    places = 2 * (bits * _COLUMNS // len(noise)) + (noise[bits] > 0)
    return bits[np.unique(places, return_index=True)[1]]


def _mark_bits(ax: Axes, code: Code) -> list[str]:
    """Mark each kind of bit that the code has, and return what the marks mean."""
    marks: list[tuple[str, tuple[int, ...], float, dict[str, Any]]] = [
        ("shaded: punctured", code.punctured, 1, {"facecolor": "0.9"}),
        ("hatched: shortened", code.shortened, 1, _HATCHED),
        ("green band: information", code.information or (), _BAND, {"facecolor": "tab:green"}),
    ]
    width = -(-code.n // _COLUMNS)
    for _, bits, height, style in marks:
        if bits:
            columns = np.unique(np.array(bits) // width)
            stretches = np.split(columns, np.flatnonzero(np.diff(columns) > 1) + 1)
            spans = [(width * stretch[0] - 0.5, width * len(stretch)) for stretch in stretches]
            ax.broken_barh(
                spans, (0, height), zorder=0, transform=ax.get_xaxis_transform(), **style
            )
    return [meaning for meaning, bits, _, _ in marks if bits]
