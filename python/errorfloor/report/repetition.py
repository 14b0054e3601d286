"""The commands that repeat a spectrum's runs, and how a command names a code."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress

from ..codes import Code
from ..codes.built_in import build, built_in_length, is_built_in
from ..formats.bit_ranges import format_bits
from ..results import Spectrum
from ..results.wording import repeat_command

PLACEHOLDER = "CODE"


def repeat_commands(spectrum: Spectrum, run_file: str | None) -> Sequence[str]:
    """Return one command per run. It names a built-in code, the run file, or `PLACEHOLDER`."""
    source, flags = code_argument(spectrum.code, run_file)
    return [
        # A run that was stopped before its first trial still needs a valid count.
        repeat_command(spectrum.kind, {**run, "trials": max(run["trials"], 1), **flags}, source)
        for run in spectrum.runs
    ]


def code_argument(code: Code, run_file: str | None) -> tuple[str, dict[str, str]]:
    """Return the word that names this code in a command, and the flags that mark its bits."""
    built_in = _built_in_with_matrix_of(code)
    # A run file holds the code's bits, so only a built-in code or a matrix file needs the flags.
    if built_in is None and run_file is not None:
        is_ambiguous = run_file.startswith("-") or is_built_in(run_file)
        return os.path.join(".", run_file) if is_ambiguous else run_file, {}
    usual = built_in.marked_bits if built_in else {}
    flags = {
        keyword: format_bits(bits) or "none"
        for keyword, bits in code.marked_bits.items()
        if bits != usual.get(keyword, ())
    }
    return (built_in and code.name) or PLACEHOLDER, flags


def _built_in_with_matrix_of(code: Code) -> Code | None:
    """A name alone proves nothing, since any matrix can be given any name."""
    name = code.name or ""
    # The length is compared first, so that a misleading name cannot have a huge code built.
    if is_built_in(name) and built_in_length(name) == code.n:
        with suppress(ValueError):
            built_in = build(name)
            if built_in.with_bits(**code.marked_bits) == code:
                return built_in
    return None
