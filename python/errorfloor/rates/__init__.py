"""Frame and bit error rates, counted or estimated, and their causes."""

from typing import TYPE_CHECKING

from .._moved import moved_names
from .causes import Cause
from .curve import Curve
from .point import Point
from .schema import SCHEMA
from .simulation import ParityFailures, UnreliableEstimate, simulate
from .state import replayer

__all__ = [
    "SCHEMA",
    "Cause",
    "Curve",
    "ParityFailures",
    "Point",
    "UnreliableEstimate",
    "replayer",
    "simulate",
]

if not TYPE_CHECKING:
    __getattr__ = moved_names(__name__)
