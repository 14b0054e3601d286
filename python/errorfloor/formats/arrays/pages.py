"""The pages of an array with more than two dimensions, as variables of their own."""

from collections.abc import Mapping
from functools import cache, partial
from math import prod
from typing import Any

import numpy as np

from .variables import Variable

# More pages than any family of codes has. A larger stack is data of another kind.
_MOST_PAGES = 4096


def with_pages(
    variables: Mapping[str, Variable], layout: str | None, *, is_matlab: bool
) -> dict[str, Variable]:
    """Replace each stack by its pages, unless its last axis is to hold the shifts of a block."""
    paged: dict[str, Variable] = {}
    for name, variable in variables.items():
        pages = {} if layout == "shift-lists" else _pages(name, variable, is_matlab=is_matlab)
        paged.update(pages or {name: variable})
    return paged


def _pages(name: str, stack: Variable, *, is_matlab: bool) -> dict[str, Variable]:
    shape = stack.shape or ()
    if len(shape) < 3 or min(shape) < 1:
        return {}
    # MATLAB counts pages along the last axes, and NumPy along the first. A file that came from
    # the other language shows that by having fewer pages at the other end.
    counts = {True: shape[2:], False: shape[:-2]}
    is_foreign = prod(counts[not is_matlab]) < prod(counts[is_matlab])
    load, pages = cache(stack.load), {}
    for at_end in (not is_matlab, is_matlab) if is_foreign else (is_matlab,):
        size = shape[:2] if at_end else shape[-2:]
        if prod(counts[at_end]) > _MOST_PAGES or min(size) < 2:
            continue
        for index in np.ndindex(counts[at_end]):
            numbers = [str(number + is_matlab) for number in index]
            whole = [":", ":"] if at_end or is_matlab else []
            subscripts = ",".join(whole + numbers if at_end else numbers + whole)
            key = (..., *index) if at_end else index
            page = f"{name}({subscripts})" if is_matlab else f"{name}[{subscripts}]"
            pages[page] = Variable(size, partial(_load_page, load, key), "page")
    return pages


def _load_page(load: Any, key: tuple[Any, ...]) -> Any:
    return load()[key]
