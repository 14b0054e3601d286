"""Opens run files of every kind of job."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from .jobs.loading import load_spectrum, pooled, read_run

if TYPE_CHECKING:
    from .design import Repair
    from .enumeration import Distance, TrappingSets
    from .guarantees import Guarantee
    from .rates import Curve
    from .results import Spectrum

    Result = Spectrum | Curve | TrappingSets | Distance | Guarantee | Repair

__all__ = ["load_run", "load_spectrum"]

Path = str | os.PathLike[str]


def load_run(path: Path, *more: Path) -> Result:
    """Read a run file, finished or not, and return the results that it holds.

    Several runs of one code with different seeds are combined into one spectrum.
    """
    result: Result = pooled([read_run(each) for each in (path, *more)])
    return result
