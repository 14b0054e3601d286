"""A repair in words, for the terminal and the report."""

from collections.abc import Iterator

from ..enumeration.wording import title_of
from ..jobs import Summary
from .layout import Change, ShiftChange
from .result import Repair

_MOST_LISTED = 100


def of_repair(found: Repair, quickly: bool) -> Summary:
    title = f"{title_of(found.original)}, seed {found.settings['seed']}: {_outcome(found)}"
    return Summary(title, found.table(), [*_lines(found)])


def _outcome(found: Repair) -> str:
    if not found.changes:
        return (
            "nothing better was found, so the code is unchanged" if found.after else "no change yet"
        )
    count = len(found.changes)
    noun = "shift" if isinstance(found.changes[0], ShiftChange) else "edge"
    state = "repaired" if found.after else "not checked yet"
    return f"{state}, with {count:,} {noun}{'s' * (count > 1)} changed"


def _lines(found: Repair) -> Iterator[str]:
    before, after = found.before, found.after
    if before and after:
        yield "The figures come from fresh searches, which the repair itself did not see."
        if before.floor and after.floor:
            yield "fer is an estimate of the frame error rate, with its 95% interval."
            if found.changes and before.floor.fer > 0 and after.floor.fer > 0:
                gain = before.floor.fer / after.floor.fer
                yield f"The floor is estimated to be {gain:,.1f} times lower."
    if loss := found.waterfall_loss_db:
        side = "worse" if loss[0] > 0 else "better"
        yield f"The waterfall is {side} by {abs(loss[0]):.3f} ± {loss[1]:.3f} dB."
    yield from found.notes
    if found.changes:
        yield ""
        yield from map(_change_text, found.changes[:_MOST_LISTED])
    if (more := len(found.changes) - _MOST_LISTED) > 0:
        yield f"There are {more:,} more changes; --csv and --json list them all."


def _change_text(change: Change) -> str:
    if isinstance(change, ShiftChange):
        return "Block row {}, column {}: shift {} becomes {}.".format(*change)
    return "Check {}: bit {} gives way to bit {}.".format(*change)
