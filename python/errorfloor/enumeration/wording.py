"""The exact answers in words, for the terminal and the report."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sized
from typing import Any, Protocol

from ..codes import Code
from ..codes.facts import unsent_in_words
from ..formats.bit_ranges import format_bits
from ..jobs import Summary
from .distance import Distance
from .sweep import MOST_CLASSES
from .trapping import TrappingSets

GO_ON = "More --seconds go further, and with --out the same command resumes."
# An unfinished search meets words of many weights, and only the lowest matter.
_MOST_UNCOUNTED_WEIGHTS = 5


class Bracket(Protocol):
    """Bounds on a number. The bits, if there are any, show that the upper one holds."""

    @property
    def low(self) -> float: ...

    @property
    def high(self) -> float: ...

    @property
    def is_proved(self) -> bool: ...

    @property
    def bits(self) -> Sized | None: ...


def of_trapping_sets(sets: TrappingSets, quickly: bool) -> Summary:
    rows, total = _with_ranks(sets), sum(sets.counts.values())
    headline = f"{title_of(sets.code)}: {total:,} {sets.set_kind} trapping sets"
    reach = "; ".join(f"a ≤ {a} with b ≤ {b}" for a, b in sets.complete_to)
    lines = [
        "An (a, b) set has a bits, and b checks meet it an odd number of times. Sets that are "
        "images of each other under the code's symmetries form a class.",
        f"The list is complete for {reach}. A pair within that which has no row has no set."
        if reach
        else "The search ended before any part of it was complete.",
    ]
    if sets.classes_beyond:
        lines.append(
            f"{sets.classes_beyond:,} more classes were met beyond that, and are left out."
        )
    if sum(row["classes"] for row in rows) + sets.classes_beyond >= MOST_CLASSES:
        lines.append(
            f"A search stops at {MOST_CLASSES:,} classes; choose a narrower --kind or limit."
        )
    elif not sets.is_complete:
        has_limits = sets.max_bits is not None and sets.max_checks is not None
        missed = f"It did not reach ({sets.max_bits}, {sets.max_checks}). " if has_limits else ""
        lines.append(missed + GO_ON)
    return Summary(headline, rows, lines)


def _with_ranks(sets: TrappingSets) -> list[dict[str, Any]]:
    """The ranks number the classes, as the CSV and `plot --rank` do."""
    rows, last = sets.table(), 0
    for row in rows:
        first, last = last + 1, last + row["classes"]
        row["ranks"] = f"{first}-{last}" if last > first else str(first)
    return rows


def of_distance(found: Distance, quickly: bool) -> Summary:
    noun = "stopping set" if found.is_stopping else "non-zero codeword"
    headline, lines = f"{title_of(found.code)}: {found.name} {bracket_text(found)}", []
    if found.low == math.inf:
        lines.append(f"The code has no {noun}.")
    elif not found.is_proved:
        lines.append(f"An exhaustive search has ruled out every weight below {found.low}. {GO_ON}")
    elif found.multiplicity is None:
        lines.append(f"The words of that weight have not all been counted. {GO_ON}")
    if len(found.bits):
        lines.append(f"A {noun} of weight {found.high} has the bits {listed_bits(found.bits)}.")
    if found.code.punctured:
        lines.append("Punctured bits add nothing to a weight.")
    if len(found.found) > len(found.counts):
        lines.append("A count that is not exact is that of the words met, and so a lower bound.")
    elif found.complete_to > found.high:
        lines.append(f"Up to {found.complete_to}, a weight that has no row has no word.")
    rows = found.table()[: len(found.counts) + _MOST_UNCOUNTED_WEIGHTS]
    return Summary(headline, rows, lines + _union_estimate(found))


def _union_estimate(found: Distance) -> list[str]:
    if not found.ebn0_db or not found.found:
        return []
    rates = zip(found.ebn0_db, found.union_estimate(found.ebn0_db), strict=True)
    return [
        "",
        "Union estimate of the frame error rate under maximum-likelihood decoding:",
        *(f"  Eb/N0 {point:g} dB: {rate:.2e}" for point, rate in rates),
        "It counts only the words found, so it reads too low where heavier ones matter.",
    ]


def bracket_text(found: Bracket) -> str:
    if found.is_proved:
        return "infinite" if found.low == math.inf else f"{found.high}, proved"
    has_witness = found.bits is not None and len(found.bits) > 0
    upper = f" and at most {found.high}" if has_witness else ""
    return f"at least {max(found.low, 0)}{upper}, not proved"


def title_of(code: Code) -> str:
    return ", ".join([code.name or f"{code.n} bits", *unsent_in_words(code)])


def listed_bits(bits: Iterable[int]) -> str:
    return format_bits([int(bit) for bit in bits]).replace(",", ", ")
