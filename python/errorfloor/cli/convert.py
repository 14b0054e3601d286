"""``errorfloor convert``."""

from typing import Annotated

import typer

from ..files import require_distinct
from ..formats import WRITE_EXTENSIONS, WRITE_FORMATS
from ..formats.writing import output_format
from ..options import alternatives
from .code_options import AsJson, CodeSource
from .groups import with_groups
from .output import print_json

Target = Annotated[
    str,
    typer.Argument(
        metavar="OUT",
        help=f"The file to write: {alternatives(WRITE_EXTENSIONS.values())}, each also with .gz.",
        show_default=False,
    ),
]
TargetFormat = Annotated[
    str | None,
    typer.Option("--to", help=f"Overrule the extension: {alternatives(WRITE_FORMATS)}."),
]


@with_groups
def convert(
    source: CodeSource,
    target: Target,
    *,
    to: TargetFormat = None,
    as_json: AsJson = False,
) -> None:
    """Write a code's parity-check matrix in another format."""
    written_as = output_format(target, to)
    require_distinct(target, [source.file])
    code = source.load()
    code.save(target, format=written_as)
    if as_json:
        print_json({"path": target, "format": written_as, "n": code.n, "m": code.m})
    else:
        print(f"Wrote {target} as {written_as}: {code.n} bits, {code.m} checks.")
