"""Frame and bit error rates, by counting errors or by importance sampling."""

from .curve import Curve
from .ledger import replayer
from .point import Point
from .simulation import UnreliableEstimate, simulate

__all__ = ["Curve", "Point", "UnreliableEstimate", "replayer", "simulate"]
