"""Compare batch min-sum with the ``ldpc`` package's, on one core and the same frames.

Run ``python benchmarks/min_sum.py``; ERRORFLOOR_CORPUS adds a WiFi code. Both decoders stop at a
codeword or after 20 iterations, which nearly every frame at -1 dB uses up. Only ``ldpc``'s
``decode`` is timed, and not the loading of each frame's probabilities.
"""

import os
import time
from pathlib import Path

import numpy as np
from ldpc.bp_decoder import BpDecoder
from numpy.typing import NDArray
from scipy import sparse

import errorfloor as ef

ITERATIONS = 20
EDGES_PER_SAMPLE = 1_500_000
REPEATS = 5


def frames(code: ef.Code, ebn0_db: float) -> NDArray[np.float64]:
    variance = 1 / (2 * code.rate * 10 ** (ebn0_db / 10))
    shape = EDGES_PER_SAMPLE // code.H.nnz, code.n
    return np.random.default_rng(1).normal(2 / variance, 2 / variance**0.5, shape)


def time_peer(code: ef.Code, llrs: NDArray[np.float64]) -> tuple[float, float, int]:
    """Return the CPU seconds, the mean iterations and the frame errors."""
    decoder = BpDecoder(
        sparse.csr_matrix(code.H, copy=True),
        error_rate=0.1,
        max_iter=ITERATIONS,
        bp_method="minimum_sum",
        ms_scaling_factor=1.0,
        input_vector_type="received_vector",
    )
    seconds, iterations, errors = 0.0, 0, 0
    for llr in llrs:
        decoder.update_channel_probs(1 / (1 + np.exp(np.abs(llr))))
        received = (llr < 0).astype(np.uint8)
        start = time.thread_time()
        word = decoder.decode(received)
        seconds += time.thread_time() - start
        iterations += decoder.iter
        errors += int(word.any())
    return seconds, iterations / len(llrs), errors


def time_own(code: ef.Code, llrs: NDArray[np.float64]) -> tuple[float, float, int]:
    """The same for `decode_batch`, as the mean of several calls."""
    decoder = ef.MinSum(code, iterations=ITERATIONS)
    start = time.thread_time()
    for _ in range(REPEATS):
        results = decoder.decode_batch(llrs)
    seconds = (time.thread_time() - start) / REPEATS
    return seconds, float(results.iterations.mean()), int(results.x.any(axis=1).sum())


def main() -> None:
    codes = [ef.load("tanner155"), ef.load("margulis11")]
    if corpus := os.environ.get("ERRORFLOOR_CORPUS"):
        codes.insert(1, ef.load(Path(corpus) / "wifi_648_r12.qc"))
    print(f"Vectors: {ef.active_simd()}. Pairs are errorfloor / ldpc.\n")
    print("| Code | Eb/N0 | Mean iterations | Frame errors | Frames per second | Speed-up |")
    print("|---|---|---|---|---|---|")
    for code in codes:
        for ebn0_db in (-1, 2.5):
            llrs = frames(code, ebn0_db)
            own, peer = time_own(code, llrs), time_peer(code, llrs)
            print(
                f"| {code.name} | {ebn0_db} dB | {own[1]:.1f} / {peer[1]:.1f} "
                f"| {own[2]} / {peer[2]} | {len(llrs) / own[0]:,.0f} / {len(llrs) / peer[0]:,.0f} "
                f"| {peer[0] / own[0]:.1f}× |",
                flush=True,
            )


if __name__ == "__main__":
    main()
