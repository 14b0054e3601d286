"""Writing a file so that nothing is lost. Every path may start with ``~``."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from .records import SNIFFED_BYTES, begins_as_run


def replace_file(destination: str | os.PathLike[str], data: bytes) -> None:
    """Write the file whole, or leave an existing one as it was."""
    path = Path(os.path.expanduser(destination))
    if path.exists() and not path.is_file():  # A pipe or device must not be replaced.
        path.write_bytes(data)
        return
    require_distinct(destination, [])
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".errorfloor-{secrets.token_hex(8)}")
    try:
        draft.write_bytes(data)
        if target.exists():
            target.open("ab").close()  # Renaming would get past a read-only file's protection.
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise type(error)(error.errno, error.strerror, os.fspath(destination)) from None
    finally:
        draft.unlink(missing_ok=True)


def require_distinct(
    destination: str | os.PathLike[str], sources: Iterable[str | os.PathLike[str] | None]
) -> None:
    """Refuse to write over any run file, or over a file of this job under any of its spellings.

    A source need not exist yet.
    """
    name = os.fspath(destination)
    if any(source is not None and _are_one_file(source, destination) for source in sources):
        raise ValueError(
            f"{name} is also an input or the run file, and would be lost; choose a new name"
        )
    if is_run_file(destination):
        raise ValueError(f"{name} is a run file, and would be lost; choose a new name")


def names_run_file(path: str | os.PathLike[str]) -> bool:
    """Tell a run file by its name, where a matrix file might be meant as well."""
    return Path(path).suffix.lower() == ".jsonl"


def is_run_file(path: str | os.PathLike[str]) -> bool:
    path = os.path.expanduser(path)
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return begins_as_run(file.read(SNIFFED_BYTES))


def _are_one_file(*paths: str | os.PathLike[str]) -> bool:
    first, second = (os.path.realpath(os.path.expanduser(path)) for path in paths)
    if os.path.exists(first) and os.path.exists(second):
        # A terminal or a pipe may serve as both input and output.
        return os.path.isfile(first) and os.path.samefile(first, second)
    return first == second
