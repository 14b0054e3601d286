"""`guaranteed-errors` as a kind of job."""

from typing import Any

from ..codes.information import ERRORS_IN_OPTION
from ..enumeration.kinds import code_facts
from ..jobs import Job
from ..options import Option
from . import guarantee_search, wording
from .guarantee import Guarantee


def _document(found: Guarantee, quickly: bool) -> dict[str, Any]:
    bracket = {"low": found.low, "high": found.high, "is_proved": found.is_proved}
    bits = None if found.bits is None else found.bits.tolist()
    return code_facts(found.code) | found.settings | bracket | {"bits": bits}


JOB = Job(
    run=guarantee_search.guaranteed_errors,
    help="Find how many flipped bits a decoder always corrects.",
    options={
        "crossover": Option(float, "The probability of a flip, which sets the LLRs; else ±1."),
        "errors_in": ERRORS_IN_OPTION,
    },
    default_decoder="min-sum",
    schema=guarantee_search.SCHEMA,
    reader=Guarantee,
    verifier=Guarantee.recheck,
    summary=wording.of_guarantee,
    document=_document,
)
