"""Time error counting and LP decoding on one thread: ``python benchmarks/counting.py``.

The baseline of counting is NumPy drawing the Gaussian noise of the same frames and doing nothing
else, which no simulator that takes its noise from NumPy can beat. That of LP decoding is the
paper's LP on HiGHS. Each time is the least of several, since other load only adds to it.
"""

import warnings
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import errorfloor as ef
from errorfloor import _core
from measuring import measure, print_table

REPEATS = 5
SECONDS_PER_RUN = 0.3
# Eb/N0 in dB where the layered decoders' frame error rates are 1e-6 or somewhat below.
COUNTED = {
    "wimax-576-1/2": 3.75,
    "wifi-1944-5/6": 4.6,
    "10gbase-t": 4.4,
    "nr-1000-2000": 2.8,
    "dvbs2-16200-1/2": 1.6,
}
# The same where LP decoding's is about 1e-3, and the frames to decode.
LP_DECODED = {
    "tanner155": (3.7, 20_000),
    "wimax-576-1/2": (3.3, 8000),
    "wifi-1944-5/6": (4.05, 3000),
    "nr-1000-2000": (5.0, 3000),
    "dvbs2-16200-1/2": (2.5, 128),
}
# The paper's LP has a variable for each local codeword, and takes minutes a frame beyond this.
MOST_BITS_FOR_BELIEF_LP = 600
CHIP = partial(ef.MinSum.fixed_point, channel_bits=6, message_bits=6, offset=0.5)
DECODERS: dict[str, Callable[..., ef.decoders.IterativeDecoder]] = {
    "fixed point 6,6,8": partial(CHIP, posterior_bits=8),
    "fixed point 6,6": CHIP,
    "float min-sum": partial(ef.MinSum, scale=0.8),
    "sum-product": ef.SumProduct,
}


def least_cpu(work: Callable[[], object], repeats: int = REPEATS) -> float:
    return min(measure(work).cpu for _ in range(repeats))


def sigma_of(code: ef.Code, ebn0_db: float) -> float:
    return float((2 * code.rate * 10 ** (ebn0_db / 10)) ** -0.5)


def seconds_per_frame(decoder: ef.Decoder, ebn0_db: float) -> float:
    run = partial(ef.simulate, decoder, ebn0_db=ebn0_db, seed=1, threads=1)
    frames = max(int(run(seconds=SECONDS_PER_RUN).frames[0]), 2000)
    return least_cpu(partial(run, frames=frames)) / frames


def seconds_per_noise(code: ef.Code) -> float:
    noise = np.empty((1 + 2**18 // code.n, len(code.transmitted)))
    return least_cpu(partial(np.random.default_rng(1).standard_normal, out=noise), 20) / len(noise)


def seconds_and_iterations(decoder: ef.Decoder, ebn0_db: float) -> tuple[float, float]:
    """Return the core's time for a frame, and the iterations that a frame takes on average."""
    assert decoder.abilities.simulate is not None
    options = _core.SimulationOptions("awgn", sigma_of(decoder.code, ebn0_db), 1, False, ())
    simulation = decoder.abilities.simulate(options)
    frames = 64 * (1 + 20_000 // decoder.code.H.nnz)
    count = partial(simulation.count_errors, 0, frames)
    return least_cpu(count) / frames, count()[1] / frames


def counting_rows() -> Iterator[list[str]]:
    for name, ebn0_db in COUNTED.items():
        code = ef.load(name)
        for kind, make in DECODERS.items():
            decoder = make(code, schedule="layered", iterations=20)
            seconds = seconds_per_frame(decoder, ebn0_db)
            unstopped = make(code, schedule="layered", iterations=40, early_stop=False)
            whole, iterations = seconds_and_iterations(unstopped, ebn0_db)
            yield [
                f"{name}, {ebn0_db} dB",
                kind,
                str(decoder.lane_bits),
                f"{1e9 * whole / (iterations * code.H.nnz):.3f}",
                f"{seconds_and_iterations(decoder, ebn0_db)[1]:.1f}",
                f"{1 / seconds:,.0f}",
                f"{code.k / seconds / 1e6:,.0f}",
                f"{seconds_per_noise(code) / seconds:.2f}",
            ]


def lp_rows() -> Iterator[list[str]]:
    for name, (ebn0_db, frames) in LP_DECODED.items():
        code = ef.load(name)
        sent = _core.RandomCodewords(code.graph).draw(1, frames)
        received = np.random.default_rng(1).normal(1, sigma_of(code, ebn0_db), sent.shape)
        llrs, decoder = received * (1.0 - 2 * sent), ef.LPDecoder(code)
        errors = np.count_nonzero((decoder.decode_batch(llrs).x != sent).any(axis=1))
        seconds = least_cpu(partial(decoder.decode_batch, llrs), 2) / frames
        counting = least_cpu(partial(decoder.fails, received), 2) / frames
        ratio = "not run"
        if code.n <= MOST_BITS_FOR_BELIEF_LP:
            solve = ef.BeliefLP(code).solve
            ratio = (
                f"{np.mean([measure(partial(solve, llr)).cpu for llr in llrs[:10]]) / seconds:,.0f}"
            )
        times = (f"{1e6 * each:,.1f}" for each in (seconds, counting))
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
