"""The public search for a decoder's instantons."""

from __future__ import annotations

import os
from concurrent.futures import Executor
from dataclasses import replace

from ..arguments import one_of
from ..codes import Code
from ..decoders import Decoder
from ..results import Spectrum
from ..runs import Header
from ..trials.limits import Limits
from ..trials.loop import run_trials
from ..trials.stored_search import StoredSearch
from .decoder_under_test import DecoderUnderTest, FailureTest
from .job import CHANNELS, InstantonJob
from .result import DecoderInstanton


def find_instantons(
    decoder: Decoder | FailureTest,
    *,
    code: Code | None = None,
    ebn0_db: float | None = None,
    errors_in: str = "all",
    trials: int | None = None,
    seconds: float | None = None,
    target: float | None = None,
    seed: int | None = None,
    method: str | None = None,
    fragile: bool = False,
    channel: str = "awgn",
    keep: int = 8,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Spectrum[DecoderInstanton]:
    """Look for the weakest noise at which a decoder does not return the zero word.

    Every result is verified by decoding, so the lowest weight is an upper bound on the decoder's
    effective distance.

    Parameters
    ----------
    decoder : MinSum, SumProduct or callable
        A function gets LLRs of shape (frames, n), positive for 0, and returns one boolean per
        frame: true where decoding fails. It must always give a frame the same verdict.
    code : Code, optional
        Needed with a function.
    ebn0_db : float, optional
        The SNR that scales the LLRs; without it a clean bit's is 1. A decoder that is not
        scale-invariant needs it.
    errors_in : {"all", "information"}
        Whether any wrong bit is a failure, or only a wrong one among ``code.information``.
    trials, seconds, target : optional
        It stops at the first of these limits. With neither `trials` nor `seconds` it runs from 16
        to 3,000 trials, fewer where they cost more.
    method : {"gradient", "evolution", "amoeba", "hybrid"}, optional
        By default the first, or for a function the second. "hybrid" starts the amoeba from LP
        instantons.
    fragile : bool
        Also accept noise that fails although slightly longer noise does not. Where many iterations
        make a decoder chaotic this gives lower weights, which other rounding will not reproduce.
    channel : {"awgn"}
    threads : int, optional
        By default one per available core, but a function is called from one thread.
    seed, keep, executor, out, progress : optional
        As for `search`.

    Returns
    -------
    Spectrum
        Its results are `DecoderInstanton` objects.

    Examples
    --------
    >>> from errorfloor import MinSum, load
    >>> decoder = MinSum(load("tanner155"), iterations=4, early_stop=False)
    >>> round(find_instantons(decoder, trials=200, seed=1).min_weight, 3)
    10.076
    """
    one_of("channel", channel, CHANNELS)
    subject = DecoderUnderTest.checked(decoder, code, ebn0_db, errors_in)
    job = InstantonJob.checked(subject, method=method, fragile=fragile, keep=keep, seed=0)
    if threads is None and executor is None and not isinstance(decoder, Decoder):
        threads = 1
    return run_trials(
        lambda seed: replace(job, seed=seed),
        Limits.checked(trials, seconds, target),
        seed=seed,
        threads=threads,
        executor=executor,
        out=out,
        progress=progress,
    )


def replayer(header: Header) -> StoredSearch:
    """Return what rebuilds a spectrum from the records of this search's run file."""
    subject = DecoderUnderTest.from_record(header.code, header.settings)
    options = {name: header.settings[name] for name in ("method", "fragile", "keep", "seed")}
    return StoredSearch(InstantonJob.checked(subject, **options))
