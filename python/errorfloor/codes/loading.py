"""A code from a built-in name or a file."""

import os
import re
import warnings
from pathlib import Path

from ..formats import MatrixNotice, MissingMatrixError
from ..formats.bit_ranges import Bits
from .cayley import margulis
from .circulant import tanner155
from .code import Code
from .record import code_of_run, is_run_file

BUILT_IN_NAMES = "tanner155, margulis7, margulis11, or margulis<p> for another odd prime"


def load(
    source: str | os.PathLike[str],
    *,
    format: str | None = None,
    lifting: int | None = None,
    variable: str | None = None,
    punctured: Bits | None = None,
) -> Code:
    """Load a built-in code, or a matrix file whose format is recognised by its content.

    Parameters
    ----------
    source : str or path
        ``tanner155``, ``margulis<p>`` for an odd prime p, or a file. A string that is a built-in
        name always means the built-in code; write ``./tanner155`` for a file of that name.
        A run file gives the code that it was made for.
    format : str, optional
        Overrules the recognition: ``alist``, ``qc``, ``base``, ``nr``, ``dense``, ``mtx``,
        ``npz``, ``npy``, ``mat``, ``octave`` or ``pchk``. ``transposed`` or ``as-stored``, alone
        or as in ``alist:as-stored``, settles which dimension counts the checks.
    lifting : int, optional
        The block size for a base matrix or a 5G NR table.
    variable : str, optional
        The array to take from a file with several, such as ``"Hx"`` or ``"LDPC.H"``.
    punctured : int, str or iterable, optional
        Replaces the file's puncturing; see `Code`.

    Raises
    ------
    ValueError
        If the file is missing, damaged, not binary, beyond the limits, or needs an option.

    Warns
    -----
    MatrixNotice
        For each assumption made about the file.

    Examples
    --------
    >>> load("tanner155", punctured="0-4")
    <Code 'tanner155': 155 bits, 93 checks, punctured 0-4>
    """
    if not isinstance(source, str | os.PathLike):
        raise ValueError(
            f"load takes a built-in name or a path, but got {type(source).__name__}; "
            "pass a matrix to Code instead"
        )
    code = _built_in(source) if isinstance(source, str) else None
    if code := code or (code_of_run(source) if is_run_file(source) else None):
        for option, value in {"format": format, "lifting": lifting, "variable": variable}.items():
            if value is not None:
                raise ValueError(f"{option}={value!r} is for matrix files, but {source} is not one")
        return code if punctured is None else code.with_punctured(punctured)

    from ..formats.reading import read

    try:
        stored = read(source, format=format, lifting=lifting, variable=variable)
    except MissingMatrixError as error:
        raise MissingMatrixError(f"{error}; built-in codes are {BUILT_IN_NAMES}") from None
    notices = list(stored.notices)
    if punctured is None and stored.usually_punctured:
        bits = f"0-{stored.usually_punctured - 1}"
        notices.append(
            f"5G NR does not transmit the first two block columns, but the file does not say so "
            f"and no bit was punctured; add punctured='{bits}' (--punctured {bits}) to follow it"
        )
    chosen = stored.punctured if punctured is None else punctured
    code = Code(stored.matrix, punctured=chosen, name=Path(source).name)
    for notice in notices:
        warnings.warn(f"{os.fspath(source)}: {notice}", MatrixNotice, stacklevel=2)
    return code


def _built_in(name: str) -> Code | None:
    if name.lower() == "tanner155":
        return tanner155()
    match = re.fullmatch(r"margulis([0-9]{1,18})", name.lower())
    return margulis(int(match[1])) if match else None
