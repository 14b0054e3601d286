"""``errorfloor info``."""

import json
from typing import Annotated

import typer

from ..codes import describe, describe_in_words, load
from .code_options import AsJson, Format, Lifting, Punctured, Source, Variable

Girth = Annotated[
    bool,
    typer.Option("--girth/--no-girth", help="Find the girth, which is slow on very long codes."),
]


def info(
    source: Source,
    *,
    girth: Girth = True,
    format: Format = None,
    lifting: Lifting = None,
    variable: Variable = None,
    punctured: Punctured = None,
    as_json: AsJson = False,
) -> None:
    """Show a code's length, rank, rate, degree profile and girth."""
    code = load(source, format=format, lifting=lifting, variable=variable, punctured=punctured)
    if as_json:
        print(json.dumps(describe(code, girth=girth)))
        return
    facts = describe_in_words(code, girth=girth)
    width = max(map(len, facts))
    for label, value in facts.items():
        print(f"{label:<{width}}  {value}")
