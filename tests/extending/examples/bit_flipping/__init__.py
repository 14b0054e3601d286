"""An example of a decoder: flip the bits that most of their checks complain about."""

from typing import ClassVar

import numpy as np

from errorfloor.arguments import whole_number
from errorfloor.decoders.base import Abilities, Decoded, DecodedBatch, Decoder, llr_frames
from errorfloor.options import Option


class Words(DecodedBatch):
    def _frame_type(self):
        return Decoded


class BitFlipping(Decoder):
    keywords: ClassVar = {"rounds": Option(int, "Bit flipping: the number of rounds.")}

    def __init__(self, code, *, rounds=5):
        super().__init__(code)
        self._rounds = whole_number("rounds", rounds, least=0)

    @property
    def settings(self):
        return {"rounds": self._rounds}

    @property
    def abilities(self):
        return Abilities(is_scale_invariant=True)

    def decode(self, llr):
        return self.decode_batch([llr])[0]

    def decode_batch(self, llrs):
        H = self.code.H.astype(int)
        words = llr_frames(self.code, llrs, dimensions=2) <= 0
        for _ in range(self._rounds):
            words ^= 2 * (words @ H.T % 2) @ H > H.sum(axis=0)
        return Words(words.view(np.uint8), ~(words @ H.T % 2).any(axis=1))

    def fails(self, llrs):
        return self.decode_batch(llrs).x.any(axis=1)
