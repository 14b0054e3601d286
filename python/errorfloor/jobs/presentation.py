"""Pictures and report sections as plain data, so that a job's own folder can define them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ..codes.symmetry import Symmetry


@dataclass(frozen=True)
class Picture:
    """One `--kind` of `errorfloor plot`."""

    #: Takes a list of results, a function that returns new axes, and the options as keywords.
    draw: Callable[..., Axes]
    #: The flags of `errorfloor plot` that it heeds.
    options: Collection[str] = ()
    #: Whether it draws several runs side by side. If not, they are combined first.
    compares_runs: bool = False


@dataclass(frozen=True)
class Figure:
    """One of the job's pictures in a report."""

    picture: str
    caption: str
    options: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Part:
    """What stands under one heading of a report, in this order. All of it is plain text."""

    #: It is left out if it is empty.
    heading: str
    rows: list[dict[str, Any]] | None = None
    #: The columns that hold lists, and so may be folded.
    lists: Collection[str] = ()
    figures: Sequence[Figure] = ()
    commands: Sequence[str] = ()
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class ReportContext:
    """What a report section may need besides the result."""

    run_file: str | None
    #: Finding the symmetries takes up to seconds, so only a section that needs them calls this.
    symmetry: Callable[[], Symmetry]
    #: Whether the run only backs up a curve, so that its main table is enough.
    is_brief: bool = False
