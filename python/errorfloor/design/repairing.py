"""`repair`, and the checks of its arguments."""

from __future__ import annotations

import numbers
import time
from concurrent.futures import Executor
from pathlib import Path

import numpy as np

from ..arguments import positive_number
from ..channels.axis import Axis
from ..codes.code import Code, require_code
from ..codes.information import checked_errors_in, errors_in_setting
from ..decoders import Decoder
from ..decoders.makers import MakeDecoder, maker_of
from ..decoders.record import DECODER_KEYS
from ..formats.bit_ranges import format_bits
from ..instantons.decoder_under_test import settings_of
from ..pseudo_codewords.job import SearchJob
from ..runs import CUT_SHORT, Header, Journal, Progress, Record, Runner, Schema, with_partial
from .destination import Place, destinations
from .frozen import Frozen, frozen_units
from .job import RepairJob
from .layout import layout_of
from .result import RECORDS, Repair
from .rules import Rules
from .subject import Subject

SCHEMA = Schema(
    revision=1,
    settings=(*DECODER_KEYS, "ebn0_db", "errors_in", "frozen", "seed"),
    limits=("seconds",),
    records=RECORDS,
)


def repair(
    code: Code,
    seconds: float = 120.0,
    *,
    decoder: Decoder | MakeDecoder | None = None,
    ebn0_db: float | None = None,
    errors_in: str = "all",
    frozen: Frozen | None = None,
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: Place | None = None,
    run_file: Place | None = None,
    progress: bool | None = None,
) -> Repair:
    """Change a code so that its error floor lies lower, and measure what that has gained.

    A quasi-cyclic code gets other shifts, and keeps its base graph. In any other code, edges are
    swapped so that every degree stays. The girth never falls, and the dimension never changes. If a
    fresh check shows no gain, the result holds the code unchanged, and its `notes` say why.

    Parameters
    ----------
    code : Code
    seconds : float
        The time for all of it, of which the checks take about a third.
    decoder : Decoder or callable, optional
        Weigh each structure by its harm to this decoder at `ebn0_db`, and compare its error rates.
        The decoder is made anew for each code from its `settings`, or by calling it with that code.
    ebn0_db : float, optional
        Where the floor matters. Without it, that is where the lowest weight gives about 1e-8.
    errors_in : {"all", "information"}
        The bits in which the decoder's errors count.
    frozen : int, str or iterable, optional
        What stays as it is, in place of the parity columns. A number or a range such as ``"18-23"``
        names block columns, and ``(2, 5)`` or ``"2:5"`` the block in one row and column. Without
        circulants, they are bits and edges. With ``"none"`` everything may change.
    seed : int, optional
        For all random choices. The result also depends on how far the time reaches.
    threads, executor, progress : optional
        As for `search`.
    out : path, optional
        Write the code there, in the format that the extension names. A name that ends in ``.jsonl``
        is taken as the `run_file`.
    run_file : path, optional
        The same call resumes it, and one with more `seconds` goes on from its best code.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` holds the best code so far, which has
        not been checked. That code is also written to `out`, unless the file exists.
    """
    began, seconds = time.monotonic(), positive_number("seconds", seconds)
    SearchJob.checked(require_code(code), method="fast", channel="awgn", keep=1, seed=0)
    if isinstance(decoder, Decoder) and decoder.code != code:
        raise ValueError(f"the decoder is for {decoder.code!r}, and not for the code to repair")
    subject = Subject(
        None if decoder is None else maker_of(decoder, code),
        _checked_point(code, ebn0_db, needed=decoder is not None),
        checked_errors_in(code, errors_in),
        threads,
        executor,
    )
    layout = layout_of(code)
    rules = Rules.of(layout, frozen_units(layout, frozen))
    matrix_file, run_file = destinations(code, out, run_file)
    found: Repair | None = None
    try:
        # Bad workers are refused before the file changes.
        with (
            Runner(threads=threads, executor=executor, seconds=None),
            Journal(run_file) as journal,
            Progress(progress) as bar,
        ):
            settings = _settings(subject, rules) | {"seed": journal.choose_seed(seed)}
            found = Repair(header := Header(Repair.kind, code, settings, {"seconds": seconds}))
            job = RepairJob(found, rules, subject, journal, bar, began)
            journal.begin(header, SCHEMA, job.replay)
            job.run(seconds)
    except CUT_SHORT as cause:
        # The work so far is kept, but a code that has not been checked replaces no earlier file.
        if found and found.changes and matrix_file and not Path(matrix_file).expanduser().exists():
            found.code.save(matrix_file)
        raise with_partial(cause, lambda: found) from None
    if matrix_file is not None:
        found.code.save(matrix_file)
    return found


def _checked_point(code: Code, ebn0_db: object, *, needed: bool) -> float | None:
    if ebn0_db is None:
        if needed:
            raise ValueError(
                "a decoder needs ebn0_db (--ebn0-db), the point at which its floor lies"
            )
        return None
    if not isinstance(ebn0_db, numbers.Real) or isinstance(ebn0_db, bool):
        raise ValueError(f"ebn0_db must be one number, not {ebn0_db!r}")
    return Axis.checked(code, "ebn0_db", "awgn").points(float(ebn0_db))[0]


def _settings(subject: Subject, rules: Rules) -> Record:
    settings: Record = {"decoder": None}
    if subject.make_decoder:
        settings = settings_of(subject.make_decoder(rules.layout.code))
    frozen = np.setdiff1d(np.arange(len(rules.layout.start)), rules.free).tolist()
    options = {"ebn0_db": subject.ebn0_db, "frozen": format_bits(frozen)}
    return settings | options | errors_in_setting(subject.errors_in)
