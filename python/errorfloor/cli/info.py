"""``errorfloor info``."""

import json
from typing import Annotated

import typer

from ..codes import describe, describe_in_words
from .code_options import AsJson, CodeSource
from .groups import with_groups

Girth = Annotated[
    bool,
    typer.Option("--girth/--no-girth", help="Find the girth, which is slow on very long codes."),
]


@with_groups
def info(
    source: CodeSource,
    *,
    girth: Girth = True,
    as_json: AsJson = False,
) -> None:
    """Show a code's length, rank, rate, degree profile and girth."""
    code = source.load()
    if as_json:
        print(json.dumps(describe(code, girth=girth)))
        return
    facts = describe_in_words(code, girth=girth)
    width = max(map(len, facts))
    for label, value in facts.items():
        print(f"{label:<{width}}  {value}")
