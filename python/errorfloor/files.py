"""Writing a file so that a failure loses nothing."""

import os
import secrets
import shutil
from pathlib import Path


def replace_file(destination: str | os.PathLike[str], data: bytes) -> None:
    """Write the file whole, or leave an existing one as it was."""
    path = Path(os.path.expanduser(destination))
    if path.exists() and not path.is_file():  # A pipe or device must not be replaced.
        path.write_bytes(data)
        return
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


def require_distinct(destination: str, sources: list[str]) -> None:
    """Refuse to write over a file that is being read."""
    for source in filter(os.path.exists, sources):
        if os.path.exists(destination) and os.path.samefile(source, destination):
            raise ValueError(
                f"{destination} is also an input, and would be lost; choose a new name"
            )
