"""`analyse`, and the checks of its arguments."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from pathlib import Path

from numpy.typing import ArrayLike

from ..arguments import one_of, positive_number
from ..channels import SEARCHABLE, SIMULABLE, Axis
from ..codes import Code, load
from ..codes.information import checked_errors_in
from ..decoders import Decoder, SumProduct
from ..decoders.makers import MakeDecoder, maker_of
from ..findings import Study
from ..findings.assessment import DEFAULT_TARGET
from ..findings.study import checked_target, name_of, numbered
from ..rates.importance.blas import one_blas_thread
from ..rates.ties import TIES
from ..runs import CUT_SHORT, Journal, Progress, Runner, with_partial
from . import folder as files
from .code_job import PARTS, CodeJob
from .question import Question

Source = Code | str | os.PathLike[str]

CHANNELS = [name for name in SIMULABLE if name in SEARCHABLE]

#: Without a limit, each code gets this long at most.
SECONDS_PER_CODE = 240.0
# The page takes about so long, and as long again for each code. The jobs keep at least the rest.
_SECONDS_OF_THE_PAGE = 2.5
_MOST_SHARE_OF_THE_PAGE = 0.6
# A code's rank and symmetries are by-products on the page, and get this share of its time each.
_SHARE_OF_A_FACT = 0.02


def analyse(
    codes: Source | Iterable[Source],
    *,
    decoder: Decoder | MakeDecoder | None = None,
    target_fer: float = DEFAULT_TARGET,
    ebn0_db: ArrayLike | None = None,
    channel: str = "awgn",
    errors_in: str | None = None,
    ties: str = "error",
    seconds: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Study:
    """Find where a decoder's error floor begins, what causes it, and who is to blame.

    For each code it searches for pseudo-codewords, brackets the minimum distance, lists trapping
    sets, and follows the curve of error rates from the waterfall down. Several codes are ranked.

    Parameters
    ----------
    codes : Code, str or path, or several of them
        A name or a path is given to `load`.
    decoder : Decoder or callable, optional
        By default `SumProduct`. For another code than its own, a decoder is made anew from its
        `settings`. A function, or a class, is called with each code.
    target_fer : float
        The frame error rate that you need. The curve is followed to a thousandth of it, and the
        codes are ranked by the Eb/N0 at which they reach it.
    ebn0_db : float or array_like, optional
        The points of the curve, in dB. By default each is chosen from the slope so far.
    channel : {"awgn", "bsc"}
        The BSC is the hard decision on the AWGN channel.
    errors_in : {"all", "information"}, optional
        The bits whose errors count. By default these are the information bits if every code knows
        them, and otherwise all.
    ties : {"error", "random"}
        As for `simulate`.
    seconds : float, optional
        The time for the whole study, including that of earlier runs in the same folder. What is
        left once the question is answered narrows the intervals. By default the study ends as soon
        as it has its answer, and after four minutes for each code at the latest.
    seed : int, optional
        For all random choices. The result also depends on how far the time reaches.
    threads, executor, progress : optional
        As for `search`.
    out : path, optional
        A folder for ``report.html``, the CSV tables and the run files. The same call resumes the
        study, and one with more `seconds` or more codes extends it.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` is the study so far, of which the
        report has been written.
    """
    began = time.monotonic()
    limit = None if seconds is None else positive_number("seconds", seconds)
    folder, target_fer = files.checked_folder(out), checked_target(target_fer)
    decoders = _decoders(_loaded(codes), SumProduct if decoder is None else decoder)
    names = numbered(name_of(each.code) for each in decoders)
    folders = files.folders_for(folder, names) if folder else [None] * len(names)
    # The runner refuses bad workers before any file changes.
    runner = Runner(threads=threads, executor=executor, seconds=None)
    with runner, Progress(progress) as bar:
        bar.begin("reading the codes")
        channel = one_of("channel", channel, CHANNELS)
        axes = [_axis(each.code, channel) for each in decoders]
        question = Question(
            target_fer,
            None if ebn0_db is None else sorted(axes[0].points(ebn0_db)),
            channel,
            _errors_in([each.code for each in decoders], errors_in),
            one_of("ties", ties, TIES),
            _seed(seed, folders),
            threads,
            executor,
            runner.workers.count,
        )
        jobs = [CodeJob(*each, question) for each in zip(names, decoders, folders, strict=True)]
        for job in jobs:
            job.require_same_job()
        per_code = limit / len(jobs) if limit else SECONDS_PER_CODE
        try:
            with one_blas_thread():
                _run(jobs, per_code, began, bar, is_timed=limit is not None, has_page=bool(folder))
        except CUT_SHORT as cause:
            # The new page must not lose the codes that an earlier run has finished.
            for job in jobs:
                job.load(PARTS, bar)
            has_results = any(job.results for job in jobs)
            study = _written(jobs, target_fer, folder, per_code, bar) if has_results else None
            raise with_partial(cause, lambda: study) from None
        return _written(jobs, target_fer, folder, per_code, bar)


def _run(
    jobs: list[CodeJob],
    per_code: float,
    began: float,
    bar: Progress,
    *,
    is_timed: bool,
    has_page: bool,
) -> None:
    """Each code gets the same time. What one leaves, or takes too much, passes to the next."""
    page = _SECONDS_OF_THE_PAGE * (1 + 1 / len(jobs)) if has_page else 0
    working = per_code - min(page, _MOST_SHARE_OF_THE_PAGE * per_code)
    limit, end = per_code if is_timed else None, began
    for job in jobs:
        if not job.is_finished(limit):
            end += max(working - sum(job.sheet.spent.values()), 0)
            job.run(working, end, bar, uses_all=is_timed)
            job.sheet.finish(limit)
        job.load(PARTS, bar)
        job.note_lack_of_time(per_code)


def _written(
    jobs: list[CodeJob], target_fer: float, folder: Path | None, per_code: float, bar: Progress
) -> Study:
    parts = [(job, part) for job in jobs for part in job.results]
    study = Study(
        [job.results[part] for job, part in parts],
        target_fer=target_fer,
        run_files=[job.run_file(part) for job, part in parts],
        notes=[note for job in jobs for note in job.notes],
    )
    if folder:
        bar.begin("writing the report")
        for job in jobs:
            if job.folder:
                files.write_tables(job.results, job.folder)
        files.write_overview(study, folder, _SHARE_OF_A_FACT * per_code)
    return study


def _loaded(codes: Source | Iterable[Source]) -> list[Code]:
    is_list = (
        isinstance(codes, Iterable) and not isinstance(codes, str) and not hasattr(codes, "shape")
    )
    sources = list(codes) if is_list else [codes]  # type: ignore[arg-type]
    if not sources:
        raise ValueError("analyse needs at least one code")
    return [each if isinstance(each, Code) else load(each) for each in sources]  # type: ignore[arg-type]


def _decoders(codes: list[Code], decoder: Decoder | MakeDecoder) -> list[Decoder]:
    def decoder_for(code: Code) -> Decoder:
        if isinstance(decoder, Decoder) and decoder.code is code:
            return decoder
        made = maker_of(decoder, code)(code)
        if made.code != code:
            raise ValueError(f"the decoder that was made for {code!r} is one for {made.code!r}")
        return made

    return [decoder_for(code) for code in codes]


def _axis(code: Code, channel: str) -> Axis:
    if code.k == 0:
        raise ValueError(f"{code!r} has no codeword but zero, so it has no error floor to find")
    return Axis.checked(code, "ebn0_db", channel)


def _errors_in(codes: list[Code], errors_in: str | None) -> str:
    """Wrong parity bits harm no user, and in 5G they would hide the floor of the data."""
    if errors_in is None:
        return "information" if all(code.information for code in codes) else "all"
    for code in codes:
        checked_errors_in(code, errors_in)
    return errors_in


def _seed(seed: int | None, folders: Sequence[Path | None]) -> int:
    """Without a seed, a study that is resumed keeps its own."""
    paths = (each / f"{part}.jsonl" for each in folders if each for part in PARTS)
    headers = filter(None, map(files.stored_header, paths))
    stored = (header.settings["seed"] for header in headers if "seed" in header.settings)
    return Journal(None).choose_seed(next(stored, None) if seed is None else seed)
