"""The commands that repeat a spectrum's runs."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress

from ..codes import Code, load
from ..formats.bit_ranges import format_bits
from ..spectrum import Spectrum
from ..spectrum.wording import repeat_command

PLACEHOLDER = "CODE"

_BUILT_IN = re.compile(r"tanner155|margulis([0-9]{1,18})", re.IGNORECASE)


def repeat_commands(spectrum: Spectrum, run_file: str | None) -> Sequence[str]:
    """Return one command per run. It names a built-in code, the run file, or `PLACEHOLDER`."""
    code = spectrum.code
    source = _built_in_name(code)
    punctured = format_bits(code.punctured) if code.punctured else None
    if source is None and run_file is not None:
        is_ambiguous = run_file.startswith("-") or _BUILT_IN.fullmatch(run_file)
        source, punctured = os.path.join(".", run_file) if is_ambiguous else run_file, None
    return [
        # A run that was stopped before its first trial still needs a valid count.
        repeat_command(
            spectrum.kind,
            {**run, "trials": max(run["trials"], 1), "punctured": punctured},
            source or PLACEHOLDER,
        )
        for run in spectrum.runs
    ]


def _built_in_name(code: Code) -> str | None:
    """A name alone proves nothing, since any matrix can be given any name."""
    match = _BUILT_IN.fullmatch(code.name or "")
    # The length is compared first, so that a misleading name cannot have a huge code built.
    if match and (match[1] is None or code.n == 2 * (int(match[1]) ** 3 - int(match[1]))):
        with suppress(ValueError):
            if load(match[0], punctured=code.punctured) == code:
                return match[0]
    return None
