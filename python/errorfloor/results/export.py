"""A spectrum for other tools."""

from __future__ import annotations

import io
import os
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..files import replace_file
from .instanton import Instanton
from .pseudo_codeword import PseudoCodeword


def write_trials(
    path: str | os.PathLike[str],
    weights: NDArray[np.float64],
    exact: NDArray[np.bool_],
    steps: NDArray[np.int32],
) -> None:
    rows = enumerate(zip(weights.tolist(), exact.tolist(), steps.tolist(), strict=True))
    lines = [f"{trial},{weight!r},{flag:d},{count}\n" for trial, (weight, flag, count) in rows]
    replace_file(path, "".join(["trial,weight,exact,steps\n", *lines]).encode())


def write_vectors(path: str | os.PathLike[str], length: int, results: Sequence[Instanton]) -> None:
    arrays: dict[str, Any] = {
        "weights": np.array([result.weight for result in results]),
        "trials": np.array([result.trial for result in results], np.int64),
        "is_end_point": np.array([result.is_end_point for result in results], bool),
        "instantons": np.reshape([result.instanton for result in results], (-1, length)),
    }
    if vectors := [result.vector for result in results if isinstance(result, PseudoCodeword)]:
        arrays["vectors"] = np.array(vectors)
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)
    replace_file(path, buffer.getvalue())
