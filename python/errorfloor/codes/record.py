"""A code as JSON values, the way the first line of a run file holds it."""

from __future__ import annotations

import json
import os
from itertools import chain, pairwise
from typing import Any

import numpy as np
from scipy import sparse

from ..formats import MatrixFileError
from ..records import RUN_FORMAT, known_header, with_known_keys
from .code import Code


def code_to_record(code: Code) -> dict[str, Any]:
    matrix = code.H
    bits = matrix.indices.tolist()
    return {
        "name": code.name,
        "n": code.n,
        "punctured": list(code.punctured),
        "checks": [bits[start:end] for start, end in pairwise(matrix.indptr.tolist())],
    }


def code_from_record(record: dict[str, Any]) -> Code:
    checks = with_known_keys(record, ("name", "n", "punctured", "checks"))["checks"]
    bits = np.array(list(chain.from_iterable(checks)), np.int64)
    rows = np.repeat(np.arange(len(checks)), [len(check) for check in checks])
    matrix = sparse.coo_array((np.ones(len(bits)), (rows, bits)), (len(checks), record["n"]))
    name = None if record["name"] is None else str(record["name"])
    return Code(matrix, punctured=record["punctured"], name=name)


def is_run_file(path: str | os.PathLike[str]) -> bool:
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        start = file.readline(256)
    return b"{" in start[:4] and f'"{RUN_FORMAT}"'.encode() in start


def code_of_run(path: str | os.PathLike[str]) -> Code:
    with open(path, "rb") as file:
        try:
            return code_from_record(known_header(json.loads(file.readline()))["code"])
        except (ValueError, TypeError, LookupError, OverflowError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            message = f"{os.fspath(path)}: cannot read line 1 of this run file: {cause}"
            raise MatrixFileError(message) from None
