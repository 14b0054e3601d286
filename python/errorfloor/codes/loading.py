"""A code from a built-in name or a file."""

import os
import warnings
from pathlib import Path

from ..files import is_run_file
from ..formats import MatrixNotice, MissingMatrixError
from ..formats.bit_ranges import Bits
from .built_in import BUILT_IN_NAMES, build, is_built_in
from .code import Code
from .record import code_of_run


def load(
    source: str | os.PathLike[str],
    *,
    format: str | None = None,
    lifting: int | None = None,
    variable: str | None = None,
    punctured: Bits | None = None,
    shortened: Bits | None = None,
    information: Bits | None = None,
) -> Code:
    """Load a built-in code, or a matrix file whose format is recognised by its content.

    Parameters
    ----------
    source : str or path
        A name of `errorfloor.codes.built_in_codes`, such as ``wifi-1944-5/6``, in either case, or a
        file. A run file gives the code that it was made for. An existing file goes before a
        standard of the same name. ``tanner155`` and ``margulis<p>`` always mean the built-in code;
        write ``./tanner155`` for a file of that name.
    format : str, optional
        Overrules the recognition, with one of `errorfloor.formats.READ_FORMATS`, such as
        ``alist``, ``base`` or ``triplets``. ``transposed`` or ``as-stored``, alone or as in
        ``alist:as-stored``, settles which dimension counts the checks.
    lifting : int, optional
        The block size for a base matrix or a 5G NR table.
    variable : str, optional
        The array, page, sheet or table to take from a file with several, such as ``"Hx"``,
        ``"LDPC.H"`` or ``"B(:,:,2)"``. The error for such a file lists the names.
    punctured, shortened, information : int, str or iterable, optional
        Each replaces what the file or the standard says; see `Code`. Positions count the file's
        columns from 0.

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
    >>> load("NR-BG2-10")
    <Code 'nr-bg2-10': 520 bits, 420 checks, punctured 0-19>
    """
    if not isinstance(source, str | os.PathLike):
        raise ValueError(
            f"load takes a built-in name or a path, but got {type(source).__name__}; "
            "pass a matrix to Code instead"
        )
    given = {"punctured": punctured, "shortened": shortened, "information": information}
    changed = {keyword: bits for keyword, bits in given.items() if bits is not None}
    code = build(source) if isinstance(source, str) and is_built_in(source) else None
    if code := code or (code_of_run(source) if is_run_file(source) else None):
        for option, value in {"format": format, "lifting": lifting, "variable": variable}.items():
            if value is not None:
                raise ValueError(f"{option}={value!r} is for matrix files, but {source} is not one")
        return code.with_bits(**changed) if changed else code

    from ..formats.reading import read

    try:
        stored = read(source, format=format, lifting=lifting, variable=variable)
    except MissingMatrixError as error:
        raise MissingMatrixError(f"{error}; {_advice(source)}") from None
    notices = list(stored.notices)
    if punctured is None and stored.usually_punctured:
        bits = f"0-{stored.usually_punctured - 1}"
        notices.append(
            f"5G NR does not transmit the first two block columns, but the file does not say so "
            f"and no bit was punctured; add punctured='{bits}' (--punctured {bits}) to follow it"
        )
    code = Code(stored.matrix, **{**stored.marked_bits, **changed}, name=Path(source).name)
    for notice in notices:
        warnings.warn(f"{os.fspath(source)}: {notice}", MatrixNotice, stacklevel=2)
    return code


def _advice(source: str | os.PathLike[str]) -> str:
    from .suggestions import suggestion

    name = os.fsdecode(source)
    if is_built_in(name):
        return f"for the built-in code, give the string {name!r} and not a path"
    if question := suggestion(name):
        return f"{question} `errorfloor codes` lists the built-in codes"
    return f"`errorfloor codes` lists the built-in codes: {BUILT_IN_NAMES}"
