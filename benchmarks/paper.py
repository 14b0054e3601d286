"""Repeat the three experiments of Chertkov and Stepanov, and draw their five result figures.

Run ``python benchmarks/paper.py FOLDER``. The run files are kept in that folder, so the same
command again resumes. The table goes to standard output, in Markdown.
"""

import argparse
import io
import math
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from PIL import Image

from errorfloor import PseudoCodeword
from errorfloor.codes import load
from errorfloor.plots import frequency_spectrum
from errorfloor.plots.figures import draw_lowest, offscreen_axes, rendered
from errorfloor.pseudo_codewords import search
from errorfloor.results import Spectrum
from errorfloor.trials.limits import DEFAULT_TRIALS

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
COLUMNS = (
    "Code",
    "Search",
    "Trials",
    "Lowest weight",
    "Hits",
    "Lowest non-codeword",
    "Gap",
    "Typical steps",
)


@dataclass(frozen=True)
class Experiment:
    """One of the paper's examples. `published` fills the last five `COLUMNS`."""

    code: str
    trials: int
    configurations: int
    has_spectrum_figure: bool
    minimum_distance: int | None
    published: tuple[str, str, str, str, str]


# The paper gives no minimum distance for Margulis 7; its gap is taken from the lowest codeword.
EXPERIMENTS = (
    Experiment("tanner155", 3000, 8, True, 20, ("16.4037", "", "16.4037", "-3.5963", "5–15")),
    Experiment("margulis7", 250, 4, True, 16, ("16, a codeword", "", "", "positive", "10–20")),
    Experiment("margulis11", 30, 4, False, None, ("not a codeword", "", "", "", "30–60")),
)


def run(experiment: Experiment, options: argparse.Namespace) -> list[Spectrum[PseudoCodeword]]:
    """Return the spectra of the paper's method and of the default one, unless scaled to nothing."""
    spectra = []
    for method, full_count in (("lp", experiment.trials), ("fast", DEFAULT_TRIALS)):
        trials = round(options.scale * full_count)
        print(f"{experiment.code}, method {method}: {trials:,} trials", file=sys.stderr)
        if trials:
            spectrum = search(
                load(experiment.code),
                method=method,
                trials=trials,
                keep=experiment.configurations,
                seed=options.seed,
                threads=options.threads,
                out=options.folder / f"{experiment.code}-{method}-{options.seed}.jsonl",
            )
            spectra.append(spectrum)
    return spectra


def draw(experiment: Experiment, spectra: list[Spectrum[PseudoCodeword]], folder: Path) -> None:
    """Draw the lowest configurations of the first run, and the spectra of all."""
    noise = draw_lowest("noise", spectra[0], experiment.configurations)
    save_small(noise, folder / f"paper-{experiment.code}-noise.png")
    if experiment.has_spectrum_figure:
        overlay = frequency_spectrum(*spectra, ax=offscreen_axes())
        save_small(overlay, folder / f"paper-{experiment.code}-spectrum.png")


def save_small(ax: Axes, path: Path) -> None:
    """Write a PNG with a palette, which takes about a third of the space."""
    picture = Image.open(io.BytesIO(rendered(ax, "png", dpi=110))).convert("RGB")
    picture.quantize(128, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def measured(experiment: Experiment, spectrum: Spectrum[PseudoCodeword]) -> tuple[str, ...]:
    """Return our figures for all `COLUMNS` but the first."""
    best = spectrum.lowest(1)[0]
    others = [result.weight for result in spectrum.results if not result.is_codeword]
    distance = experiment.minimum_distance
    # The default method's steps only finish a descent, so they do not compare with the paper's.
    steps = np.percentile(spectrum.steps, [10, 90], method="nearest")
    return (
        f"`{spectrum.method}`",
        f"{spectrum.trials:,}",
        f"{best.weight:.0f}, a codeword" if best.is_codeword else f"{best.weight:.4f}",
        f"{spectrum.hits():,}" + ("" if spectrum.exact.all() else " (estimate)"),
        f"{min(others):.4f}" if others else "",
        f"{spectrum.gap(distance):+.4f}" if others and distance else "",
        f"{steps[0]}–{steps[1]}" if spectrum.method == "lp" else "",
    )


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the run files are kept")
    parser.add_argument("--images", type=Path, default=IMAGES, help="by default docs/images")
    parser.add_argument(
        "--scale",
        type=float,
        default=1.0,
        help="multiplies every trial count; a run that rounds to no trials is left out",
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", type=int, help="by default one per core")
    options = parser.parse_args()
    if not 0 < options.scale < math.inf:
        parser.error(f"--scale must be a finite number above 0, not {options.scale}")
    return options


def main() -> None:
    options = parse_options()
    for folder in (options.folder, options.images):
        folder.mkdir(parents=True, exist_ok=True)
    rows: list[tuple[str, ...]] = [COLUMNS, ("---",) * len(COLUMNS)]
    for experiment in EXPERIMENTS:
        if spectra := run(experiment, options):
            draw(experiment, spectra, options.images)
        rows.append((experiment.code, "the paper", f"{experiment.trials:,}", *experiment.published))
        rows += [("", *measured(experiment, spectrum)) for spectrum in spectra]
    for row in rows:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
