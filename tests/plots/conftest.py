from dataclasses import replace

import numpy as np
import pytest

import errorfloor as ef
from errorfloor.channels import Axis
from errorfloor.plots.figures import offscreen_axes
from errorfloor.rates import Point
from errorfloor.rates.causes import Cause


class NoiseOnly(ef.Instanton):
    """Has only what every result has, as those of iterative decoders do."""

    @property
    def instanton(self):
        return self._dense()

    def flaw(self):
        return None


@pytest.fixture
def ax():
    return offscreen_axes()


@pytest.fixture(scope="session")
def lp_spectrum(tanner):
    return ef.search(tanner, method="lp", trials=5, keep=3, seed=2, threads=1)


@pytest.fixture(scope="session")
def cut_short(tanner_spectrum):
    """Time ran out before the first trial."""
    return replace(
        tanner_spectrum,
        runs=[tanner_spectrum.runs[0] | {"trials": 0}],
        weights=np.empty(0),
        exact=np.empty(0, bool),
        steps=np.empty(0, np.int32),
        results=[replace(tanner_spectrum.lowest(1)[0], history=())],
    )


@pytest.fixture(scope="session")
def noise_result():
    def make(code, noise):
        (bits,) = np.nonzero(noise)
        weight = 4 * float(noise @ noise)
        return NoiseOnly(code, "awgn", weight, 0, (weight,), bits, noise[bits], 0)

    return make


@pytest.fixture(scope="session")
def run_files(tanner, tmp_path_factory):
    paths = [tmp_path_factory.mktemp("runs") / f"{seed}.jsonl" for seed in (1, 2)]
    for seed, path in enumerate(paths, 1):
        ef.search(tanner, trials=64, keep=2, seed=seed, threads=1, out=path)
    return paths


@pytest.fixture(scope="session")
def make_curve():
    """Makes up a curve of the method auto, so that its figures are known."""
    causes = [
        (Cause(1.0),),
        (Cause(0.7), Cause(0.3, (2, 4), 1, (0, 1))),
        (Cause(0.5, (2, 4), 1, (0, 1)), Cause(0.3, (2, 4), 1, (2, 3)), Cause(0.2)),
    ]

    def make(decoder, values=(3, 5, 7), axis="ebn0_db"):
        points = tuple(
            Point(value, rate, rate / 1.2, rate * 1.2, is_counted=rate > 1e-3, causes=own)
            for value, rate, own in zip(values, (1e-2, 1e-5, 1e-8), causes, strict=True)
        )
        return ef.Curve(decoder, Axis.checked(decoder.code, axis, None), "auto", 1, points)

    return make
