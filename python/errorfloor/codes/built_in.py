"""The one list of built-in codes."""

import os
import re
from collections.abc import Iterator
from functools import partial

from . import standards
from .code import Code
from .constructions.cayley import margulis
from .constructions.circulant import tanner155
from .families import BuiltInCode, Family

_TANNER = BuiltInCode("tanner155", 155, 64, 155, tanner155)
_MARGULIS_NAME = re.compile(r"margulis([0-9]{1,18})")
_MARGULIS_DIMENSIONS = {7: 336, 11: 1320}


def _margulis() -> Iterator[BuiltInCode]:
    for p, k in _MARGULIS_DIMENSIONS.items():
        n = _margulis_length(p)
        yield BuiltInCode(f"margulis{p}", n, k, n, partial(margulis, p))


FAMILIES = (
    Family("Tanner's [155, 64, 20] code", _TANNER.name, lambda: [_TANNER]),
    Family("Margulis codes, also for any other odd prime", "margulis<p>", _margulis),
    *standards.FAMILIES,
)
BUILT_IN_NAMES = ", ".join(family.pattern for family in FAMILIES)


def built_in_codes(text: str = "") -> list[BuiltInCode]:
    """List the codes that `load` knows by name, without building them.

    Of the Margulis codes, which exist for every odd prime, the list has those for 7 and 11.

    Parameters
    ----------
    text : str, optional
        Keeps the codes with this in their name or at the start of a word of their family's title,
        in either case: ``"wifi"``, ``"5/6"``, ``"5G"``.

    Returns
    -------
    list of BuiltInCode
        Each has ``name``, ``n``, ``k``, ``transmitted``, ``rate`` and ``build()``.

    Examples
    --------
    >>> built_in_codes("ar4ja-1024-1/2")
    [BuiltInCode(name='ar4ja-1024-1/2', n=2560, k=1024, transmitted=2048)]
    """
    if not isinstance(text, str):
        raise ValueError(f"text must be part of a name, such as 'wifi', but got {text!r}")
    text = text.lower()
    # A bare number means a size, and not the number of a standard in a title.
    title_word = None if text.isdigit() else re.compile(rf"\b{re.escape(text)}")
    return [
        code
        for family in FAMILIES
        for code in family.members()
        if text in code.name or (title_word and title_word.search(family.title.lower()))
    ]


def is_built_in(name: str) -> bool:
    """Whether `load` takes this string for a built-in code, and not for a file."""
    if name.lower() == _TANNER.name or _MARGULIS_NAME.fullmatch(name.lower()):
        return True
    # A file hides a standard's name, so that adding a standard changes no working program.
    is_file = os.path.exists(name) and not os.path.isdir(name)
    return not is_file and any(code.name == name.lower() for code in built_in_codes())


def built_in_length(name: str) -> int:
    """Return the number of bits that a built-in name stands for."""
    match = _MARGULIS_NAME.fullmatch(name.lower())
    return _margulis_length(int(match[1])) if match else _listed(name).n


def build(name: str) -> Code:
    """Build the code of a built-in name."""
    match = _MARGULIS_NAME.fullmatch(name.lower())
    return margulis(int(match[1])) if match else _listed(name).build()


def _margulis_length(p: int) -> int:
    return 2 * p * (p * p - 1)


def _listed(name: str) -> BuiltInCode:
    """Search family by family, so that the tables of later ones stay unread."""
    for family in FAMILIES:
        for code in family.members():
            if code.name == name.lower():
                return code
    raise ValueError(f"{name!r} is not a built-in code")
