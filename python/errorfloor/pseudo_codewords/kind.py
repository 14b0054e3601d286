"""`search` as a kind of job."""

from ..channels import SEARCHABLE
from ..jobs import Job, spectra
from ..options import Option, alternatives
from ..results import Spectrum, combine, verify
from .job import SCHEMA
from .searches import replayer, search

JOB: Job[Spectrum] = Job(
    run=search,
    help="Find a code's lowest pseudo-codewords.",
    options={
        "method": Option(
            str, "fast: descents, the best of them finished. lp: the published search."
        ),
        "channel": Option(str, f"{alternatives(SEARCHABLE)}."),
    },
    schema=SCHEMA,
    reader=replayer,
    verifier=verify,
    combine=combine,
    summary=spectra.summary,
    document=spectra.document,
)
