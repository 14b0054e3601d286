"""Find where an LDPC code fails: pseudo-codewords, instantons and error floors."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from . import _moved, codes
from ._core import SolverError, active_simd, available_simd
from ._version import __version__ as __version__
from .codes import Code, MatrixFileError, MatrixNotice, load

if TYPE_CHECKING:
    from .analysis import analyse
    from .bounds import LowerBounds, lower_bounds
    from .codes.symmetry import Symmetry
    from .decoders import BeliefLP, Decoder, LPDecoder, MinSum, MLDecoder, SumProduct
    from .design import Repair, repair
    from .enumeration import (
        Distance,
        TrappingSet,
        TrappingSets,
        minimum_distance,
        stopping_distance,
        trapping_sets,
    )
    from .findings import Study
    from .guarantees import Guarantee, guaranteed_errors
    from .instantons import find_instantons
    from .pseudo_codewords import refine, search
    from .rates import Curve, simulate
    from .results import Family, Instanton, PseudoCodeword, Spectrum, combine, pseudo_weight, verify
    from .runs import Interrupted, RunFileError, WorkersLostError
    from .stored_runs import load_run

_moved.keep_old_paths()

__all__ = [
    "BeliefLP",
    "Code",
    "Curve",
    "Decoder",
    "Distance",
    "Family",
    "Guarantee",
    "Instanton",
    "Interrupted",
    "LPDecoder",
    "LowerBounds",
    "MLDecoder",
    "MatrixFileError",
    "MatrixNotice",
    "MinSum",
    "PseudoCodeword",
    "Repair",
    "RunFileError",
    "SolverError",
    "Spectrum",
    "Study",
    "SumProduct",
    "Symmetry",
    "TrappingSet",
    "TrappingSets",
    "WorkersLostError",
    "active_simd",
    "analyse",
    "available_simd",
    "codes",
    "combine",
    "find_instantons",
    "guaranteed_errors",
    "load",
    "load_run",
    "lower_bounds",
    "minimum_distance",
    "pseudo_weight",
    "refine",
    "repair",
    "search",
    "simulate",
    "stopping_distance",
    "trapping_sets",
    "verify",
]

# The names above are looked up in these on first use, which keeps `import errorfloor` quick.
_HOMES = (
    "decoders",
    "runs",
    "codes.symmetry",
    "results",
    "pseudo_codewords",
    "stored_runs",
    "enumeration",
    "instantons",
    "guarantees",
    "bounds",
    "rates",
    "design",
    "findings",
    "analysis",
)


def __getattr__(name: str) -> Any:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := import_module(f".{home}", __name__), name):
            return globals().setdefault(name, getattr(module, name))
    if name.isidentifier() and not name.startswith("_") and find_spec(f"{__name__}.{name}"):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
