"""Decoders, which share one small interface."""

from .base import Abilities, Decoded, DecodedBatch, Decoder
from .belief_lp import BeliefLP, BeliefSolution
from .iterative import IterativeDecoded, IterativeDecodedBatch, IterativeDecoder
from .lp import LPDecoded, LPDecodedBatch, LPDecoder
from .min_sum import MinSum
from .ml import MLDecoder
from .record import decoder_from_record, decoder_to_record
from .sum_product import SumProduct

__all__ = [
    "Abilities",
    "BeliefLP",
    "BeliefSolution",
    "Decoded",
    "DecodedBatch",
    "Decoder",
    "IterativeDecoded",
    "IterativeDecodedBatch",
    "IterativeDecoder",
    "LPDecoded",
    "LPDecodedBatch",
    "LPDecoder",
    "MLDecoder",
    "MinSum",
    "SumProduct",
    "decoder_from_record",
    "decoder_to_record",
]
