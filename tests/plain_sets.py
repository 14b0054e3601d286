"""Trapping sets, codewords and stopping sets straight from their definitions."""

from collections import Counter

import numpy as np

import errorfloor as ef

KINDS = ("elementary", "leafless", "absorbing", "fully-absorbing")


def sparse_code(seed, n, m, degrees=(1, 2, 2, 3, 3, 3, 4), **bits):
    """Irregular, and with whatever short cycles, twin bits and empty checks chance gives it."""
    rng = np.random.default_rng(seed)
    columns = [rng.permutation(m) < rng.choice(degrees) for _ in range(n)]
    return ef.Code(np.array(columns, int).T, **bits)


def cyclic_code(seed, rows, columns, size, **bits):
    rng = np.random.default_rng(seed)
    blocks = [
        [np.roll(np.eye(size, dtype=int), rng.integers(size), 1) for _ in range(columns)]
        for _ in range(rows)
    ]
    blocks[0][0] *= 0
    return ef.Code(np.block(blocks), **bits)


def without_shortened(code):
    """The dense matrix of the other bits, and which of those are sent."""
    kept = np.delete(np.arange(code.n), list(code.shortened))
    return code.H.toarray()[:, kept].astype(int), np.isin(kept, code.transmitted)


def connected_sets(H, most_bits):
    """One matrix per size, with a row of 0 and 1 for each set."""
    neighbours = [frozenset(np.flatnonzero(row).tolist()) for row in H.T @ H]
    sets = {frozenset([bit]) for bit in range(H.shape[1])}
    for size in range(1, most_bits + 1):
        if size > 1:
            sets = {
                each | {new}
                for each in sets
                for new in frozenset().union(*map(neighbours.__getitem__, each)) - each
            }
        if sets:
            members = np.zeros((len(sets), H.shape[1]))
            np.put_along_axis(members, np.array([list(each) for each in sets]), 1, axis=1)
            yield members


def trapping_counts(code, most_bits, most_checks):
    """For each kind, the number of sets by (a, b)."""
    H, _ = without_shortened(code)
    counts = {kind: Counter() for kind in KINDS}
    for members in connected_sets(H, most_bits):
        meetings = members @ H.T
        odd = (meetings % 2) @ H
        even = H.sum(axis=0) - odd
        elementary = (meetings <= 2).all(axis=1)
        tests = (
            elementary,
            elementary & ((even >= 2) | (members == 0)).all(axis=1),
            ((even > odd) | (members == 0)).all(axis=1),
            (even > odd).all(axis=1),
        )
        a, b = int(members[0].sum()), (meetings % 2).sum(axis=1).astype(int)
        for kind, passes in zip(KINDS, tests, strict=True):
            counts[kind].update((a, each) for each in b[passes & (b <= most_checks)].tolist())
    return counts


def word_counts(code, *, stopping):
    """The number of words of each weight, from all subsets of the bits."""
    H, is_sent = without_shortened(code)
    subsets = (np.arange(1, 2 ** H.shape[1])[:, None] >> np.arange(H.shape[1])) & 1
    meetings = subsets.astype(float) @ H.T
    is_word = (meetings != 1 if stopping else meetings % 2 == 0).all(axis=1)
    return dict(sorted(Counter(subsets[is_word][:, is_sent].sum(axis=1).tolist()).items()))


def codeword_counts(code):
    """The same for the codewords of a longer code of low dimension, from a generator matrix."""
    H, is_sent = without_shortened(code)
    rows = np.hstack([H.T, np.eye(H.shape[1], dtype=int)])
    for check in range(H.shape[0]):
        if len(ones := np.flatnonzero(rows[:, check])):
            rows[ones[1:]] ^= rows[ones[0]]
            rows = np.delete(rows, ones[0], axis=0)
    messages = (np.arange(1, 2 ** len(rows))[:, None] >> np.arange(len(rows))) & 1
    words = messages.astype(float) @ rows[:, H.shape[0] :] % 2
    return dict(sorted(Counter(words[:, is_sent].sum(axis=1).astype(int).tolist()).items()))
