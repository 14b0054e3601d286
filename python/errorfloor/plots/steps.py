"""How the weight falls during a search."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..results import Instanton, Spectrum
from .labels import result_label, say_nothing_was_found
from .panel import Appearance, Panel
from .sources import title_and_results
from .styles import line_style

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SHAPE = (7.2, 4.2)
_MOST_MARKERS = 40


def weight_against_step(
    source: Spectrum | Instanton,
    *,
    count: int = 8,
    ax: Axes | None = None,
    **appearance: Unpack[Appearance],
) -> Axes:
    """Draw the weight after each step of the searches that found the lowest results.

    With any method but ``"lp"``, these are only the few steps that finish a trial's result.

    Parameters
    ----------
    source : Spectrum or Instanton
        For example the result of `refine`.
    count : int
        How many of a spectrum's lowest classes to draw, at most 20.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel`, `ylabel`, and `labels` with one per line; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    title, results = title_and_results(source, count)
    panel = Panel(ax, _SHAPE, appearance)
    ax = panel.ax
    if not results:
        say_nothing_was_found(ax)
        return panel.finish(title)
    lines = []
    for rank, result in enumerate(results):
        steps = np.arange(1, result.steps + 1) if result.is_end_point else [0]
        lines += ax.plot(
            steps,
            result.history or [result.weight],
            **line_style(rank),
            markersize=4,
            markevery=slice(None, None, -1 - result.steps // _MOST_MARKERS),
            fillstyle="full" if result.is_end_point else "none",
            linewidth=1.2,
            zorder=3 - rank / len(results),
            label=result_label(result),
        )
    is_finish = isinstance(source, Spectrum) and "lp" not in source.method.split("+")
    ax.set(xlabel="Step of the finish, after the trial" if is_finish else "Step", ylabel="Weight")
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
    ax.ticklabel_format(axis="y", useOffset=False)
    ax.grid(alpha=0.25)
    heading = None if appearance.get("labels") else "Final weight"
    return panel.finish(title, panel.renamed(lines), corners=True, legend_title=heading)
