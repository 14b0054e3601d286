"""`simulate` as a kind of job."""

from collections.abc import Callable
from typing import Any

from ..channels import SIMULABLE
from ..codes.information import ERRORS_IN_OPTION
from ..decoders import decoder_to_record
from ..jobs import Job, Summary
from ..jobs.loading import load_spectrum
from ..options import Option, alternatives
from ..point_lists import parse_points
from .curve import Curve
from .schema import SCHEMA
from .simulation import simulate
from .state import replayer
from .ties import TIES_OPTION
from .wording import explanation, headline, point_in_words

_LIMITS = "When to stop at each point"


def _points(text: str) -> Option:
    return Option(str, text, metavar="POINTS", panel="The points: give one", parse=parse_points)


def _summary(curve: Curve, quickly: bool) -> Summary:
    return Summary(headline(curve), curve.table(), explanation(curve))


def _narration(keywords: dict[str, Any], tell: Callable[[str], None]) -> dict[str, Any]:
    """A point of the method auto may take a minute, so each is told as soon as it ends."""
    if keywords["method"] != "auto" or keywords["progress"] is False:
        return {}
    return {"on_point": lambda point: tell(point_in_words(point))}


def _document(curve: Curve, quickly: bool) -> dict[str, Any]:
    code = {"name": curve.code.name, "n": curve.code.n, "rate": curve.code.rate}
    job = {"channel": curve.channel, "method": curve.method, "seed": curve.seed}
    job |= {"errors_in": curve.errors_in, "ties": curve.ties}
    columns = {name: getattr(curve, name).tolist() for name in ("fer", "low", "high")}
    return code | decoder_to_record(curve.decoder) | job | columns | {"points": curve.rows()}


JOB = Job(
    run=simulate,
    help="Estimate a decoder's frame and bit error rates.",
    options={
        "ebn0_db": _points("Eb/N0 in dB, as 2,3,4 or first:last:step."),
        "esn0_db": _points("Es/N0 in dB."),
        "crossover": _points("The BSC's probability of a flip."),
        "channel": Option(str, f"{alternatives(SIMULABLE)}; bsc by default for --crossover."),
        "method": Option(
            str,
            "auto counts where it can, estimates lower rates, and finds their causes. "
            "monte-carlo only counts. importance samples near the instantons of one search.",
        ),
        "errors_in": ERRORS_IN_OPTION,
        "ties": TIES_OPTION,
        "spectrum": Option(
            str,
            "A run of search or instantons, to guide and compare with.",
            metavar="RUN",
            parse=lambda flag, path: load_spectrum(path),
        ),
        "errors": Option(
            int,
            "Frame errors, or as many effective samples. Without any limit, 100 for monte-carlo, "
            "400 for importance and 80 for auto.",
            panel=_LIMITS,
        ),
        "frames": Option(
            int, "Frames. Without any limit ten million, except for auto.", panel=_LIMITS
        ),
        "seconds": Option(float, "Seconds; for auto, 60 by default.", panel=_LIMITS),
    },
    narration=_narration,
    default_decoder="lp",
    schema=SCHEMA,
    reader=replayer,
    summary=_summary,
    document=_document,
)
