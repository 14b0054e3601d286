"""Opens run files of every kind of job."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from .jobs.loading import load_spectrum, pooled, read_run

if TYPE_CHECKING:
    from .rates import Curve
    from .results import Spectrum

__all__ = ["load_run", "load_spectrum"]

Path = str | os.PathLike[str]


def load_run(path: Path, *more: Path) -> Spectrum | Curve:
    """Read a run file, finished or not, and return the results that it holds.

    Several runs of one code with different seeds are combined into one spectrum.
    """
    result: Spectrum | Curve = pooled([read_run(each) for each in (path, *more)])
    return result
