"""The pictures that `errorfloor plot` and the report offer for each kind of result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.axes import Axes

from ..jobs import Picture
from .base import base_matrix
from .bit_set import trapping_set
from .frequency import frequency_spectrum
from .graph import tanner_subgraph
from .noise import noise_configurations
from .rates import error_rates
from .steps import weight_against_step

# The keywords of `Appearance`, under the names of their flags.
_OF_EVERY_PICTURE = ("size", "title", "xlabel", "ylabel", "label")


def _picture(function: Callable[..., Axes], *options: str, compares_runs: bool = False) -> Picture:
    def draw(
        results: Sequence[Any],
        new_axes: Callable[[], Axes],
        label: Sequence[str] | None = None,
        **given: Any,
    ) -> Axes:
        sources = results if compares_runs else results[:1]
        return function(*sources, labels=label, ax=new_axes(), **given)

    return Picture(draw, (*options, *_OF_EVERY_PICTURE), compares_runs=compares_runs)


OF_SETS = {"set": _picture(trapping_set, "rank"), "base": _picture(base_matrix, "count")}
OF_SPECTRA = {
    "spectrum": _picture(frequency_spectrum, compares_runs=True),
    "noise": _picture(noise_configurations, "count"),
    "steps": _picture(weight_against_step, "count"),
    "graph": _picture(tanner_subgraph, "rank"),
    **OF_SETS,
}
OF_CURVES = {"rates": _picture(error_rates, "bits", "causes", "ml", compares_runs=True), **OF_SETS}
OF_REPAIRS = {"base": _picture(base_matrix)}
