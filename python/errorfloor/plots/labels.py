"""The words on a picture. All that leaves this file is safe for matplotlib."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes

from ..channels import CHANNELS
from ..codes.facts import unsent_in_words
from ..results import Instanton, Spectrum
from ..tables import cell_text, heading_text
from .axes import plain_text

# In characters, so that the text fits a figure of the usual size.
_LONGEST_NAME = 36
_LABEL_WIDTH = 36
_TITLE_WIDTH = 70
# Any other setting of a run describes its decoder.
_SEARCH_SETTINGS = ("channel", "method", "seed", "keep", "trials")


def result_title(result: Instanton) -> str:
    """Name the code and the channel."""
    name = plain_text(result.code.name or f"{result.code.n} bits", longest=_LONGEST_NAME)
    return f"{name}, {CHANNELS[result.channel].title}"


def weight_text(weight: float) -> str:
    """Give four decimals, or none for a whole number."""
    return f"{weight:.0f}" if abs(weight - round(weight)) < 1e-7 else f"{weight:.4f}"


def result_label(result: Instanton) -> str:
    """Give the weight, and what is special about the result."""
    weight = weight_text(result.weight)
    if not result.is_end_point:
        return f"{weight}, not an end point"
    return weight + (", codeword" if getattr(result, "is_codeword", False) else "")


def shared_and_own(facts: list[list[str]]) -> tuple[list[str], list[tuple[str, ...]]]:
    """Split the facts of several runs into those that all share, and each run's others."""
    shared = [fact for fact in facts[0] if all(fact in others for others in facts)]
    return shared, [tuple(fact for fact in own if fact not in shared) for own in facts]


def title_and_labels(spectra: Sequence[Spectrum]) -> tuple[str, list[str]]:
    """Return a title of what the runs share, and for each a label of what sets it apart."""
    shared, labels = shared_and_own([_facts(spectrum) for spectrum in spectra])
    if len(set(labels)) < len(labels):
        seeds = [f"seed {spectrum.seed}" for spectrum in spectra]
        numbers = [f"run {number + 1}" for number in range(len(spectra))]
        tags = seeds if len(set(seeds)) == len(seeds) else numbers
        labels = [(*label, tag) for label, tag in zip(labels, tags, strict=True)]
    return wrapped_title(shared), [_lines(label, _LABEL_WIDTH) for label in labels]


def wrapped_title(facts: Sequence[str]) -> str:
    return _lines(facts, _TITLE_WIDTH)


def say_nothing_was_found(ax: Axes) -> None:
    """Explain empty axes."""
    ax.text(0.5, 0.5, "No failure of the decoder was found.", ha="center", transform=ax.transAxes)
    ax.set(xticks=[], yticks=[])


def _facts(spectrum: Spectrum) -> list[str]:
    code = spectrum.code
    name = code.name or f"{code.n} bits"
    facts = [name, *unsent_in_words(code), CHANNELS[spectrum.channel].title]
    for name, value in spectrum.runs[0].items():
        if name not in _SEARCH_SETTINGS and value is not None and value is not False:
            facts.append(heading_text(name) + ("" if value is True else f" {cell_text(value)}"))
    trials = f"{spectrum.trials:,} trial{'' if spectrum.trials == 1 else 's'}"
    return [*facts, f"method {spectrum.method}", trials]


def _lines(facts: Sequence[str], width: int) -> str:
    """Break lines between facts only, and here: matplotlib's wrapping ignores escaped dollars."""
    lines: list[str] = []
    for fact in facts:
        text = plain_text(fact, longest=_LONGEST_NAME)
        if lines and len(lines[-1]) + len(text) < width:
            lines[-1] += f", {text}"
        else:
            lines.append(text)
    return ",\n".join(lines)
