"""A guarantee in words, for the terminal and the report."""

from ..enumeration.wording import GO_ON, bracket_text, listed_bits, title_of
from ..jobs import Summary
from .guarantee import Guarantee


def of_guarantee(found: Guarantee, quickly: bool) -> Summary:
    title = f"{title_of(found.code)}, {found.settings['decoder']} decoder: guaranteed errors"
    if found.high < 0:
        lines = ["Decoding fails even without any flip."]
        return Summary(f"{title} none", [], lines)
    headline = f"{title} {bracket_text(found)}"
    flips = "1 flip" if found.low == 1 else f"up to {found.low} flips"
    lines = [f"Every pattern of {flips} is corrected."] if found.low > 0 else []
    if found.bits is not None:
        lines.append(
            f"Decoding fails when these {len(found.bits)} flip: {listed_bits(found.bits)}."
        )
    if found.errors_in == "information":
        lines.append("Only a wrong information bit counts as a failure.")
    if found.crossover is not None:
        lines.append(f"The LLRs are those of a crossover probability of {found.crossover:g}.")
    elif found.decoder is None or not found.decoder.abilities.is_scale_invariant:
        lines.append(
            "The LLRs are ±1. Their size matters to this decoder: set it with --crossover."
        )
    return Summary(headline, found.table(), lines + ([] if found.is_proved else [GO_ON]))
