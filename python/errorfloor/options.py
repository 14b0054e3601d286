"""Keywords as the command line offers them, stated beside the job or decoder that takes them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Option:
    """The flag of one keyword. It is named after the keyword, and has the keyword's default."""

    type: type
    help: str
    metavar: str | None = None
    #: The heading under which `--help` lists it.
    panel: str | None = None
    #: Takes the flag's name and its text, and returns the keyword's value.
    parse: Callable[[str, str], object] | None = None


def flag_of(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Join items as a sentence does."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def alternatives(names: Iterable[str]) -> str:
    """Join names of which one is to be chosen.

    Examples
    --------
    >>> alternatives(["awgn", "bsc", "bec"])
    'awgn, bsc or bec'
    """
    return listed(names, "or")
