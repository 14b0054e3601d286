"""The core's search tree, in a form that travels to any worker."""

from __future__ import annotations

import threading
import uuid
from typing import Any, NamedTuple

from .. import _core
from ..codes import Code
from .bit_group import BitGroup

#: A node of the tree. The search visits the nodes in the order of these tuples.
Position = tuple[int, ...]
#: A class of sets: its weight, odd checks, images, kinds of trapping set, and bits.
Row = tuple[int, int, int, int, list[int]]

# Each bit of a set takes a level of the core's recursion.
MOST_BITS = 1000


class Layer(NamedTuple):
    """One pass of the search, which lists the sets up to a weight and a number of odd checks."""

    weight: int
    odd_checks: int = 0
    #: For codewords and stopping sets, a weight that none of them is below.
    least_weight: int = 0


class Part(NamedTuple):
    """What one task found, how far it got, and a position that splits the rest if any does."""

    rows: list[Row]
    reached: Position
    middle: Position
    steps: int


class Tree:
    """All sets of one kind in one code, up to the symmetries of a group."""

    def __init__(self, code: Code, kind: str, group: BitGroup) -> None:
        self._arguments = code, kind, group
        self._identity = uuid.uuid4()
        self._lock = threading.Lock()
        self._built: _core.Enumerator | None = None

    def seeds(self) -> int:
        """Return the number of branches at the root, or 0 if the group is too large to hold."""
        try:
            return self._enumerator().seeds()
        except _core.GroupTooLarge:
            return 0

    def search(
        self, layer: Layer, first_new_weights: list[int], start: Position, end: Position, steps: int
    ) -> Part:
        weight, odd_checks, least_weight = layer
        rows, reached, middle, taken = self._enumerator().search(
            weight, odd_checks, first_new_weights, least_weight, start, end, steps
        )
        return Part(rows, tuple(reached), tuple(middle), taken)

    def low_words(self, seed: int, rounds: range) -> list[Row]:
        """Look at random for low codewords or stopping sets."""
        enumerator = self._enumerator()
        return [row for round in rounds for row in enumerator.find_low_words(seed, round)]

    def _enumerator(self) -> _core.Enumerator:
        with self._lock:
            if self._built is None:
                code, kind, group = self._arguments
                self._built = _core.Enumerator(
                    code.graph,
                    getattr(_core.SetKind, kind.replace("-", "_")),
                    group.generators.tolist(),
                    group.log_order,
                    code.shortened,
                )
            return self._built

    def __reduce__(self) -> tuple[Any, ...]:
        return _on_a_worker, (self._identity, *self._arguments)


# A worker keeps its latest tree, whose tables take longer to build than a task takes to run.
_latest: dict[uuid.UUID, Tree] = {}


def _on_a_worker(identity: uuid.UUID, code: Code, kind: str, group: BitGroup) -> Tree:
    if (tree := _latest.get(identity)) is None:
        _latest.clear()
        tree = _latest[identity] = Tree(code, kind, group)
        tree._identity = identity
    return tree
