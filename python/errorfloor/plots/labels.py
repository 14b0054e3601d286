"""The words on a picture. All that leaves this file is safe for matplotlib."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from matplotlib.axes import Axes

from ..channels import CHANNELS
from ..codes import Code
from ..codes.facts import unsent_in_words
from ..rates import Curve
from ..results import Instanton, Spectrum
from ..tables import cell_text, heading_text
from .axes import plain_text

# In characters. A longer name loses its middle.
_LONGEST_FACT = 80
# Any other setting of a run describes its decoder.
_SEARCH_SETTINGS = ("channel", "method", "seed", "keep", "trials")


def code_name(code: Code) -> str:
    return joined([code.name or f"{code.n} bits"])


def joined(facts: Sequence[str]) -> str:
    return ", ".join(plain_text(fact, longest=_LONGEST_FACT) for fact in facts)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def place_text(axis: str, value: float) -> str:
    """Name an operating point."""
    return f"crossover {value:g}" if axis == "crossover" else f"{value:g} dB"


def result_title(result: Instanton) -> str:
    """Name the code and the channel."""
    return f"{code_name(result.code)}, {CHANNELS[result.channel].title}"


def weight_text(weight: float) -> str:
    """Give four decimals, or none for a whole number."""
    return f"{weight:.0f}" if abs(weight - round(weight)) < 1e-7 else f"{weight:.4f}"


def result_label(result: Instanton) -> str:
    """Give the weight, and what is special about the result."""
    weight = weight_text(result.weight)
    if not result.is_end_point:
        return f"{weight}, not an end point"
    return weight + (", codeword" if getattr(result, "is_codeword", False) else "")


def told_apart(
    runs: Sequence[Spectrum | Curve], facts: Sequence[Sequence[str]]
) -> tuple[str, list[str]]:
    """Return a title of the facts that all runs share, and for each a label that no other has."""
    shared = [fact for fact in facts[0] if all(fact in others for others in facts)]
    own = [[fact for fact in each if fact not in shared] for each in facts]
    if any(own) and not all(own):
        # A run that only lacks a setting of the others still needs some words: the code's name.
        own = [[*shared[:1], *each] for each in own]
    tags: list[Callable[[int], str]] = [
        lambda index: f"matrix {runs[index].code.fingerprint[:6]}",
        lambda index: f"seed {runs[index].seed}",
        lambda index: f"run {index + 1}",
    ]
    for tag in tags:
        labels = [joined(each) for each in own]
        for index, label in enumerate(labels):
            if len({tag(other) for other, each in enumerate(labels) if each == label}) > 1:
                own[index].append(tag(index))
    return joined(shared), [joined(each) for each in own]


def title_and_labels(spectra: Sequence[Spectrum]) -> tuple[str, list[str]]:
    """Return a title of what the runs share, and for each a label of what sets it apart."""
    return told_apart(spectra, [_facts(spectrum) for spectrum in spectra])


def say_nothing_was_found(ax: Axes) -> None:
    """Explain empty axes."""
    words = "No failure of the decoder was found."
    ax.text(0.5, 0.5, words, ha="center", fontsize="small", transform=ax.transAxes)
    ax.set(xticks=[], yticks=[])


def _facts(spectrum: Spectrum) -> list[str]:
    code = spectrum.code
    name = code.name or f"{code.n} bits"
    facts = [name, *unsent_in_words(code), CHANNELS[spectrum.channel].title]
    for name, value in spectrum.runs[0].items():
        if name not in _SEARCH_SETTINGS and value is not None and value is not False:
            facts.append(heading_text(name) + ("" if value is True else f" {cell_text(value)}"))
    return [*facts, f"method {spectrum.method}", counted(spectrum.trials, "trial")]
