"""Runs the layers of an exhaustive search on a job's workers, and keeps its census."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable
from functools import partial

from ..runs import Journal, Progress, Record, Runner, Task
from .bit_group import BitGroup, symmetry_in_time
from .census import REVISION, Census
from .tree import Layer, Part, Position, Tree

#: Each takes some hundreds of bytes, so a search stops once it holds so many.
MOST_CLASSES = 2_000_000

# A step takes a third of a microsecond. Parts begin short, so that all workers soon have one, and
# grow with the layer, so that the run file stays small and a stop loses little.
_FEWEST_STEPS = 20_000
_MOST_STEPS = 5_000_000
_PARTS_PER_WORKER = 20
_STRETCHES_PER_WORKER = 3


class Sweep:
    """An exhaustive search for one kind of set. It is of no use unless `prepare` returns True."""

    tree: Tree

    def __init__(self, census: Census, runner: Runner, journal: Journal, bar: Progress) -> None:
        self.census, self.runner, self.bar, self._journal = census, runner, bar, journal
        self.steps: Counter[Layer] = Counter()
        self._seeds = 0
        census.use_revision(REVISION)

    def prepare(self, kind: str) -> bool:
        """Settle the group, which a resumed run must keep. Return False if time ran out."""
        code = self.census.code
        group = self.census.group or BitGroup.of(symmetry_in_time(code, self.runner, self.bar))
        self.tree = Tree(code, kind, group)
        seeds = self.runner.call(self.tree.seeds)
        if seeds == 0:
            self.tree = Tree(code, kind, group := BitGroup.trivial(code))
            seeds = self.runner.call(self.tree.seeds)
        if seeds is None:
            return False
        if self.census.group is None:
            self.store({"record": "symmetry", **group.to_record()})
        self._seeds = seeds
        return True

    @property
    def can_go_on(self) -> bool:
        return self.runner.seconds_left > 0 and len(self.census.sets) < MOST_CLASSES

    def store(self, record: Record) -> None:
        self._journal.append(lambda: record)
        self.census.replay(record)

    def search(
        self, layer: Layer, status: Callable[[], str], pause: Callable[[], bool] = lambda: False
    ) -> None:
        """Go on with a layer until it is complete, a limit is reached, or `pause` is true."""
        complete = self.census.complete
        first_new = [complete.most_weight(odd) + 1 for odd in range(layer.odd_checks + 1)]
        waiting = deque(self.census.left_to_search(layer, self._seeds))
        unfinished = len(waiting)

        def next_task() -> Task[Part] | None:
            if not waiting or pause():
                return None
            start, end = waiting.popleft()
            steps = self.steps[layer] // (_PARTS_PER_WORKER * self.runner.workers.count)
            steps = min(max(steps, _FEWEST_STEPS), _MOST_STEPS)
            work = partial(self.tree.search, layer, first_new, start, end, steps)
            return Task(work, partial(absorb, start, end), ordered=False)

        def absorb(start: Position, end: Position, part: Part) -> None:
            nonlocal unfinished
            stretch = {"layer": list(layer), "start": start, "reached": part.reached}
            self.store({"record": "part", **stretch, "sets": self.census.new_among(part.rows)})
            self.steps[layer] += part.steps
            wants_more = unfinished < _STRETCHES_PER_WORKER * self.runner.workers.count
            if wants_more and part.reached < part.middle < end:
                waiting.extend([(part.reached, part.middle), (part.middle, end)])
                unfinished += 1
            elif part.reached < end:
                waiting.append((part.reached, end))
            else:
                unfinished -= 1
            self.bar.update(None, status())

        self.runner.run(next_task, until=lambda: not self.can_go_on)
        if unfinished == 0:
            self.mark_complete(layer.weight, layer.odd_checks)

    def mark_complete(self, weight: int, odd_checks: int = 0) -> None:
        self.store({"record": "complete", "weight": weight, "odd_checks": odd_checks})


def next_weight(done: int, goal: int, stride: int = 2) -> int:
    """Return the next layer's weight on the way to a goal.

    Each layer repeats the work of those before it, and is worth that only if the goal proves to be
    out of reach. Going up in twos makes the repeats about a sixth of the whole.
    """
    return done + 1 + (goal - done - 1) % stride
