"""A code as JSON values, the way the first line of a run file holds it."""

from __future__ import annotations

import os
from contextlib import closing
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse

from .._moved import moved_names
from ..formats import MatrixFileError
from ..formats.run_lines import RunFileError, RunLines
from ..formats.stored import BIT_KEYWORDS
from ..records import with_known_keys
from .code import Code


def code_to_record(code: Code) -> dict[str, Any]:
    matrix = code.H
    bits = matrix.indices.tolist()
    return {
        "name": code.name,
        "n": code.n,
        "punctured": [],
        **{keyword: list(marked) for keyword, marked in code.marked_bits.items() if marked},
        "checks": [bits[start:end] for start, end in pairwise(matrix.indptr.tolist())],
    }


def code_from_record(record: dict[str, Any]) -> Code:
    checks = with_known_keys(record, ("name", "n", "checks", *BIT_KEYWORDS))["checks"]
    bits = np.array(list(chain.from_iterable(checks)), np.int64)
    rows = np.repeat(np.arange(len(checks)), [len(check) for check in checks])
    matrix = sparse.coo_array((np.ones(len(bits)), (rows, bits)), (len(checks), record["n"]))
    name = None if record["name"] is None else str(record["name"])
    optional = {keyword: record.get(keyword) for keyword in ("shortened", "information")}
    return Code(matrix, punctured=record["punctured"], **optional, name=name)


def code_of_run(path: str | os.PathLike[str]) -> Code:
    try:
        with closing(RunLines(path)) as lines, lines.blaming_the_line():
            if lines.first_record is None:
                raise ValueError("the header ends early")
            return code_from_record(lines.first_record["code"])
    except RunFileError as error:
        raise MatrixFileError(str(error)) from None


if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
