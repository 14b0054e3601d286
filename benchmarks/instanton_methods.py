"""Compare the instanton searches at equal time on one thread, for plain min-sum.

Run ``python benchmarks/instanton_methods.py [SECONDS [SEED]]``; ERRORFLOOR_CORPUS adds a WiFi code.
The baseline is the amoeba from random starts. Lower weights are better.
"""

import os
import sys
import time
from pathlib import Path

import numpy as np

import errorfloor as ef

METHODS = ("amoeba", "hybrid", "evolution", "gradient")


def compare(decoder: ef.MinSum, seconds: float, seed: int) -> None:
    """Print one row per method."""
    spectra, spent = [], []
    for method in METHODS:
        start = time.process_time()
        spectra.append(
            ef.find_instantons(
                decoder, method=method, seconds=seconds, seed=seed, keep=1, threads=1
            )
        )
        spent.append(time.process_time() - start)
    lowest = min(spectrum.min_weight for spectrum in spectra)
    settings = decoder.settings
    limit = f"{'at most' if settings['early_stop'] else 'exactly'} {settings['iterations']}"
    for method, spectrum, cpu in zip(METHODS, spectra, spent, strict=True):
        median = f"{np.median(spectrum.weights):.2f}" if spectrum.trials else "none ended"
        print(
            f"| {decoder.code.name} | {limit} | {method} | {cpu:.1f} | {spectrum.trials:,} "
            f"| {median} | {np.count_nonzero(spectrum.weights <= 1.01 * lowest)} "
            f"| {spectrum.min_weight:.3f} | {spectrum.min_weight / spectra[0].min_weight:.3f} |",
            flush=True,
        )


def main(seconds: str = "7", seed: str = "1") -> None:
    tanner = ef.load("tanner155")
    decoders = [ef.MinSum(tanner, iterations=4, early_stop=False), ef.MinSum(tanner, iterations=20)]
    if corpus := os.environ.get("ERRORFLOOR_CORPUS"):
        wifi = ef.load(Path(corpus) / "wifi_648_r12.qc")
        decoders.append(ef.MinSum(wifi, iterations=4, early_stop=False))
    print(
        "| Code | Iterations | Method | CPU seconds | Trials | Median weight "
        "| Trials within 1% of the best | Lowest weight | Ratio to amoeba's |"
    )
    print("|---" * 9 + "|")
    for decoder in decoders:
        compare(decoder, float(seconds), int(seed))


if __name__ == "__main__":
    main(*sys.argv[1:])
