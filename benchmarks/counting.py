"""Time error counting and LP decoding on one thread: ``python benchmarks/counting.py``.

The baseline of counting is NumPy drawing the Gaussian noise of the same frames and doing nothing
else, which no simulator that takes its noise from NumPy can beat. That of LP decoding is the
paper's LP on HiGHS. Each time is the least of several turns, since other load only adds to it.
"""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

import errorfloor as ef
from errorfloor import _core
from errorfloor.channels import Axis
from measuring import measure, print_table

ROUNDS = 12
SECONDS_PER_RUN = 0.2
# Eb/N0 in dB at the foot of each waterfall, where few frames need many iterations.
COUNTED = {
    "wimax-576-1/2": 3.75,
    "wifi-1944-5/6": 4.6,
    "10gbase-t": 4.4,
    "nr-1000-2000": 2.8,
    "dvbs2-16200-1/2": 1.6,
}
# Eb/N0 in dB where LP decoding fails on 1e-3 of the frames or a little less, and frames to decode.
LP_DECODED = {
    "tanner155": (3.7, 20_000),
    "wimax-576-1/2": (3.3, 8000),
    "wifi-1944-5/6": (4.05, 3000),
    "nr-1000-2000": (4.7, 3000),
    "dvbs2-16200-1/2": (2.5, 128),
}
# The paper's LP has a variable for each local codeword, so longer codes would take too long.
MOST_BITS_FOR_BELIEF_LP = 600
CHIP = partial(ef.MinSum.fixed_point, channel_bits=6, message_bits=6, offset=0.5)
DECODERS: dict[str, Callable[..., ef.decoders.IterativeDecoder]] = {
    "fixed point 6,6,8": partial(CHIP, posterior_bits=8),
    "fixed point 6,6": CHIP,
    "float min-sum": partial(ef.MinSum, scale=0.8),
    "sum-product": ef.SumProduct,
}


class Work(NamedTuple):
    """Something to time, and the number of frames or of visits to an edge that it stands for."""

    run: Callable[[], object]
    units: int


def seconds_per_unit(works: list[Work], rounds: int) -> list[float]:
    turns = [[measure(work.run).cpu / work.units for work in works] for _ in range(rounds)]
    return list(np.min(turns, axis=0))


def sigma_of(code: ef.Code, ebn0_db: float) -> float:
    return Axis("ebn0_db", "awgn", code.rate).sigma(ebn0_db)


def counting(decoder: ef.Decoder, ebn0_db: float) -> Work:
    run = partial(ef.simulate, decoder, ebn0_db=ebn0_db, seed=1, threads=1)
    frames = max(int(run(seconds=SECONDS_PER_RUN).frames[0]), 2000)
    return Work(partial(run, frames=frames), frames)


def drawing_noise(code: ef.Code) -> Work:
    noise = np.empty((1 + 2**18 // code.n, len(code.transmitted)))
    return Work(partial(np.random.default_rng(1).standard_normal, out=noise), len(noise))


def simulation_of(decoder: ef.Decoder, ebn0_db: float) -> _core.Simulation:
    assert decoder.abilities.simulate is not None
    options = _core.SimulationOptions("awgn", sigma_of(decoder.code, ebn0_db), 1, False, ())
    return decoder.abilities.simulate(options)


def iterating(decoder: ef.Decoder, ebn0_db: float) -> Work:
    edges = decoder.code.H.nnz
    count = partial(simulation_of(decoder, ebn0_db).count_errors, 0, 64 * (1 + 20_000 // edges))
    return Work(count, edges * count()[1])


def counting_rows() -> Iterator[list[str]]:
    for name, ebn0_db in COUNTED.items():
        code = ef.load(name)
        for kind, make in DECODERS.items():
            decoder = make(code, schedule="layered", iterations=20)
            unstopped = make(code, schedule="layered", iterations=40, early_stop=False)
            works = [counting(decoder, ebn0_db), iterating(unstopped, ebn0_db), drawing_noise(code)]
            per_frame, per_edge, per_noise = seconds_per_unit(works, ROUNDS)
            yield [
                f"{name}, {ebn0_db} dB",
                kind,
                str(decoder.lane_bits),
                f"{1e9 * per_edge:.3f}",
                f"{simulation_of(decoder, ebn0_db).count_errors(0, 500)[1] / 500:.1f}",
                f"{1 / per_frame:,.0f}",
                f"{code.k / per_frame / 1e6:,.0f}",
                f"{per_noise / per_frame:.1f}",
            ]


def lp_rows() -> Iterator[list[str]]:
    for name, (ebn0_db, frames) in LP_DECODED.items():
        code = ef.load(name)
        sent = _core.RandomCodewords(code.graph).draw(1, frames)
        for_zero = np.random.default_rng(1).normal(1, sigma_of(code, ebn0_db), sent.shape)
        llrs, decoder = for_zero * (1.0 - 2 * sent), ef.LPDecoder(code)
        errors = np.count_nonzero((decoder.decode_batch(llrs).x != sent).any(axis=1))
        runs = partial(decoder.decode_batch, llrs), partial(decoder.fails, for_zero)
        seconds = seconds_per_unit([Work(run, frames) for run in runs], 3)
        ratio = "not run"
        if code.n <= MOST_BITS_FOR_BELIEF_LP:
            solves = [Work(partial(ef.BeliefLP(code).solve, llr), 1) for llr in llrs[:10]]
            ratio = f"{np.mean(seconds_per_unit(solves, 3)) / seconds[0]:,.0f}"
        times = (f"{1e6 * each:,.1f}" for each in seconds)
        yield [f"{name}, {ebn0_db} dB", f"{errors} in {frames:,}", *times, ratio]


def main() -> None:
    warnings.simplefilter("ignore", ef.rates.ParityFailures)
    head = ["Code", "Decoder", "Lane bits", "ns per edge and iteration", "Iterations"]
    head += ["Frames per second", "Mbit/s", "Times the baseline"]
    print_table(f"Counting, {ef.active_simd()}", head, counting_rows())
    head = ["Code", "Errors", "`decode_batch`, µs", "`fails`, µs", "Times the belief LP"]
    print_table("LP decoding of random codewords, per frame", head, lp_rows())


if __name__ == "__main__":
    main()
