"""Several assessments side by side: in a sentence, for people, and for a spreadsheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from ..enumeration.wording import bracket_text
from ..options import listed
from ..rates.causes import causes_in_words
from .assessment import Assessment
from .phrases import place_text, rate_text
from .ranking import Ranking, Standing
from .wording import range_text

# Rates that differ by less are those of one design, with a few redundant checks.
_SAME_RATE = 0.01


def outcome(ranking: Ranking) -> str:
    """Return who has won, as one sentence."""
    if not ranking.standings:
        return f"These are not ranked, because {ranking.obstacle}."
    first, *tied = (each.assessment.name for each in ranking.standings if each.rank == 1)
    goal = f"a frame error rate of {rate_text(ranking.fer)}"
    if tied:
        return f"{listed([first, *tied])} are tied: for {goal}, the data cannot tell them apart."
    best, second = (each.crossing for each in ranking.standings[:2])
    assert best is not None
    lead = f", by about {second.ebn0_db - best.ebn0_db:.2f} dB" if second else ""
    return f"{first} needs the least Eb/N0 for {goal}{lead}."


def remarks(ranking: Ranking, target_fer: float) -> list[str]:
    """Say how the ranking is to be read."""
    if not ranking.standings:
        return []
    lines = ["Each Eb/N0 is an estimate with its range. Where two ranges overlap, that is a tie."]
    if ranking.fer != target_fer:
        lines.append(
            f"Not every curve can be placed at {rate_text(target_fer)}, so they are compared at "
            f"{rate_text(ranking.fer)}. The order may differ further down."
        )
    rates = [each.assessment.code.rate for each in ranking.standings]
    if max(rates) - min(rates) > _SAME_RATE:
        lines.append("The code rates differ, and a lower rate buys its gain with bandwidth.")
    return lines


def shown_rows(assessments: Sequence[Assessment], ranking: Ranking) -> list[dict[str, Any]]:
    """Return one row for people per assessment, the best first, without the empty columns."""
    rows = []
    for found, standing in _in_order(assessments, ranking):
        floor, spectrum = found.floor, found.spectrum
        rows.append(
            {
                "rank": standing and f"{standing.rank}{' (tie)' if standing.tied_with else ''}",
                "code": found.name,
                f"reaches {rate_text(ranking.fer)} at": _needed(found, standing),
                "floor_begins": floor
                and f"{place_text(found, floor.ebn0_db)}, {rate_text(floor.fer, digits=1)}",
                "main_cause": causes_in_words(found.causes, most=1),
                "blame": found.blame and found.blame.culprit,
                "distance": found.distance
                and bracket_text(found.distance).removesuffix(", not proved"),
                "lowest_weight": spectrum and spectrum.results and f"≤ {spectrum.min_weight:.2f}",
                "tied_with": standing and len(assessments) > 2 and ", ".join(standing.tied_with),
            }
        )
    columns = [key for key in rows[0] if any(row[key] for row in rows)]
    return [{key: row[key] or "–" for key in columns} for row in rows]


def figure_rows(assessments: Sequence[Assessment], ranking: Ranking) -> list[dict[str, Any]]:
    """Return every figure as a plain value, with None for those that are not known."""
    return [_figures(*pair, ranking.fer) for pair in _in_order(assessments, ranking)]


def _in_order(
    assessments: Sequence[Assessment], ranking: Ranking
) -> list[tuple[Assessment, Standing | None]]:
    ranked = {each.assessment: each for each in ranking.standings}
    return [(each, ranked.get(each)) for each in dict.fromkeys([*ranked, *assessments])]


def _needed(found: Assessment, standing: Standing | None) -> str | None:
    crossing = standing.crossing if standing else found.crossing
    return range_text(found, crossing) if crossing else "not reached" if found.levels else None


def _figures(found: Assessment, standing: Standing | None, ranked_at: float) -> dict[str, Any]:
    def of(prefix: str, source: object, *names: str) -> dict[str, Any]:
        return {prefix + name: getattr(source, name, None) for name in names}

    point = next((each for each in found.levels if each.point is found.point), None)
    row = {
        "code": found.name,
        **of("", found.code, "n", "k", "rate"),
        "rank": standing and standing.rank,
        "tied_with": standing and "; ".join(standing.tied_with),
        "ranked_at_fer": standing and ranked_at,
        **of("", found, "target_fer", "has_floor_above_target"),
        **of("target_", found.crossing, "ebn0_db", "low", "high", "is_trusted"),
        **of("floor_", found.floor, "ebn0_db", "fer", "earliest_db", "latest_db", "is_trusted"),
        **of("point_", point, "ebn0_db"),
        **of("point_", found.point, "fer", "low", "high"),
        "main_cause": causes_in_words(found.causes, most=1) or None,
        **of("", found.blame, "culprit", "ml_fer"),
        **of("unquantised_", found.blame and found.blame.unquantised, "fer"),
        **of("distance_", found.distance, "low", "high"),
        "lowest_weight_found": found.spectrum and found.spectrum.min_weight,
    }
    return {key: None if value in (math.inf, -math.inf) else value for key, value in row.items()}
