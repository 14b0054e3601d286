"""The arguments by which every command names its code, and the choice of JSON output."""

from typing import Annotated

import typer

from ..codes.built_in import BUILT_IN_NAMES

_PANEL = "Reading the code"

Source = Annotated[
    str,
    typer.Argument(
        metavar="CODE",
        help=f"A matrix file, or a built-in code: {BUILT_IN_NAMES}. 'errorfloor codes' lists them.",
        show_default=False,
    ),
]
Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        help="Overrule the recognised format: alist, qc, base, nr, dense, mtx, npz, npy, mat, "
        "octave or pchk. 'transposed' and 'as-stored' settle which dimension counts the checks.",
        rich_help_panel=_PANEL,
    ),
]
Lifting = Annotated[
    int | None,
    typer.Option(
        "--lifting", help="Block size for a base matrix or a 5G NR table.", rich_help_panel=_PANEL
    ),
]
Variable = Annotated[
    str | None,
    typer.Option(
        "--variable",
        help="The array to take from a MATLAB, Octave or NumPy file with several.",
        rich_help_panel=_PANEL,
    ),
]
Punctured = Annotated[
    str | None,
    typer.Option(
        "--punctured",
        help="Bits that are not transmitted, counted from 0, such as 0-19,25 or none. "
        "Replaces the file's or the standard's.",
        rich_help_panel=_PANEL,
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object instead of text.")]
