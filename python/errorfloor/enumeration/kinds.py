"""The exhaustive searches as kinds of job."""

from typing import Any

from ..codes import Code
from ..jobs import Job
from ..options import Option, alternatives
from ..point_lists import parse_points
from . import distance_search, trapping_search, wording
from .distance import Distance
from .recheck import SET_KINDS
from .trapping import TrappingSets

_LIMITS = "When to stop"


def code_facts(code: Code) -> dict[str, Any]:
    return {"name": code.name, "n": code.n, "m": code.m}


def _trapping_document(sets: TrappingSets, quickly: bool) -> dict[str, Any]:
    names = "max_bits", "max_checks", "is_complete", "complete_to"
    facts = {"kind": sets.set_kind} | {name: getattr(sets, name) for name in names}
    return code_facts(sets.code) | facts | {"counts": sets.table()}


def _distance_document(found: Distance, quickly: bool) -> dict[str, Any]:
    names = "is_stopping", "seed", "low", "high", "is_proved", "multiplicity", "complete_to"
    document = code_facts(found.code) | {name: getattr(found, name) for name in names}
    document |= {"bits": found.bits.tolist(), "weights": found.table()}
    if found.ebn0_db and found.found:
        estimate = found.union_estimate(found.ebn0_db).tolist()
        document |= {"ebn0_db": found.ebn0_db, "union_estimate": estimate}
    return document


TRAPPING_SETS = Job(
    run=trapping_search.trapping_sets,
    help="List every trapping set up to a size.",
    options={
        "kind": Option(str, f"{alternatives(SET_KINDS)}."),
        "max_bits": Option(int, "The largest a, the number of bits.", panel=_LIMITS),
        "max_checks": Option(int, "The largest b, the number of odd checks.", panel=_LIMITS),
        "seconds": Option(
            float, "Stop after this long; 60 unless both limits are given.", panel=_LIMITS
        ),
    },
    schema=trapping_search.SCHEMA,
    reader=trapping_search.Replayer,
    verifier=TrappingSets.recheck,
    summary=wording.of_trapping_sets,
    document=_trapping_document,
)

DISTANCE = Job(
    run=distance_search.find_distance,
    help="Find the minimum distance or the stopping distance, with a proof.",
    options={
        "stopping": Option(bool, "Find the smallest stopping sets instead of codewords."),
        "next_weights": Option(int, "Also count the words of so many further weights."),
        "ebn0_db": Option(
            str,
            "Show the union estimate of maximum-likelihood decoding at these points, in dB.",
            metavar="POINTS",
            parse=parse_points,
        ),
    },
    schema=distance_search.SCHEMA,
    reader=distance_search.Replayer,
    verifier=Distance.recheck,
    summary=wording.of_distance,
    document=_distance_document,
)
