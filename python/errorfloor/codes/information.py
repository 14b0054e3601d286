"""The choice of the bits in which a wrong decision counts as an error."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..arguments import one_of
from ..options import Option
from ..records import Record
from .code import Code

ERRORS_IN = ("all", "information")
ERRORS_IN_OPTION = Option(
    str, "all: any wrong bit makes a frame error. information: only a wrong information bit does."
)


def checked_errors_in(code: Code, errors_in: object) -> str:
    choice = one_of("errors_in", errors_in, ERRORS_IN)
    if choice == "information" and code.information is None:
        raise ValueError(
            "errors_in='information' needs the code's information bits, which are not known: give "
            "them with information= (--information), as positions such as 0-539"
        )
    return choice


def other_errors_in(errors_in: str) -> str:
    return "information" if errors_in == "all" else "all"


def counted_bits(code: Code, errors_in: str) -> NDArray[np.intp]:
    """Return the bits whose errors count. A shortened bit cannot be wrong, so it never does."""
    if errors_in == "information":
        return np.array(code.information, np.intp)
    return np.delete(np.arange(code.n), list(code.shortened))


def errors_in_setting(errors_in: str) -> Record:
    """The default is left out of a run's settings, so that they match those of earlier files."""
    return {} if errors_in == "all" else {"errors_in": errors_in}


def errors_in_of(settings: Record) -> str:
    return str(settings.get("errors_in", "all"))
