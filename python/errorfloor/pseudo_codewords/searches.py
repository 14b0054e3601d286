"""The public searches for pseudo-codewords."""

from __future__ import annotations

import os
from concurrent.futures import Executor

from numpy.typing import ArrayLike

from .. import _core
from ..arguments import real_array
from ..channels import SEARCHABLE
from ..codes import Code
from ..results.pseudo_codeword import PseudoCodeword
from ..results.spectrum import Spectrum
from ..runs import Header
from ..trials.limits import Limits
from ..trials.loop import run_trials
from ..trials.stored_search import StoredSearch
from .job import SearchJob


def search(
    code: Code,
    *,
    trials: int | None = None,
    seconds: float | None = None,
    target: float | None = None,
    seed: int | None = None,
    method: str = "fast",
    channel: str = "awgn",
    keep: int = 8,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
) -> Spectrum[PseudoCodeword]:
    """Look for the code's lowest pseudo-codewords. The lowest found bounds the minimum from above.

    Parameters
    ----------
    code : Code
    trials, seconds, target : optional
        It stops at the first of these limits; `target` is an exact weight that is low enough.
        With neither `trials` nor `seconds` it runs 3,000 trials, or fewer on a code of more than
        60,000 edges.
    seed : int, optional
        With a trial count it fixes the result, whatever the workers. By default one is drawn, and
        kept as `Spectrum.seed`.
    method : {"fast", "lp"}
        Descents in vector lanes, of which the best are finished; or Chertkov and
        Stepanov's search from random noise, with every trial on HiGHS.
    channel : {"awgn", "bsc", "laplace", "bec"}
    keep : int
        How many distinct results to aim for, and how many families of them.
    threads : int, optional
        By default one per available core. With an executor, the number of its workers.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
    out : path, optional
        A run file. If it holds a part of the same job, that is resumed or extended.
    progress : bool, optional
        By default a bar is shown if standard error is a terminal.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` is the spectrum so far.

    Examples
    --------
    >>> from errorfloor.codes import tanner155
    >>> round(search(tanner155(), seed=1).min_weight, 4)
    16.4037
    """
    return run_trials(
        lambda seed: SearchJob.checked(code, method=method, channel=channel, keep=keep, seed=seed),
        Limits.checked(trials, seconds, target),
        seed=seed,
        threads=threads,
        executor=executor,
        out=out,
        progress=progress,
    )


def refine(code: Code, noise: ArrayLike, *, channel: str = "awgn") -> PseudoCodeword:
    """Run Chertkov and Stepanov's search once, from noise at which LP decoding fails.

    Parameters
    ----------
    code : Code
    noise : array_like, shape (n,)
        Added to the zero word, so that 1 makes a bit a clean 1. On the BSC and the BEC, 1 marks a
        flipped or erased bit and 0 any other.
    channel : {"awgn", "bsc", "laplace", "bec"}

    Returns
    -------
    PseudoCodeword
        The end point, whose `history` is the weight after each step.
    """
    job = SearchJob.checked(code, method="lp", channel=channel, keep=1, seed=0)
    entries = real_array("noise", noise)
    if entries.shape != (code.n,):
        raise ValueError(f"expected noise for {code.n} bits, but got shape {entries.shape}")
    if SEARCHABLE[channel].is_discrete and not ((entries == 0) | (entries == 1)).all():
        raise ValueError(f"noise on the {channel.upper()} must be 0 or 1 for each bit")
    found = _core.refine(code.graph, channel, entries)
    if found is None:
        raise ValueError(
            "this noise decodes to the zero word, so the search cannot start: enlarge it"
        )
    return job.result(job.candidate(found, found.weight))


def replayer(header: Header) -> StoredSearch:
    """Return what rebuilds a spectrum from the records of a search's run file."""
    return StoredSearch(SearchJob.checked(header.code, **header.settings))
