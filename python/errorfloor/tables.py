"""Results as the rows of a table, for notebooks, pages and terminals."""

from __future__ import annotations

import csv
import html
import io
from abc import abstractmethod
from collections.abc import Collection
from typing import Any


class Tabular:
    """Shows in a notebook as its `repr` above its `table`."""

    @abstractmethod
    def table(self) -> list[dict[str, Any]]:
        """Return the main figures, with one dict per row."""

    def _repr_html_(self) -> str:
        return f"<p><code>{html.escape(repr(self))}</code></p>{html_table(self._shown_rows())}"

    def _shown_rows(self) -> list[dict[str, Any]]:
        return self.table()


def cell_text(value: object) -> str:
    """Return a table entry as people read it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.8g}"
    if isinstance(value, int) and value.bit_length() > 60:
        return f"about 1e{int((value.bit_length() - 1) * 0.30103)}"
    return "unknown" if value is None else str(value)


def heading_text(key: str) -> str:
    """Return a column's name as people read it."""
    return key.removeprefix("is_").replace("_", " ")


def csv_table(rows: list[dict[str, Any]]) -> bytes:
    """Return the rows as a CSV file, in which no text can become a spreadsheet's formula."""

    def cell(value: object) -> object:
        if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
            return f"'{value}"
        return int(value) if isinstance(value, bool) else value

    text = io.StringIO()
    lines = [*rows[:1], *(map(cell, row.values()) for row in rows)]
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue().encode(errors="replace")


def html_table(rows: list[dict[str, Any]], *, lists: Collection[str] = ()) -> str:
    """Return the rows as an HTML table, with all text escaped.

    The cells of the columns named in `lists` get the class ``list``.
    """

    def row(tag: str, texts: dict[str, str]) -> str:
        cells = (
            f"<{tag}{' class=list' if key in lists else ''}>{html.escape(text)}</{tag}>"
            for key, text in texts.items()
        )
        return f"<tr>{''.join(cells)}</tr>"

    head = row("th", {key: heading_text(key) for key in rows[0]}) if rows else ""
    body = "".join(row("td", {key: cell_text(each[key]) for key in each}) for each in rows)
    return f"<table><thead>{head}</thead><tbody>{body}</tbody></table>"
