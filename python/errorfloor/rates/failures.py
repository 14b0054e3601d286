"""Failing frames as files of test vectors."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ..files import replace_file
from .point import Point


def save_failures(path: str | os.PathLike[str], axis: str, points: Iterable[Point]) -> None:
    frames = {point.value: each for point in points if len(each := point.failing_frames)}
    if not frames:
        raise ValueError(
            "the curve holds no failing frame: they are kept by method='auto' (--method auto), on "
            "the channels awgn and bsc"
        )
    data = io.BytesIO()
    if Path(path).suffix.lower() == ".npy":
        np.save(data, np.concatenate(list(frames.values())))
    else:
        for value, llrs in frames.items():
            np.savetxt(data, llrs, "%.10g", ",", header=f"{axis} {value:g}")
    replace_file(path, data.getvalue())
