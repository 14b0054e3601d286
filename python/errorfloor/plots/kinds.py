"""The pictures that `errorfloor plot` and the report offer for each kind of result."""

from __future__ import annotations

from collections.abc import Callable

from matplotlib.axes import Axes

from ..arguments import whole_number
from ..jobs import Picture
from ..rates import Curve
from ..results import Spectrum
from .bit_set import SET_SIZE, Source, trapping_set
from .frequency import frequency_spectrum
from .graph import GRAPH_SIZE, tanner_subgraph
from .noise import noise_configurations, noise_size
from .rates import error_rates
from .sources import MOST_RESULTS
from .steps import weight_against_step

NewAxes = Callable[..., Axes]


def _spectrum(spectra: list[Spectrum], new_axes: NewAxes, label: list[str] | None = None) -> Axes:
    return frequency_spectrum(*spectra, labels=label, ax=new_axes())


def _noise(spectra: list[Spectrum], new_axes: NewAxes, count: int = 8) -> Axes:
    count = whole_number("--count", count, most=MOST_RESULTS)
    ax = new_axes(noise_size(len(spectra[0].lowest(count))))
    return noise_configurations(spectra[0], count=count, ax=ax)


def _steps(spectra: list[Spectrum], new_axes: NewAxes, count: int = 8) -> Axes:
    count = whole_number("--count", count, most=MOST_RESULTS)
    return weight_against_step(spectra[0], count=count, ax=new_axes())


def _graph(spectra: list[Spectrum], new_axes: NewAxes, rank: int = 1) -> Axes:
    results = spectra[0].lowest(whole_number("--rank", rank))
    if rank > max(found := len(results), 1):
        raise ValueError(f"--rank must be at most {found}, the number of classes found, not {rank}")
    return tanner_subgraph(results[-1] if results else spectra[0], ax=new_axes(GRAPH_SIZE))


def _rates(curves: list[Curve], new_axes: NewAxes, bits: bool = False) -> Axes:
    return error_rates(*curves, bits=bits, ax=new_axes())


def _set(results: list[Source], new_axes: NewAxes, rank: int = 1) -> Axes:
    return trapping_set(results[0], rank=rank, ax=new_axes(SET_SIZE))


OF_SPECTRA = {
    "spectrum": Picture(_spectrum, ["label"], compares_runs=True),
    "noise": Picture(_noise, ["count"]),
    "steps": Picture(_steps, ["count"]),
    "graph": Picture(_graph, ["rank"]),
}
OF_CURVES = {"rates": Picture(_rates, ["bits"], compares_runs=True)}
OF_SETS = {"set": Picture(_set, ["rank"])}
