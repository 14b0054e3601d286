"""Message passing as in a textbook: double precision, and each message from the other inputs."""

from functools import reduce

import numpy as np


def box_plus(a, b):
    return np.logaddexp(0, a + b) - np.logaddexp(a, b)


def posteriors(
    code, llrs, *, rule, iterations, schedule="flooding", scale=1, offset=0, clip=np.inf, step=None
):
    def rounded(values):
        return values if step is None else np.round(values / step) * step

    def answer(others):
        if rule == "sum-product":
            return reduce(box_plus, others.T)
        least = np.minimum(np.abs(others).min(axis=1), clip)
        return np.sign(others).prod(axis=1) * rounded(np.maximum(scale * least - offset, 0))

    channel = np.clip(rounded(np.array(llrs, float)), -clip, clip)
    channel[:, list(code.punctured)] = 0
    rows = [np.flatnonzero(row) for row in code.H.toarray()]
    messages = np.zeros((code.m, *channel.shape))
    total = channel.copy()
    for _ in range(iterations):
        heard = total if schedule == "layered" else total.copy()
        for check, bits in enumerate(rows):
            inputs = heard[:, bits] - messages[check][:, bits]
            for place, bit in enumerate(bits):
                message = answer(np.delete(inputs, place, axis=1))
                total[:, bit] += message - messages[check, :, bit]
                messages[check, :, bit] = message
    return total
