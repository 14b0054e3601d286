"""The pieces of a page as HTML. They take plain text, and escape it."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

from ..jobs import JOB_KINDS, Figure, Part
from ..plots.figures import offscreen_axes, rendered
from ..tables import html_table


def element(tag: str, text: str, style: str | None = None) -> str:
    attribute = f' class="{style}"' if style else ""
    return f"<{tag}{attribute}>{escape(text)}</{tag}>"


def heading(level: int, text: str) -> str:
    return element(f"h{level}", text)


def bullets(lines: Iterable[str]) -> str:
    return f"<ul>{''.join(element('li', line) for line in lines if line)}</ul>"


def questions(answers: Mapping[str, str]) -> str:
    pairs = (element("dt", question) + element("dd", text) for question, text in answers.items())
    return f"<dl>{''.join(pairs)}</dl>"


def facts(labelled: Mapping[str, str]) -> str:
    rows = (f"<tr>{element('th', key)}{element('td', text)}</tr>" for key, text in labelled.items())
    return f'<table class="facts">{"".join(rows)}</table>'


def part(content: Part, level: int, results: Sequence[Any]) -> str:
    """The part's figures are drawn from `results`."""
    lines = [heading(level, content.heading)] if content.heading else []
    if content.rows is not None:
        table = html_table(content.rows, lists=content.lists) if content.rows else "<p>None.</p>"
        lines.append(f'<div class="rows">{table}</div>')
    lines += [figure(each, results) for each in content.figures]
    if commands := "\n".join(content.commands):
        lines.append(f"<pre>{element('code', commands)}</pre>")
    return "\n".join([*lines, *(element("p", note, "note") for note in content.notes)])


def figure(content: Figure, results: Sequence[Any]) -> str:
    source = (
        f"data:image/svg+xml;base64,{base64.b64encode(drawn(content, results, 'svg')).decode()}"
    )
    image = f'<img alt="{escape(content.caption)}" src="{source}">'
    return f"<figure>{image}{element('figcaption', content.caption)}</figure>"


def drawn(content: Figure, results: Sequence[Any], format: str) -> bytes:
    picture = JOB_KINDS[results[0].kind].pictures[content.picture]
    return rendered(picture.draw(list(results), offscreen_axes, **content.options), format)
