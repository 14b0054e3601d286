"""The one mechanism behind every long job: tasks on workers, seeds, progress and run files."""

from .header import Header, Record
from .interrupted import Interrupted
from .journal import Journal
from .progress import Progress
from .run_file import RunFileError, RunReader
from .runner import Runner, Task

__all__ = [
    "Header",
    "Interrupted",
    "Journal",
    "Progress",
    "Record",
    "RunFileError",
    "RunReader",
    "Runner",
    "Task",
]
