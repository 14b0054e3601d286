"""Keeps the import paths of release 0.1.0 working, for programs and for the pickles that name them.

Nothing in the package imports through these paths. Whoever moves or renames a released name adds
it here, and `tests/released` checks that none is lost.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PREFIX = "errorfloor."


def _went_to(old_folder: str, new_folder: str, modules: str) -> dict[str, list[str]]:
    return {f"{old_folder}.{name}": [f"{new_folder}.{name}"] for name in modules.split()}


# Each old module, and the modules that hold its contents now.
_HOMES = {
    **_went_to("formats", "formats.text", "alist alist_lists base_matrix dense headerless qc"),
    **_went_to("formats", "formats.text", "llr_frames matrix_market nr_table plain_text table"),
    **_went_to("formats", "formats.arrays", "matlab matlab5 matlab_hdf5 numpy_files octave pchk"),
    **_went_to("formats", "formats.arrays", "scipy_sparse variables"),
    "formats.text": ["formats.text.numbers"],
    "formats.triplets": ["formats.text.triplets"],
    **_went_to("codes", "codes.constructions", "cayley circulant cyclic ensembles finite_field"),
    **_went_to("codes", "codes.constructions", "hamming_code parameters"),
    **_went_to("spectrum", "results", "certificates export instanton pseudo_codeword spectrum"),
    **_went_to("spectrum", "results", "verification wording"),
    **_went_to("spectrum", "trials", "job limits"),
    "codes.record": ["files"],
    "spectrum.automorphisms": ["codes.symmetry.automorphisms"],
    "spectrum.bounds": ["bounds.lower"],
    "spectrum.fractional": ["bounds.fractional"],
    "spectrum.search_job": ["pseudo_codewords.job"],
    "spectrum.searches": ["pseudo_codewords.searches"],
    "spectrum.symmetry": ["codes.symmetry.group"],
    "spectrum.tally": ["trials.search_state", "trials.records"],
    "spectrum.trial_loop": ["trials.loop"],
    **_went_to("rates", "rates.importance", "adaptation blas doubts guide_search guides mixture"),
    **_went_to("rates", "rates.importance", "half_spaces orbit pilot weighing"),
    "instantons.subject": ["instantons.decoder_under_test"],
    "rates.axis": ["channels.axis"],
    "rates.channels": ["channels.noise", "channels.awgn", "channels.bsc"],
    "rates.counting": ["rates.counting.count"],
    "rates.ledger": ["rates.state"],
    "rates.splitting": ["rates.importance.cross_check"],
    **{f"cli.{name}": ["cli.jobs"] for name in ("instantons", "search", "simulate")},
    "cli.spectrum_output": ["jobs.spectra"],
    "plots": ["report"],
    "plots.repetition": ["report.repetition"],
    "plots.report": ["report.page"],
}

# The present name of what has been renamed, by its old module and name.
_RENAMED = {
    "instantons.subject.Subject": "DecoderUnderTest",
    "rates.ledger.Account": "PointState",
    "rates.ledger.Ledger": "SimulationState",
    "spectrum.tally.Tally": "SearchState",
    "rates.channels.Awgn": "GaussianNoise",
    "rates.channels.Bsc": "FlipNoise",
    "rates.channels.Channel": "TiltableNoise",
}


def moved_names(module: str) -> Callable[[str], Any]:
    """Return a `__getattr__` for a module that has lost released names or submodules."""
    return partial(_look_up, module.removeprefix(_PREFIX))


def _look_up(module: str, name: str) -> Any:
    if f"{module}.{name}" in _HOMES:
        return import_module(f"{_PREFIX}{module}.{name}")
    present_name = _RENAMED.get(f"{module}.{name}", name)
    for home in () if name.startswith("__") else _HOMES.get(module, ()):
        with suppress(AttributeError):
            return getattr(import_module(_PREFIX + home), present_name)
    raise AttributeError(f"module {_PREFIX + module!r} has no attribute {name!r}")


class _OldPaths:
    """Makes a stand-in for an old module when, and only when, a program imports it."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_old = name.startswith(_PREFIX) and name.removeprefix(_PREFIX) in _HOMES
        return ModuleSpec(name, self) if is_old else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave that to Python."""

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(_PREFIX)
        names = [name for home in _HOMES[old] for name in vars(import_module(_PREFIX + home))]
        names += [path.rpartition(".")[2] for path in _RENAMED if path.rpartition(".")[0] == old]
        public = [name for name in names if not name.startswith("_")]
        vars(module).update(__getattr__=moved_names(old), __all__=public)


def keep_old_paths() -> None:
    """Let the old modules be imported. The finder goes last, so a module that exists wins."""
    sys.meta_path.append(_OldPaths())
