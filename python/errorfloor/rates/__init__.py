"""Frame and bit error rates, by counting errors or by importance sampling."""

from .curve import Curve
from .ledger import replayer
from .point import Point
from .schema import SCHEMA
from .simulation import UnreliableEstimate, simulate

__all__ = ["SCHEMA", "Curve", "Point", "UnreliableEstimate", "replayer", "simulate"]
