"""Find where an LDPC code fails: pseudo-codewords, instantons and error floors."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import codes
from ._core import SolverError, active_simd, available_simd
from .codes import Code, MatrixFileError, MatrixNotice, load

if TYPE_CHECKING:
    from .decoders import BeliefLP, Decoder, LPDecoder, MinSum, SumProduct
    from .instantons import find_instantons
    from .rates import Curve, simulate
    from .runs import Interrupted, RunFileError
    from .spectrum import (
        Family,
        Instanton,
        LowerBounds,
        PseudoCodeword,
        Spectrum,
        Symmetry,
        combine,
        lower_bounds,
        pseudo_weight,
        refine,
        search,
        verify,
    )
    from .stored_runs import load_run

__version__ = "0.2.0"

__all__ = [
    "BeliefLP",
    "Code",
    "Curve",
    "Decoder",
    "Family",
    "Instanton",
    "Interrupted",
    "LPDecoder",
    "LowerBounds",
    "MatrixFileError",
    "MatrixNotice",
    "MinSum",
    "PseudoCodeword",
    "RunFileError",
    "SolverError",
    "Spectrum",
    "SumProduct",
    "Symmetry",
    "active_simd",
    "available_simd",
    "codes",
    "combine",
    "find_instantons",
    "load",
    "load_run",
    "lower_bounds",
    "pseudo_weight",
    "refine",
    "search",
    "simulate",
    "verify",
]

# The names above are looked up in these on first use, which keeps `import errorfloor` quick.
_HOMES = ("decoders", "runs", "spectrum", "stored_runs", "instantons", "rates")


def __getattr__(name: str) -> Any:
    if name in (*_HOMES, "plots"):
        return import_module(f".{name}", __name__)
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := import_module(f".{home}", __name__), name):
            return globals().setdefault(name, getattr(module, name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
