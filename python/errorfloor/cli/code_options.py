"""The arguments by which every command names its code, and the choice of JSON output."""

from dataclasses import dataclass, fields
from typing import Annotated

import typer

from ..codes import Code, load
from ..codes.built_in import BUILT_IN_NAMES, is_built_in
from ..formats import READ_FORMATS
from ..options import alternatives
from .groups import Group
from .whole_numbers import whole_option

_PANEL = "Reading the code"

Source = Annotated[
    str,
    typer.Argument(
        metavar="CODE",
        help=f"A matrix file, a run file, or a built-in code: {BUILT_IN_NAMES}. "
        "'errorfloor codes' lists them.",
        show_default=False,
    ),
]
Sources = Annotated[
    list[str],
    typer.Argument(
        metavar="CODE...",
        help="Matrix files, run files or built-in codes, which 'errorfloor codes' lists. The "
        "flags for reading a code apply to each.",
        show_default=False,
    ),
]
Format = Annotated[
    str | None,
    typer.Option(
        "--format",
        help=f"Overrule the recognised format: {alternatives(READ_FORMATS)}. "
        "'transposed' and 'as-stored' settle which dimension counts the checks.",
        rich_help_panel=_PANEL,
    ),
]
Lifting = Annotated[
    int | None,
    whole_option(
        "--lifting", help="Block size for a base matrix or a 5G NR table.", rich_help_panel=_PANEL
    ),
]
Variable = Annotated[
    str | None,
    typer.Option(
        "--variable",
        help="The array, page, sheet or table to take from a file with several.",
        rich_help_panel=_PANEL,
    ),
]
Punctured = Annotated[
    str | None,
    typer.Option(
        "--punctured",
        help="Bits that are not transmitted, counted from 0, such as 0-19,25 or none, or a "
        "pattern of block columns such as zeros:1,1,0. Replaces the file's or the standard's.",
        rich_help_panel=_PANEL,
    ),
]
Shortened = Annotated[
    str | None,
    typer.Option(
        "--shortened",
        help="Bits that are known to be 0, and so not transmitted. Written as for --punctured.",
        rich_help_panel=_PANEL,
    ),
]
Information = Annotated[
    str | None,
    typer.Option(
        "--information",
        help="The bits that carry data, which the built-in standards know. Written as for "
        "--punctured.",
        rich_help_panel=_PANEL,
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object instead of text.")]


@dataclass(frozen=True, kw_only=True)
class _Reading:
    format: Format = None
    lifting: Lifting = None
    variable: Variable = None
    punctured: Punctured = None
    shortened: Shortened = None
    information: Information = None

    def _load(self, source: str) -> Code:
        return load(source, **{each.name: getattr(self, each.name) for each in fields(_Reading)})


@dataclass(frozen=True)
class _CodeFlags(_Reading):
    source: Source

    @property
    def file(self) -> str | None:
        """The file that the code is read from, unless it is built in."""
        return None if is_built_in(self.source) else self.source

    def load(self) -> Code:
        return self._load(self.source)


@dataclass(frozen=True)
class _SeveralCodeFlags(_Reading):
    sources: Sources

    def load(self) -> list[Code]:
        return [self._load(source) for source in self.sources]


CodeSource = Annotated[_CodeFlags, Group.of(_CodeFlags)]
CodeSources = Annotated[_SeveralCodeFlags, Group.of(_SeveralCodeFlags)]
