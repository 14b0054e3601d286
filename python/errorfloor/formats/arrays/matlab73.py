"""MAT-files of version 7.3, which are HDF5 files.

The HDF5 library can crash or hang on a damaged file, so a child process does the reading. It runs
the script `matlab_hdf5`.
"""

import importlib.util
import io
import json
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..binary_matrix import from_compressed
from ..limits import MAX_UNPACKED_BYTES
from .unreadable import COMPLEX, object_variable, text_variable, unreadable
from .variables import Variable

SAVE_AGAIN = "save it again with save('H.mat', 'H', '-v7')"
# A generous bound, which is there only to end a child that hangs.
_MOST_SECONDS = 60


def parse_version73(data: bytes) -> dict[str, Variable]:
    """List the variables, under the names that they would have in a file of version 5."""
    output = _run_child(data)
    stream, arrays = io.BytesIO(output), []
    while stream.tell() < len(output):
        arrays.append(np.load(stream, allow_pickle=False))
    listing, *contents = arrays
    return {
        entry["name"]: variable
        for entry in json.loads(listing.tobytes())
        if (variable := _variable(entry, [contents[index] for index in entry.get("arrays", ())]))
    }


def _run_child(data: bytes) -> bytes:
    if importlib.util.find_spec("h5py") is None:
        raise ValueError(f"a MATLAB v7.3 file needs h5py: pip install h5py, or {SAVE_AGAIN}")
    if not sys.executable:  # An embedded interpreter may not know a program to start.
        raise _cannot_start(f"sys.executable is {sys.executable!r}")
    script = Path(__file__).with_name("matlab_hdf5.py")
    command = [sys.executable, str(script), str(MAX_UNPACKED_BYTES)]
    try:
        child = subprocess.run(
            command, input=data, capture_output=True, timeout=_MOST_SECONDS, check=False
        )
    except subprocess.TimeoutExpired as error:
        raise ValueError(f"h5py did not finish reading the file; {SAVE_AGAIN}") from error
    except OSError as error:
        raise _cannot_start(f"sys.executable is {sys.executable!r}: {error.strerror}") from error
    if child.returncode:
        cause = child.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise ValueError(f"the MATLAB v7.3 file cannot be read ({cause or 'it is damaged'})")
    if not child.stdout.startswith(np.lib.format.MAGIC_PREFIX):
        raise _cannot_start(f"sys.executable is {sys.executable!r}, which did not run our script")
    return child.stdout


def _cannot_start(cause: str) -> ValueError:
    return ValueError(
        f"a MATLAB v7.3 file is read by a second Python process, which cannot start ({cause}); "
        f"set sys.executable to a Python that has h5py, or {SAVE_AGAIN}"
    )


def _variable(entry: dict[str, Any], arrays: list[NDArray[Any]]) -> Variable | None:
    shape = tuple(entry.get("shape", ()))
    match entry["kind"]:
        case "dense":
            return Variable(shape, lambda: arrays[0])
        case "sparse":
            pointers, rows, values = arrays
            return Variable(shape, partial(from_compressed, shape, pointers, rows, values, axis=1))
        case "complex":
            return unreadable(COMPLEX, shape)
        case "text":
            return text_variable(shape, arrays[0])
        case "object":
            return object_variable(entry["class"])
        case _:
            return unreadable(f"it cannot be read ({entry['cause']})")
