"""Flags that take a whole number, which may also be written as ``1e6``."""

from contextlib import suppress
from decimal import Decimal
from typing import Any

import typer

# Enough for any count or seed. Without a limit, 1e999999999 would be written out.
_MOST_DIGITS = 30


def whole_option(*names: str, metavar: str | None = None, **details: Any) -> Any:
    """Declare a flag as `typer.Option` does."""
    return typer.Option(*names, parser=_whole_number, metavar=metavar or "INTEGER", **details)


def _whole_number(text: str | int) -> int:
    with suppress(ArithmeticError):
        number = Decimal(text)
        if number.is_finite() and number.adjusted() < _MOST_DIGITS and number == int(number):
            return int(number)
    raise typer.BadParameter(f"expected a whole number, such as 1000 or 1e3, not {text!r}")
