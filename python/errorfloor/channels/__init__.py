"""One object per channel, which knows its noise, its LLRs, its weights and its axes.

These modules write `scipy.special` in full, so that it is only loaded once a simulation needs it.
"""

from .axis import Axis
from .base import Channel, SearchableChannel, SimulableChannel
from .noise import Floats, NoiseModel, TiltableNoise
from .table import CHANNELS, SEARCHABLE, SIMULABLE

__all__ = [
    "CHANNELS",
    "SEARCHABLE",
    "SIMULABLE",
    "Axis",
    "Channel",
    "Floats",
    "NoiseModel",
    "SearchableChannel",
    "SimulableChannel",
    "TiltableNoise",
]
