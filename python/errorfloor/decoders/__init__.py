"""Decoders, which share one small interface."""

from .base import Decoded, DecodedBatch, Decoder
from .belief_lp import BeliefLP, BeliefSolution
from .lp import LPDecoded, LPDecodedBatch, LPDecoder

__all__ = [
    "BeliefLP",
    "BeliefSolution",
    "Decoded",
    "DecodedBatch",
    "Decoder",
    "LPDecoded",
    "LPDecodedBatch",
    "LPDecoder",
]
