"""``errorfloor convert``."""

import json
from typing import Annotated

import typer

from ..codes import load
from ..formats.writing import output_format
from .code_options import AsJson, Format, Lifting, Punctured, Source, Variable

Target = Annotated[
    str,
    typer.Argument(
        metavar="OUT",
        help="The file to write: .alist, .qc, .mtx, .npz, .txt or .csv, each also with .gz.",
        show_default=False,
    ),
]
TargetFormat = Annotated[
    str | None,
    typer.Option("--to", help="Overrule the extension: alist, qc, mtx, npz, dense or csv."),
]


def convert(
    source: Source,
    target: Target,
    *,
    to: TargetFormat = None,
    format: Format = None,
    lifting: Lifting = None,
    variable: Variable = None,
    punctured: Punctured = None,
    as_json: AsJson = False,
) -> None:
    """Write a code's parity-check matrix in another format."""
    written_as = output_format(target, to)
    code = load(source, format=format, lifting=lifting, variable=variable, punctured=punctured)
    code.save(target, format=written_as)
    if as_json:
        print(json.dumps({"path": target, "format": written_as, "n": code.n, "m": code.m}))
    else:
        print(f"Wrote {target} as {written_as}: {code.n} bits, {code.m} checks.")
