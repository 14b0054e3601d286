"""The result of a simulation."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ..channels import Axis, Floats
from ..codes import Code
from ..codes.information import ERRORS_IN, checked_errors_in, other_errors_in
from ..decoders import Decoder
from ..files import replace_file
from ..tables import Tabular, csv_table
from .causes import causes_in_words
from .failures import save_failures
from .point import Point, extras_of, figures_of

_FOR_EACH_COUNTING = ("fer", "low", "high", "ber", "errors", "trusted")
_HIDDEN_BY_METHOD = {
    "monte-carlo": {"effective_samples", "trusted"},
    "importance": {"errors"},
    "auto": {"errors", "effective_samples", "frames", "causes"},
}
# A cell of a CSV file names so many types of cause.
_CAUSES_IN_A_CELL = 8


def _column(name: str, dtype: type = np.float64) -> Any:
    return property(lambda curve: np.array([getattr(each, name) for each in curve.points], dtype))


@dataclass(frozen=True, eq=False, repr=False)
class Curve(Tabular):
    """Error rates with 95% intervals. Each array has one entry per point, NaN where unknown.

    Attributes
    ----------
    points : tuple of Point
        Each point's figures. Under the method auto, it also has `causes` and `failing_frames`.
    values : ndarray
        The points as they were given; `ebn0_db`, `esn0_db` and `crossover` convert them.
    errors_in : str
        The bits whose errors the figures count: "all" or "information". `counted_in` gives the
        figures of the same frames under the other choice.
    ties : str
        "error" if the zero word was sent, which loses every tie; "random" for random codewords.
    fer, low, high : ndarray
        The frame error rate and its interval. Where no error was seen, only `high` tells anything.
    ber, ber_low, ber_high : ndarray
        The same for the share of wrong bits among those that count.
    fer_all, fer_information : ndarray
        The frame error rate under each choice. The second needs the code's information bits.
    frames, errors : ndarray
        The frames decoded and failed; in an estimate, under the biased noise.
    effective_samples : ndarray
        The number of counted errors that would be as precise.
    trusted : ndarray of bool
        False where a point has `doubts`, which are listed in `points`.
    asymptote : ndarray
        The images of the lowest known instanton times the probability of passing one of them.
    union : ndarray
        For LP decoding, a lower estimate: the probability that a known pseudo-codeword wins.
    """

    decoder: Decoder
    axis: Axis
    method: str
    seed: int
    points: tuple[Point, ...]
    errors_in: str = "all"
    ties: str = "error"

    kind: ClassVar[str] = "simulate"

    values = _column("value")
    fer = _column("fer")
    low = _column("low")
    high = _column("high")
    ber = _column("ber")
    ber_low = _column("ber_low")
    ber_high = _column("ber_high")
    frames = _column("frames", np.int64)
    errors = _column("errors", np.int64)
    effective_samples = _column("effective_samples")
    asymptote = _column("asymptote")
    union = _column("union")

    @property
    def code(self) -> Code:
        return self.decoder.code

    @property
    def channel(self) -> str:
        return self.axis.channel

    @property
    def trusted(self) -> NDArray[np.bool_]:
        return np.array([not point.doubts for point in self.points], bool)

    @property
    def is_counted(self) -> NDArray[np.bool_]:
        """True where a point comes from counted errors, and not from biased noise."""
        only_counts = self.method == "monte-carlo"
        return np.array([only_counts or bool(point.is_counted) for point in self.points], bool)

    @property
    def fer_all(self) -> Floats:
        return np.asarray(self.counted_in("all").fer)

    @property
    def fer_information(self) -> Floats:
        if self.code.information is None:
            return np.full(len(self.points), np.nan)
        return np.asarray(self.counted_in("information").fer)

    def in_order(self) -> Curve:
        """Return the curve with its points in ascending order, less those without any frame."""
        begun = (point for point in self.points if point.frames)
        return replace(self, points=tuple(sorted(begun, key=lambda point: point.value)))

    def counted_in(self, errors_in: str) -> Curve:
        """Return the figures of the same frames, with errors counted in these bits."""
        if checked_errors_in(self.code, errors_in) == self.errors_in:
            return self
        points = (
            replace(point.other or point, other=replace(point, other=None)) for point in self.points
        )
        return replace(self, points=tuple(points), errors_in=errors_in)

    @property
    def ebn0_db(self) -> Floats:
        """The energy per information bit over the noise density, in dB."""
        return self.values_as("ebn0_db")

    @property
    def esn0_db(self) -> Floats:
        """The energy per transmitted bit over the noise density, in dB."""
        return self.values_as("esn0_db")

    @property
    def crossover(self) -> Floats:
        """The probability that a bit arrives with the wrong sign."""
        return self.values_as("crossover")

    def values_as(self, name: str) -> Floats:
        """Return the points as ``"ebn0_db"``, ``"esn0_db"`` or ``"crossover"``."""
        return np.array([self.axis.convert(point.value, name) for point in self.points])

    def rows(self) -> list[dict[str, Any]]:
        """Return every figure of every point, with None for those that are unknown.

        Where the information bits are known, the main figures follow for each choice of
        `errors_in`, under names such as ``fer_all`` and ``fer_information``.
        """
        rows = self._own_rows()
        for errors_in in ERRORS_IN if self.code.information else ():
            for row, figures in zip(rows, self.counted_in(errors_in)._own_rows(), strict=True):
                row |= {f"{name}_{errors_in}": figures[name] for name in _FOR_EACH_COUNTING}
        return rows

    def table(self) -> list[dict[str, Any]]:
        rows = self._own_rows()
        if self.code.information:
            other = other_errors_in(self.errors_in)
            for row, figures in zip(rows, self.counted_in(other)._own_rows(), strict=True):
                row[f"fer_{other}"] = figures["fer"]
        hidden = {"doubts", "ber_low", "ber_high"}
        hidden |= _HIDDEN_BY_METHOD[self.method]
        if self.method == "auto":
            for row, point in zip(rows, self.points, strict=True):
                row["main_cause"] = causes_in_words(point.causes, most=1)
        hidden |= {key for key in ("asymptote", "union") if all(row[key] is None for row in rows)}
        return [
            {key: _rounded(key, value) for key, value in row.items() if key not in hidden}
            for row in rows
        ]

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the `rows`, each with the channel and the method. Unknown figures are empty."""
        rows = [
            row
            | {"doubts": " | ".join(row["doubts"])}
            | (
                {"causes": causes_in_words(point.causes, _CAUSES_IN_A_CELL)}
                if "causes" in row
                else {}
            )
            | {"channel": self.channel, "method": self.method}
            for row, point in zip(self.rows(), self.points, strict=True)
        ]
        replace_file(path, csv_table(rows) or f"{self.axis.name}\n".encode())

    def save_failures(self, path: str | os.PathLike[str]) -> None:
        """Write the points' `failing_frames`, one per row, as test vectors.

        A file whose name ends in ``.npy`` is a NumPy array. Any other is text, with commas between
        the LLRs and a comment before the frames of each point. Only the method auto keeps any.
        """
        save_failures(path, self.axis.name, self.points)

    def _own_rows(self) -> list[dict[str, Any]]:
        return [
            {self.axis.name: point.value, **figures_of(point), "trusted": not point.doubts}
            | (
                {"is_counted": None, "causes": []} | extras_of(point)
                if self.method == "auto"
                else {}
            )
            for point in self.points
        ]

    def __repr__(self) -> str:
        ends = self.points[:1] + self.points[1:][-1:]
        rates = " to ".join(
            f"{_fer_text(each)} at {self.axis.name}={each.value:g}" for each in ends
        )
        doubted = np.count_nonzero(~self.trusted)
        rate = "FER" if self.errors_in == "all" else "FER of the information bits"
        return (
            f"<Curve of {self.decoder!r}: {self.method}, {self.channel}, seed {self.seed}, "
            f"estimated {rate} {rates or 'unknown'}{f'; {doubted} not trusted' if doubted else ''}>"
        )


def _rounded(key: str, value: Any) -> Any:
    if key == "effective_samples":
        return int(value)
    is_rate = key.startswith(("fer", "low", "high", "ber", "asymptote", "union"))
    return float(f"{value:.3g}") if is_rate and value is not None else value


def _fer_text(point: Point) -> str:
    return f"{point.fer:.3g}" if point.fer > 0 else f"below {point.high:.3g}"
