"""Tells two of a user's decoders apart by what they do, since a run file cannot hold either."""

from __future__ import annotations

import hashlib

import numpy as np

from .decoder_under_test import DecoderUnderTest

# Two decoders may agree along one ray by chance, but hardly along all of these.
_RAYS = 8
# This finds each threshold to 1 part in 65,000, where even close variants of a decoder differ.
_HALVINGS = 16


def verdict_digest(subject: DecoderUnderTest) -> str:
    """Find the noise at which decoding begins to fail along a few fixed rays, and hash that.

    Run files store the digest, so it must never change. All arithmetic here is exact, and so the
    same on every machine.
    """
    length = subject.code.n
    random_bytes = hashlib.shake_128(b"errorfloor").digest(_RAYS * length)
    # At its far end a ray has entries from 0 to 2, which turns most bits into ones.
    rays = np.frombuffer(random_bytes, np.uint8).reshape(_RAYS, length) / 128
    decoded_up_to = np.zeros((_RAYS, 1))
    for halving in range(1, _HALVINGS + 1):
        tried = decoded_up_to + 0.5**halving
        decoded_up_to = np.where(subject.fails(tried * rays)[:, None], decoded_up_to, tried)
    return hashlib.sha256(decoded_up_to.astype("<f8").tobytes()).hexdigest()[:16]
