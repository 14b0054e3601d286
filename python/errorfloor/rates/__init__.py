"""Frame and bit error rates, by counting errors or by importance sampling."""

from typing import TYPE_CHECKING

from .._moved import moved_names
from .curve import Curve
from .point import Point
from .schema import SCHEMA
from .simulation import ParityFailures, UnreliableEstimate, simulate
from .state import replayer

__all__ = [
    "SCHEMA",
    "Curve",
    "ParityFailures",
    "Point",
    "UnreliableEstimate",
    "replayer",
    "simulate",
]

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
