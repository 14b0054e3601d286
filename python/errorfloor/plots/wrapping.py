"""Breaks text into lines of a given width. Matplotlib's own wrapping ignores escaped dollars."""

from __future__ import annotations

import re
from collections.abc import Iterator

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

# Letters that are fitted to the pixels of a screen come out a little wider than their outlines.
_HINTING = 1.06
# The pieces that a line is made of, from the best place to break it to the worst: between
# phrases, between words, and between letters. A pair such as "(5, 3)" counts as one word.
_PIECES = (r".+?(?:[,:;] (?!\d+\))|$)", r".+?(?: (?!\d+\))|$)", r"\\\$|.")


def text_width(text: str, font_size: float) -> float:
    """Return the width of the longest line, in points."""
    font = FontProperties(size=font_size)
    measure = text_to_path.get_text_width_height_descent
    return _HINTING * max(measure(line, font, False)[0] if line else 0 for line in text.split("\n"))


def wrapped(text: str, font_size: float, width: float) -> str:
    """Add line breaks, so that no line is wider than `width` points."""
    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for piece in _pieces(paragraph, font_size, width):
            if lines[-1] and text_width((lines[-1] + piece).rstrip(), font_size) > width:
                lines.append("")
            lines[-1] += piece
    return "\n".join(line.rstrip() for line in lines)


def _pieces(text: str, font_size: float, width: float, level: int = 0) -> Iterator[str]:
    if level == len(_PIECES) or text_width(text.rstrip(), font_size) <= width:
        yield text
        return
    for piece in re.findall(_PIECES[level], text):
        yield from _pieces(piece, font_size, width, level + 1)
