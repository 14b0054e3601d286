"""The public entry to simulations."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial

from numpy.typing import ArrayLike

from ..arguments import one_of
from ..channels import Axis
from ..codes.information import checked_errors_in
from ..decoders import Decoder
from ..options import flag_of
from ..results import Spectrum
from ..runs import CUT_SHORT, Journal, Progress, Runner, with_partial
from .curve import Curve
from .curve_run import CurveRun, header_of
from .importance.blas import one_blas_thread
from .importance.guide_search import guides_from, require_fitting, search_for
from .job import METHODS, require_tiltable
from .limits import Limits
from .point import Point
from .schema import SCHEMA
from .state import SimulationState
from .ties import TIES
from .wording import doubts_in_words, parity_in_words


class UnreliableEstimate(UserWarning):
    """The interval of a point cannot be trusted, and the true rate may well lie above it."""


class ParityFailures(UserWarning):
    """Most failed frames have wrong parity bits alone, so their data came through intact."""


def simulate(
    decoder: Decoder,
    *,
    ebn0_db: ArrayLike | None = None,
    esn0_db: ArrayLike | None = None,
    crossover: ArrayLike | None = None,
    channel: str | None = None,
    method: str = "monte-carlo",
    errors_in: str = "all",
    ties: str = "error",
    spectrum: Spectrum | None = None,
    errors: int | None = None,
    frames: int | None = None,
    seconds: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool | None = None,
    on_point: Callable[[Point], object] | None = None,
) -> Curve:
    """Estimate a decoder's frame and bit error rates, with 95% intervals.

    Parameters
    ----------
    decoder : Decoder
    ebn0_db, esn0_db, crossover : float or array_like
        The points, under exactly one of these names: the signal-to-noise ratio per information bit
        or per transmitted bit, or the BSC's probability of a flip.
    channel : {"awgn", "bsc"}, optional
        By default the BSC for `crossover`, else AWGN. At an SNR, the BSC is BPSK's hard decision.
    method : {"monte-carlo", "importance", "auto"}
        "auto" counts errors where that is affordable, estimates lower rates from biased noise, and
        finds their causes. "monte-carlo" only counts. "importance" draws noise near the instantons
        of one search, and weighs it.
    errors_in : {"all", "information"}
        Whether any wrong bit makes a frame error, or only a wrong one among ``code.information``.
        Where those are known, the curve also has the rates under the other choice.
    ties : {"error", "random"}
        Whether a bit that the decoder cannot decide, such as one with a posterior of exactly 0, is
        always wrong; or each frame is a random codeword, so that half of such bits are right.
    spectrum : Spectrum, optional
        Instantons for the asymptote, and to guide the estimates. Without them, the method
        importance runs a search.
    errors, frames, seconds : optional
        Each point stops at the first of these limits. Importance sampling takes as many frames as
        its pilot expects to give `errors` effective samples. Without any limit, the limits are
        100 errors or 400 effective samples, and ten million frames. The method auto stops once it
        is as precise as a count of `errors` errors, 80 without any limit, which is about ±25%. Its
        `seconds` are 60 by default.
    seed : int, optional
        It fixes the result whatever the workers, unless time runs short. By default one is drawn.
    threads, executor, progress : optional
        As for `search`.
    out : path, optional
        A run file. If it holds the same job, that is resumed, or extended to new limits or points.
    on_point : callable, optional
        Is called with each `Point` as it ends.

    Warns
    -----
    UnreliableEstimate
        For each point whose interval cannot be trusted, with the reason.
    ParityFailures
        If errors are counted in all bits, and most of them leave the information bits right.

    Raises
    ------
    Interrupted
        On Ctrl-C. It is a `KeyboardInterrupt` whose `partial` is the curve so far.

    Examples
    --------
    >>> from errorfloor import Code, LPDecoder
    >>> repetition = LPDecoder(Code([[1, 1, 0], [0, 1, 1]]))
    >>> curve = simulate(repetition, ebn0_db=14, method="importance", seed=1)
    >>> print(f"{curve.fer[0]:.0e}")
    7e-13
    """
    if not isinstance(decoder, Decoder):
        raise ValueError(f"expected a decoder, such as LPDecoder(code), not {decoder!r}")
    name, given = _only_one(ebn0_db=ebn0_db, esn0_db=esn0_db, crossover=crossover)
    axis = Axis.checked(decoder.code, name, channel)
    values = axis.points(given)
    method = one_of("method", method, METHODS)
    errors_in = checked_errors_in(decoder.code, errors_in)
    ties = one_of("ties", ties, TIES)
    limits = Limits.checked(method, errors=errors, frames=frames, seconds=seconds)
    if spectrum is not None or method == "importance":
        require_tiltable(axis.channel_at(values[0]))
    if spectrum is not None:
        require_fitting(spectrum, decoder, axis.channel)
    # Bad workers are refused before the file changes.
    runner = Runner(threads=threads, executor=executor, seconds=limits.seconds)
    with runner, Journal(out) as journal, one_blas_thread():
        state = SimulationState(decoder, axis, method, journal.choose_seed(seed), errors_in, ties)
        if out is not None:
            journal.begin(header_of(state, spectrum, limits), SCHEMA, state.replay)
        run = CurveRun(state, journal, threads=threads, executor=executor)
        run.request(values, limits)
        try:
            if state.guides is None and spectrum is None and method == "importance":
                workers = {"threads": threads, "executor": executor, "progress": progress}
                spectrum = search_for(
                    decoder, axis, values, errors_in, seed=state.seed, seconds=seconds, **workers
                )
            with Progress(progress) as bar:
                if state.guides is None and spectrum is not None:
                    bar.begin("symmetries")
                    guides = guides_from(spectrum, decoder, errors_in)
                    run.enter({"record": "guides", **guides.to_record()})
                # The guides of a noisier channel also serve a cleaner one, but not the other way.
                in_turn = (
                    sorted(values, key=axis.sigma, reverse=True) if method == "auto" else values
                )
                for index, value in enumerate(in_turn):
                    label = f"{name} {value:g} (point {index + 1} of {len(values)})"
                    point = run.run_point(value, bar, label)
                    if on_point:
                        on_point(point)
        except CUT_SHORT as cause:
            begun = [value for value in values if state.points[value].estimator.frames]
            raise with_partial(cause, partial(state.result, begun) if begun else None) from None
    return _with_warnings(state.result(values))


def _only_one(**options: ArrayLike | None) -> tuple[str, ArrayLike]:
    given = {name: values for name, values in options.items() if values is not None}
    if len(given) != 1:
        found = " and ".join(given) or "none"
        raise ValueError(
            f"give the points as exactly one of {', '.join(options)}; got {found} "
            f"(the flags are {', '.join(map(flag_of, options))})"
        )
    return given.popitem()


def _with_warnings(curve: Curve) -> Curve:
    for message in doubts_in_words(curve):
        warnings.warn(message, UnreliableEstimate, stacklevel=3)
    if curve.errors_in == "all" and (finding := parity_in_words(curve)):
        advice = "to count only errors in the data, give errors_in='information'"
        warnings.warn(
            f"{finding}; {advice} (--errors-in information)", ParityFailures, stacklevel=3
        )
    return curve
