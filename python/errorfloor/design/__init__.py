"""Changes a code so that its error floor lies lower."""

from .check import Check
from .layout import EdgeChange, ShiftChange
from .repairing import repair
from .result import Repair

__all__ = ["Check", "EdgeChange", "Repair", "ShiftChange", "repair"]
