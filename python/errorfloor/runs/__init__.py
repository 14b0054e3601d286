"""The one mechanism behind every long job: tasks on workers, seeds, progress and run files."""

from ..records import Record
from .header import Header
from .interrupted import CUT_SHORT, Interrupted, WorkersLostError, with_partial
from .journal import Journal
from .progress import Progress
from .run_file import RunFileError, RunReader
from .runner import Runner, Task
from .schema import Schema

__all__ = [
    "CUT_SHORT",
    "Header",
    "Interrupted",
    "Journal",
    "Progress",
    "Record",
    "RunFileError",
    "RunReader",
    "Runner",
    "Schema",
    "Task",
    "WorkersLostError",
    "with_partial",
]
