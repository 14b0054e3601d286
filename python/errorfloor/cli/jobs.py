"""The command of every kind of job, made from the job's function and its options."""

import inspect
from collections.abc import Callable
from typing import Any

from ..codes import Code
from ..decoders import Decoder
from ..decoders.makers import MakeDecoder
from ..files import names_run_file, require_distinct
from ..jobs import JOB_KINDS, Job
from ..options import flag_of
from ..runs import Interrupted, WorkersLostError
from .code_options import AsJson, CodeSource
from .decoder_options import decoder_flags
from .groups import Group, annotation_of, flag, with_groups
from .job_options import SHARED_FLAGS, Csv, Scheduler, cluster_at
from .output import note, print_json, print_paragraphs, print_table


def job_command(name: str) -> Callable[..., None]:
    job = JOB_KINDS[name].job

    def command(
        source: CodeSource,
        *,
        keywords: dict[str, Any],
        decoder: MakeDecoder | None,
        cluster: Scheduler,
        csv: Csv = None,
        as_json: AsJson = False,
    ) -> None:
        out, run_file = keywords.get("out"), keywords.get("run_file")
        if csv is not None:
            require_distinct(csv, [source.file, out, run_file])
        if job.writes_code and out and not names_run_file(out):
            require_distinct(out, [source.file])
        else:
            run_file = out or run_file
        subject: Code | Decoder
        subject = code = source.load()
        if decoder and job.default_decoder:
            subject = decoder(code)
        elif decoder:
            keywords["decoder"] = decoder(code)
        if job.narration:
            keywords |= job.narration(keywords, note)
        try:
            with cluster_at(cluster) as executor:
                result = job.run(subject, **keywords, **({"executor": executor} if cluster else {}))
        except (Interrupted, WorkersLostError) as cause:
            note(_cut_short_message(cause, run_file, "--run-file" if job.writes_code else "--out"))
            if cause.partial is not None:
                _deliver(job, cause.partial, csv, as_json=as_json, quickly=True)
            raise
        _deliver(job, result, csv, as_json=as_json, quickly=False)

    command.__doc__ = job.help
    parameters = inspect.signature(job.run).parameters
    takes_decoder = job.default_decoder or "decoder" in parameters
    return with_groups(
        command,
        keywords=_keyword_flags(job),
        decoder=decoder_flags(job.default_decoder) if takes_decoder else _NO_FLAGS,
        cluster=_SCHEDULER_FLAG if "executor" in parameters else _NO_FLAGS,
    )


_NO_FLAGS = Group([], lambda: None)
_SCHEDULER_FLAG = Group([flag("scheduler", Scheduler, None)], lambda scheduler: scheduler)


def _keyword_flags(job: Job[Any]) -> Group:
    """Offer each keyword that the job or `SHARED_FLAGS` declares, with the function's default."""
    declared = SHARED_FLAGS | {name: annotation_of(each) for name, each in job.options.items()}
    parameters = inspect.signature(job.run).parameters.values()

    def gather(**values: Any) -> dict[str, Any]:
        for name, option in job.options.items():
            if option.parse and values[name] is not None:
                values[name] = option.parse(flag_of(name), values[name])
        return values

    offered = [each for each in parameters if each.name in declared]
    return Group([flag(each.name, declared[each.name], each.default) for each in offered], gather)


def _cut_short_message(
    cause: Interrupted | WorkersLostError, out: str | None, out_flag: str
) -> str:
    so_far = "" if cause.partial is None else "; this is what was found so far"
    if isinstance(cause, Interrupted):
        return f"interrupted{so_far}"
    resuming = f"With {out_flag} FILE, the same command would resume such a run."
    if out is not None:
        resuming = f"The same command resumes it from {out}."
    return f"error: {cause.reason}{so_far}. {resuming}"


def _deliver(job: Job[Any], result: Any, csv: str | None, *, as_json: bool, quickly: bool) -> None:
    """Ctrl-C during the by-products, such as counting images, still leaves the answer."""
    try:
        shown = job.document(result, quickly) if as_json else job.summary(result, quickly)
    except KeyboardInterrupt:
        if not quickly:
            note("interrupted; this is what was found so far")
            _deliver(job, result, csv, as_json=as_json, quickly=True)
        raise
    if isinstance(shown, dict):
        print_json(shown)
    else:
        print_paragraphs(shown.headline, "")
        print_table(shown.rows, lists=shown.lists)
        print_paragraphs("", *shown.explanation)
    if csv is not None:
        result.save_csv(csv)


def __getattr__(name: str) -> Callable[..., None]:
    """Offer each command under its name, as the modules of the other commands do."""
    if name not in JOB_KINDS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return job_command(name)
