"""The result of a simulation."""

from __future__ import annotations

import csv
import io
import math
import os
from dataclasses import asdict, dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ..channels import Axis, Floats
from ..codes import Code
from ..decoders import Decoder
from ..files import replace_file
from ..tables import Tabular
from .point import Point


def _column(name: str, dtype: type = np.float64) -> Any:
    return property(lambda curve: np.array([getattr(each, name) for each in curve.points], dtype))


@dataclass(frozen=True, eq=False, repr=False)
class Curve(Tabular):
    """Error rates with 95% intervals. Each array has one entry per point, NaN where unknown.

    Attributes
    ----------
    values : ndarray
        The points as they were given; `ebn0_db`, `esn0_db` and `crossover` convert them.
    fer, low, high : ndarray
        The frame error rate and its interval. Where no error was seen, only `high` tells anything.
    ber, ber_low, ber_high : ndarray
        The same for the share of wrong bits among all n.
    frames, errors : ndarray
        The frames decoded and failed; in importance sampling, under the biased noise.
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
        """Return every figure of every point, with None for those that are unknown."""
        rows = []
        for point in self.points:
            row = {self.axis.name: point.value, **asdict(point), "trusted": not point.doubts}
            del row["value"]
            rows.append({key: None if _is_nan(value) else value for key, value in row.items()})
        return rows

    def table(self) -> list[dict[str, Any]]:
        rows = self.rows()
        hidden = {"doubts", "ber_low", "ber_high"}
        hidden |= {"errors"} if self.method == "importance" else {"effective_samples", "trusted"}
        hidden |= {key for key in ("asymptote", "union") if all(row[key] is None for row in rows)}
        return [
            {key: _rounded(key, value) for key, value in row.items() if key not in hidden}
            for row in rows
        ]

    def save_csv(self, path: str | os.PathLike[str]) -> None:
        """Write the `rows`, each with the channel and the method. Unknown figures are empty."""
        rows = [
            row
            | {"doubts": " | ".join(row["doubts"]), "trusted": int(row["trusted"])}
            | {"channel": self.channel, "method": self.method}
            for row in self.rows()
        ]
        text = io.StringIO()
        lines = [list(rows[0]) if rows else [self.axis.name], *(row.values() for row in rows)]
        csv.writer(text, lineterminator="\n").writerows(lines)
        replace_file(path, text.getvalue().encode())

    def __repr__(self) -> str:
        ends = self.points[:1] + self.points[1:][-1:]
        rates = " to ".join(
            f"{_fer_text(each)} at {self.axis.name}={each.value:g}" for each in ends
        )
        doubted = np.count_nonzero(~self.trusted)
        return (
            f"<Curve of {self.decoder!r}: {self.method}, {self.channel}, seed {self.seed}, "
            f"estimated FER {rates or 'unknown'}{f'; {doubted} not trusted' if doubted else ''}>"
        )


def _is_nan(value: object) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _rounded(key: str, value: Any) -> Any:
    if key == "effective_samples":
        return int(value)
    is_rate = key in ("fer", "low", "high", "ber", "asymptote", "union") and value is not None
    return float(f"{value:.3g}") if is_rate else value


def _fer_text(point: Point) -> str:
    return f"{point.fer:.3g}" if point.fer > 0 else f"below {point.high:.3g}"
