"""The kinds of job that keep a run file, and what each must offer the commands and the report.

Every command starts by importing this, so `loading` and `spectra`, which need the results and the
run files, are left to those who use them.
"""

from .job import Job, Replayer, Summary
from .presentation import Figure, Part, Picture, ReportContext
from .table import JOB_KINDS, JobKind

__all__ = [
    "JOB_KINDS",
    "Figure",
    "Job",
    "JobKind",
    "Part",
    "Picture",
    "Replayer",
    "ReportContext",
    "Summary",
]
