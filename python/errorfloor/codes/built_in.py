"""The one list of built-in codes."""

import os
import re

from . import standards
from .code import Code
from .constructions.cayley import MARGULIS
from .constructions.circulant import TANNER
from .families import BuiltInCode, Recipe

FAMILIES = (TANNER, MARGULIS, *standards.FAMILIES)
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
    is_file = os.path.exists(name) and not os.path.isdir(name)
    return any(family.find(name) for family in FAMILIES if family.goes_before_files or not is_file)


def built_in_length(name: str) -> int:
    """Return the number of bits that a built-in name stands for."""
    return _recipe(name).n


def build(name: str) -> Code:
    """Build the code of a built-in name."""
    return _recipe(name).build()


def _recipe(name: str) -> Recipe:
    """Search family by family, so that the tables of later ones stay unread."""
    for family in FAMILIES:
        if recipe := family.find(name):
            return recipe
    raise ValueError(f"{name!r} is not a built-in code")
