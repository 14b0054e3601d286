"""`instantons` as a kind of job."""

from ..codes.information import ERRORS_IN_OPTION
from ..jobs import Job, spectra
from ..options import Option, alternatives
from ..results import Spectrum, combine, verify
from .job import CHANNELS, SCHEMA
from .search import find_instantons, replayer

JOB: Job[Spectrum] = Job(
    run=find_instantons,
    help="Find the weakest noise at which an iterative decoder fails.",
    options={
        "ebn0_db": Option(
            float, "The SNR. Sum-product needs it, as do --offset, --clip and --step."
        ),
        "errors_in": ERRORS_IN_OPTION,
        "method": Option(
            str,
            "gradient, the default; evolution; amoeba, the published search; or hybrid, the "
            "amoeba from LP instantons.",
        ),
        "fragile": Option(
            bool, "Also accept noise that fails although slightly longer noise does not."
        ),
        "channel": Option(str, f"Only {alternatives(CHANNELS)}."),
        "trials": Option(
            int,
            "Stop after this many trials; without --seconds, 16 to 3,000 by their cost.",
            panel="When to stop",
        ),
    },
    default_decoder="min-sum",
    schema=SCHEMA,
    reader=replayer,
    verifier=verify,
    combine=combine,
    summary=spectra.summary,
    document=spectra.document,
)
