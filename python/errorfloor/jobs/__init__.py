"""The kinds of job that keep a run file, and what each must offer the commands and the report."""

from .job import Job, Replayer, Summary
from .loading import load_spectrum, pooled, read_run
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
    "load_spectrum",
    "pooled",
    "read_run",
]
