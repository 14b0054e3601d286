"""``errorfloor analyse``."""

import os
from typing import Annotated

import typer

from ..decoders.makers import MakeDecoder
from ..findings import Study
from ..findings.assessment import DEFAULT_TARGET
from ..findings.comparison import remarks
from ..findings.wording import verdict
from ..point_lists import parse_points
from ..rates.ties import TIES_OPTION
from ..runs import Interrupted, WorkersLostError
from .code_options import AsJson, CodeSources
from .decoder_options import decoder_flags
from .groups import annotation_of, with_groups
from .job_options import Scheduler, Threads, cluster_at
from .output import note, print_json, print_paragraphs, print_table
from .report import TargetFer
from .whole_numbers import whole_option

_RUNNING = "Running"

Folder = Annotated[
    str,
    typer.Option(
        metavar="FOLDER",
        help="For report.html, the tables and the run files. The same command again resumes.",
    ),
]
Points = Annotated[
    str | None,
    typer.Option(metavar="POINTS", help="The curve's points in dB, if they are not to be chosen."),
]
Channel = Annotated[str, typer.Option(help="awgn, or bsc for its hard decisions.")]
ErrorsIn = Annotated[
    str | None,
    typer.Option(help="all or information; by default information, if every code knows its own."),
]
Seconds = Annotated[
    float | None,
    typer.Option(
        help="The time for the whole study. By default it ends once it has the answer, and after "
        "240 seconds for each code at most.",
        rich_help_panel=_RUNNING,
    ),
]
Seed = Annotated[
    int | None,
    whole_option(help="For all random choices. The clock matters too.", rich_help_panel=_RUNNING),
]
ShowProgress = Annotated[
    bool,
    typer.Option(
        "--progress/--no-progress", help="Tell what it is doing.", rich_help_panel=_RUNNING
    ),
]


@with_groups
def analyse(
    sources: CodeSources,
    *,
    out: Folder,
    decoder: Annotated[MakeDecoder, decoder_flags("sum-product")],
    target_fer: TargetFer = DEFAULT_TARGET,
    ebn0_db: Points = None,
    channel: Channel = "awgn",
    errors_in: ErrorsIn = None,
    ties: annotation_of(TIES_OPTION) = "error",  # type: ignore[valid-type]
    seconds: Seconds = None,
    seed: Seed = None,
    threads: Threads = None,
    scheduler: Scheduler = None,
    progress: ShowProgress = True,
    as_json: AsJson = False,
) -> None:
    """Find where the error floor begins and why, and rank several codes. Start here."""
    # Imported here, so that --help does not load matplotlib.
    from .. import analysis
    from ..analysis.folder import REPORT

    points = None if ebn0_db is None else parse_points("--ebn0-db", ebn0_db)
    page = os.path.join(out, REPORT)
    try:
        with cluster_at(scheduler) as executor:
            study = analysis.analyse(
                sources.load(),
                decoder=decoder,
                target_fer=target_fer,
                ebn0_db=points,
                channel=channel,
                errors_in=errors_in,
                ties=ties,
                seconds=seconds,
                seed=seed,
                threads=threads,
                executor=executor,  # type: ignore[arg-type]
                out=out,
                progress=progress,
            )
    except (Interrupted, WorkersLostError) as cause:
        reason = "interrupted" if isinstance(cause, Interrupted) else f"error: {cause.reason}"
        note(f"{reason}. The same command resumes the study from {out}.")
        if cause.partial is not None:
            _deliver(cause.partial, page, as_json)
        raise
    _deliver(study, page, as_json)


def _deliver(study: Study, page: str, as_json: bool) -> None:
    if as_json:
        document = {"report": page, "verdict": study.verdict, "codes": study.rows()}
        print_json(document | {"notes": study.notes})
        return
    print_paragraphs(study.verdict, "")
    if len(study.assessments) == 1:
        for question, answer in study.answers().items():
            print_paragraphs(f"{question}: {answer}", "")
    else:
        shown = ("rank", "code", "reaches", "floor", "blame", "tied")
        print_table(
            [{key: row[key] for key in row if key.startswith(shown)} for row in study.table()]
        )
        print_paragraphs("", *remarks(study.ranking, study.target_fer))
        print_paragraphs(*(f"{each.name}: {verdict(each)}" for each in study.assessments), "")
    print_paragraphs(*study.notes, f"The report is {page}.")
