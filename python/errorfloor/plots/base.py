"""The base matrix of a code, with the circulants at fault marked."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from ..arguments import whole_number
from ..design import EdgeChange, Repair, ShiftChange
from ..design.layout import Layout, Swaps, layout_of
from .cells import FIRST, NEXT, PLAIN, Cells, Shade, holds_digits
from .labels import code_name, counted
from .legends import note
from .panel import Appearance, Panel
from .structures import Source, structures_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

_WIDTH = 7.2
_MOST_STRUCTURES = 1000
# So many changes are spelt out in the legend, if their cells are too small to hold them.
_MOST_LISTED = 20


@dataclass
class _Marks:
    """What to show on a layout's units, which are circulants or else the matrix's ones."""

    subject: str
    layout: Layout
    #: The units of each shade, with its entry in the legend. Earlier ones are drawn on top.
    groups: list[tuple[Shade, list[int], str]] = field(default_factory=list)
    #: The columns that hold the bits of the first structure.
    columns: list[int] = field(default_factory=list)
    new_shifts: dict[int, int] = field(default_factory=dict)
    #: The checks and bits of the ones that a repair has added, as further units.
    added: list[tuple[int, int]] = field(default_factory=list)


def base_matrix(
    source: Source | Repair,
    *,
    count: int = 3,
    ax: Axes | None = None,
    **appearance: Unpack[Appearance],
) -> Axes:
    """Draw the base matrix with its shifts, and mark the circulants at fault.

    A circulant is at fault if it joins a bit of a structure to a check that the structure meets
    more than once. Of a code without circulants, the parity-check matrix itself is drawn.

    Parameters
    ----------
    source : Curve, Spectrum, TrappingSet, TrappingSets, Distance, Guarantee or Repair
        Its structures are those that `trapping_set` draws. Of a repair, the changes are marked.
    count : int
        How many structures to mark. The first is dark, and the others share a lighter shade.
    ax : matplotlib.axes.Axes, optional
        By default those of a new figure.
    **appearance
        `size`, `title`, `xlabel`, `ylabel` and `labels`; see `Appearance`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    count = whole_number("count", count, most=_MOST_STRUCTURES)
    marks = _changes(source) if isinstance(source, Repair) else _faults(source, count)
    layout = marks.layout
    has_blocks = layout.size > 1
    added = np.array(marks.added, np.intp).reshape(-1, 2)
    cells = Cells(np.r_[layout.rows, added[:, 0]], np.r_[layout.columns, added[:, 1]])
    rows = max(-(-layout.code.m // layout.size), int(cells.rows.max(initial=0)) + 1)
    columns = int(layout.column_of_bit.max()) + 1
    # Cells are about square, but a few rows get the height that holds two lines of text.
    height = np.clip(_WIDTH * rows / columns, min(0.36 * rows, 2.6), min(0.5 * rows, _WIDTH))
    panel = Panel(ax, (_WIDTH, 0.8 + float(height)), appearance)
    ax = panel.ax
    ax.set(xlim=(-0.5, columns - 0.5), ylim=(rows - 0.5, -0.5))
    ax.set(xlabel="Block column" if has_blocks else "Bit")
    ax.set(ylabel="Block row" if has_blocks else "Check")
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_locator(
            MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
        )

    # The axes will end up with a little more than this share of the figure's width.
    holds_both = holds_digits(0.85 * panel.width / columns, len(f"→{layout.size - 1}"))
    keys: list[Artist] = [Patch(**shade.patch, label=label) for shade, _, label in marks.groups]
    if marks.columns:
        keys.append(_point_at_columns(panel, marks.columns, has_blocks))
    keys = [*panel.renamed(keys), *([] if holds_both else _listed_changes(marks))]
    size = f", circulants of size {layout.size}" if has_blocks else ""
    panel.finish(marks.subject.replace("\n", f"{size}\n", 1).strip(), keys)

    shades = [PLAIN] * len(cells.rows)
    for shade, units, _ in reversed(marks.groups):
        for unit in units:
            shades[unit] = shade
    texts = [str(shift) for shift in layout.start] if has_blocks else []
    for unit, shift in marks.new_shifts.items():
        texts[unit] = f"{texts[unit]}\n→{shift}" if holds_both else str(shift)
    cells.draw(panel, shades, texts)
    return ax


def _faults(source: Source, count: int) -> _Marks:
    named = structures_of(source, count)
    layout = layout_of(source.code)
    if not named.found:
        return _Marks(f"{named.subject}\nNo set was found, so nothing is marked.", layout)
    first, *others = named.found
    used = layout.units_used_by(layout.start, [each.bits.tolist() for each in named.found])
    marks = _Marks(f"{named.subject}\n", layout)
    marks.columns = np.unique(layout.column_of_bit[first.bits]).tolist()
    marks.groups.append((FIRST, used[:1].nonzero()[1].tolist(), first.description))
    if further := sorted(set(used[1:].nonzero()[1].tolist()) - set(marks.groups[0][1])):
        which = named.nouns[0] if len(others) == 1 else f"{len(others)} {named.nouns[1]}"
        marks.groups.append((NEXT, further, f"also used by the next {which}"))
    return marks


def _changes(repair: Repair) -> _Marks:
    moves = [change for change in repair.changes if isinstance(change, EdgeChange)]
    layout = Swaps(repair.original) if moves else layout_of(repair.original)
    state = counted(len(repair.changes), "edge" if moves else "shift") + " changed"
    state += "" if repair.after else ", not yet checked"
    state = state if repair.changes else "Nothing was changed."
    marks = _Marks(f"{code_name(repair.original)}\n{state}", layout)
    table = np.column_stack([layout.rows, layout.columns, layout.start]).tolist()
    unit_at = {tuple(row): unit for unit, row in enumerate(table)}
    for change in repair.changes:
        if isinstance(change, ShiftChange) and change[:3] in unit_at:
            marks.new_shifts[unit_at[change[:3]]] = change.new_shift
    if marks.new_shifts:
        marks.groups.append((FIRST, list(marks.new_shifts), "changed shift"))
    if moves:
        marks.added = [(move.check, move.new_bit) for move in moves]
        removed = [unit_at.get((move.check, move.old_bit, move.old_bit)) for move in moves]
        marks.groups += [
            (FIRST, list(range(len(table), len(table) + len(moves))), "new edge"),
            (NEXT, [unit for unit in removed if unit is not None], "removed edge"),
        ]
    return marks


def _point_at_columns(panel: Panel, columns: list[int], has_blocks: bool) -> Line2D:
    panel.title_gap += 3
    (line,) = panel.ax.plot(
        columns,
        np.ones(len(columns)),
        linestyle="",
        marker=7,  # A triangle that stands on its tip.
        markersize=panel.font_size / 2 + 1,
        color=FIRST.face,
        transform=panel.ax.get_xaxis_transform(),
        clip_on=False,
        in_layout=False,
        label="block columns of its bits" if has_blocks else "its bits",
    )
    return line


def _listed_changes(marks: _Marks) -> list[Line2D]:
    """The cells of a large matrix are too small for their text, and so the legend has it."""
    layout, shifts = marks.layout, marks.new_shifts
    lines = [
        f"row {layout.rows[unit]}, column {layout.columns[unit]}: {layout.start[unit]} → {shift}"
        for unit, shift in list(shifts.items())[:_MOST_LISTED]
    ]
    lines += [f"and {len(shifts) - _MOST_LISTED} more"] if len(shifts) > _MOST_LISTED else []
    return [note(line) for line in lines]
