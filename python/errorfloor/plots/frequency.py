"""The frequency spectrum: the distribution function of the weights that trials end on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from ..results import Spectrum
from .labels import title_and_labels, weight_text
from .legends import note
from .panel import Panel, SizeAndTitles
from .sources import MOST_RESULTS
from .styles import line_style, without

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHAPE = (7.2, 4.2)
# More steps than a picture has pixels would only swell the file.
_MOST_CORNERS = 4000
_MOST_LEGEND_ROWS = 10
# A stray estimate can be thousands of times too high, and would squeeze the rest into one line.
_REACH_BEYOND_BULK = 3


def frequency_spectrum(
    *spectra: Spectrum,
    labels: Sequence[str] | None = None,
    ax: Axes | None = None,
    **appearance: Unpack[SizeAndTitles],
) -> Axes:
    """Draw the share of trials that ended at or below each weight, for one run or several.

    The legend says which lines hold estimates and not only exact weights. Markers show the
    lowest exact results. The axis leaves out weights above three times the 90th percentile.

    Parameters
    ----------
    *spectra : Spectrum
    labels : sequence of str, optional
        One per spectrum, shown as plain text. By default, what sets each run apart.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel` and `ylabel`; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    if not spectra or not all(isinstance(spectrum, Spectrum) for spectrum in spectra):
        given = ", ".join(type(spectrum).__name__ for spectrum in spectra) or "nothing"
        raise ValueError(f"expected one Spectrum or more as separate arguments, but got {given}")
    title, names = title_and_labels(spectra)
    panel = Panel(ax, _SHAPE, {**appearance, "labels": labels})
    ax = panel.ax
    keys = [
        _draw_run(ax, spectrum, name, line_style(index))
        for index, (spectrum, name) in enumerate(zip(spectra, panel.named(names), strict=True))
    ]
    ax.set(ylabel="Share of trials up to this weight", xlabel="Weight" + _trim(ax, spectra))
    ax.set_ylim(-0.03, 1.03)
    ax.grid(alpha=0.25)
    if len(keys) > _MOST_LEGEND_ROWS:
        keys[_MOST_LEGEND_ROWS:] = [note(f"and {len(keys) - _MOST_LEGEND_ROWS} more")]
    return panel.finish(title, [*keys, *_keys_of_markers(spectra)], corners=True)


def _draw_run(ax: Axes, spectrum: Spectrum, name: str, style: dict[str, Any]) -> Line2D:
    """Return the run's entry in the legend."""
    weights, shares = spectrum.cdf()
    corners = _corners(spectrum.trials)
    lowest = "no exact result"
    if spectrum.results:
        lowest = f"lowest exact {weight_text(spectrum.min_weight)}"
    ax.step(
        np.r_[weights[:1], weights[corners]],
        np.r_[0 * shares[:1], shares[corners]],
        where="post",
        **without(style, "marker"),
    )
    results = spectrum.lowest(min(spectrum.runs[0]["keep"], MOST_RESULTS))
    marked = [result.weight for result in results]
    ax.plot(
        marked,
        np.searchsorted(weights, marked, side="right") / max(spectrum.trials, 1),
        **without(style, "linestyle"),
        markersize=5,
        fillstyle="full" if all(result.is_end_point for result in results) else "none",
    )
    lowest += "" if spectrum.exact.all() else ", line estimated"
    return Line2D([], [], markersize=5, label=f"{name or 'all trials'}: {lowest}", **style)


def _corners(trials: int) -> NDArray[np.intp]:
    """Choose the ranks to draw, so that the low end stays sharp on a logarithmic axis too."""
    if trials <= _MOST_CORNERS:
        return np.arange(trials)
    spreads = [space(1, trials, _MOST_CORNERS // 2) for space in (np.linspace, np.geomspace)]
    return np.unique(np.rint(spreads).astype(np.intp)) - 1


def _trim(ax: Axes, spectra: Sequence[Spectrum]) -> str:
    """End the weight axis before any outliers, and return a remark on them."""
    weights = [spectrum.weights for spectrum in spectra if spectrum.trials]
    bulk = max((np.percentile(each, 90, method="lower") for each in weights), default=0)
    reach = _REACH_BEYOND_BULK * bulk
    beyond = sum(np.count_nonzero(each > reach) for each in weights)
    if not beyond:
        return ""
    low = min(*(each.min() for each in weights), *(spectrum.min_weight for spectrum in spectra))
    high = max(each[each <= reach].max() for each in weights)
    margin = 0.05 * (high - low) or 0.5
    ax.set_xlim(low - margin, high + margin)
    return f" ({beyond:,} of the trials ended further right)"


def _keys_of_markers(spectra: Sequence[Spectrum]) -> list[Line2D]:
    keys = []
    states = {result.is_end_point for spectrum in spectra for result in spectrum.lowest(1)}
    for state, meaning in ((True, "exact results"), (False, "not an end point")):
        if state in states:
            key = Line2D([], [], color="0.4", linestyle="", marker="o", markersize=5)
            key.set(fillstyle="full" if state else "none", label=f"{meaning} (upper bound)")
            keys.append(key)
    return keys
