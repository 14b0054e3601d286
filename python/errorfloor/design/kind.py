"""`repair` as a kind of job."""

from typing import Any

from ..codes.information import ERRORS_IN_OPTION
from ..enumeration.kinds import code_facts
from ..jobs import Job
from ..options import Option
from . import repairing, wording
from .result import Repair


def _document(found: Repair, quickly: bool) -> dict[str, Any]:
    checks = {"before": found.before, "after": found.after}
    return {
        **code_facts(found.original),
        **{name: value for name, value in found.settings.items() if name != "frozen"},
        "is_better": found.is_better,
        "changes": [change._asdict() for change in found.changes],
        **{name: check and check.to_record() for name, check in checks.items()},
        "waterfall_loss_db": found.waterfall_loss_db,
        "notes": found.notes,
    }


JOB = Job(
    run=repairing.repair,
    help="Change shifts or edges so that the error floor lies lower.",
    options={
        "ebn0_db": Option(
            float, "The point at which the floor matters, in dB. A decoder needs it."
        ),
        "errors_in": ERRORS_IN_OPTION,
        "frozen": Option(
            str,
            "What stays, in place of the parity columns: block columns such as 18-23, single "
            "blocks as ROW:COLUMN, or none.",
            metavar="BLOCKS",
        ),
        "seconds": Option(float, "The time for all of it, checks included.", panel="When to stop"),
        "seed": Option(int, "For all random choices. The clock matters too.", panel="Running"),
        "out": Option(
            str, "Write the code here, as .alist, .qc, .mtx, .npz, .txt or .csv.", "FILE", "Running"
        ),
        "run_file": Option(
            str, "Keep a run file. The same command again resumes or extends it.", "FILE", "Running"
        ),
    },
    writes_code=True,
    schema=repairing.SCHEMA,
    reader=Repair,
    verifier=Repair.recheck,
    summary=wording.of_repair,
    document=_document,
)
