"""``errorfloor codes``."""

import textwrap
from typing import Annotated

import typer

from ..codes.built_in import FAMILIES, build, built_in_codes, is_built_in
from ..codes.families import BuiltInCode
from ..codes.suggestions import suggestion
from .code_options import AsJson
from .output import print_json, print_table

_WIDTH = 80

Filter = Annotated[
    str | None,
    typer.Argument(
        metavar="FILTER",
        help="Part of a name or of a standard's title, such as wifi, 5/6 or 5G. "
        "Gives one row per code.",
        show_default=False,
    ),
]


def codes(text: Filter = None, *, as_json: AsJson = False) -> None:
    """List the built-in codes."""
    if text is None and not as_json:
        _print_families()
        return
    found = built_in_codes(text or "")
    if not found and text and is_built_in(text):  # A member of a family too large to list.
        code = build(text)
        found = [BuiltInCode(text.lower(), code.n, code.k, len(code.transmitted), lambda: code)]
    if not found:
        advice = suggestion(text or "") or "`errorfloor codes` lists them all"
        raise ValueError(f"no built-in code matches {text!r}; {advice}")
    facts = ("name", "n", "k", "transmitted", "rate")
    rows = [{fact: getattr(code, fact) for fact in facts} for code in found]
    if as_json:
        print_json({"codes": rows})
    else:
        print_table([row | {"rate": f"{row['rate']:.4f}"} for row in rows])


def _print_families() -> None:
    width = max(len(family.pattern) for family in FAMILIES) + 2
    for family in FAMILIES:
        print(f"{family.pattern:<{width}}{family.title}")
        for field, values in family.choices().items():
            label = f"{'':<{width + 2}}{field}: "
            line, indent = label + family.meanings.get(field, " ".join(values)), " " * len(label)
            print(textwrap.fill(line, _WIDTH, subsequent_indent=indent))
    print("\nA filter, as in `errorfloor codes wifi`, gives each code's name, size and rate.")
