"""What a picture of single results can be drawn from."""

from __future__ import annotations

from ..arguments import whole_number
from ..results import Instanton, Spectrum
from .labels import result_title, title_and_labels

# More lines or rows than this cannot be told apart.
MOST_RESULTS = 20


def title_and_results(source: Spectrum | Instanton, count: int) -> tuple[str, list[Instanton]]:
    """Return a title, and a spectrum's lowest classes or the one result given."""
    count = whole_number("count", count, most=MOST_RESULTS)
    if isinstance(source, Instanton):
        return result_title(source), [source]
    if not isinstance(source, Spectrum):
        raise ValueError(f"expected a Spectrum or one of its results, not {type(source).__name__}")
    return title_and_labels([source])[0], source.lowest(count)
