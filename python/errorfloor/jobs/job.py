"""What a job states about itself. Its command, and the reading of its run files, follow from it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

if TYPE_CHECKING:
    from ..options import Option
    from ..records import Record
    from ..results import Verification
    from ..runs import Header, Schema

Result = TypeVar("Result")
Result_co = TypeVar("Result_co", covariant=True)


class Replayer(Protocol[Result_co]):
    """Takes the records of a run file in order, and then gives the result that they hold."""

    def replay(self, record: Record) -> object: ...

    def result(self) -> Result_co: ...


@dataclass(frozen=True)
class Summary:
    """A result for people: a line that names the job, a table, and sentences on what it means."""

    headline: str
    rows: list[dict[str, Any]]
    explanation: list[str]
    #: The columns that hold lists, and so may be folded.
    lists: Collection[str] = ()


@dataclass(frozen=True, kw_only=True)
class Job(Generic[Result]):
    """A long job. Its result has a `code`, its `kind` as the table names it, and `save_csv`."""

    #: The public function. It takes a code or a decoder, and then keywords.
    run: Callable[..., Result]
    #: One sentence, for the list of commands.
    help: str
    #: The flags of its own keywords. Those that all jobs share, such as `seed`, need none.
    options: Mapping[str, Option]
    #: The decoder that its command takes by default; None if `run` takes a code. It may then still
    #: have the keyword `decoder`, which the command offers without a default.
    default_decoder: str | None = None
    #: Whether `out` may be a matrix file. Its result's `code` is then a new one.
    writes_code: bool = False
    #: Gets the keywords of a command, and what prints a line. It returns any further keywords that
    #: make the job tell of its results as they come.
    narration: Callable[[dict[str, Any], Callable[[str], None]], dict[str, Any]] | None = None

    schema: Schema
    reader: Callable[[Header], Replayer[Result]]
    verifier: Callable[[Result], Verification] | None = None
    #: Makes one result of several runs.
    combine: Callable[[list[Result]], Result] | None = None

    #: The next two get the result, and whether to leave out by-products that take time.
    summary: Callable[[Result, bool], Summary]
    #: The result as the object that `--json` prints.
    document: Callable[[Result, bool], dict[str, Any]]
