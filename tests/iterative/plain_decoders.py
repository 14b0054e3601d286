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


def integer_posteriors(
    code, llrs, *, widths, iterations, schedule, step, scale=1, offset=0, layer_order=None
):
    """A chip's min-sum in whole steps. `widths` are the bits of LLRs, messages and posteriors."""
    channel_most, message_most, most = (2 ** ((bits or 40) - 1) - 1 for bits in widths)
    channel = np.clip(np.round(llrs / step), -channel_most, channel_most).astype(np.int64)
    channel[:, list(code.punctured)] = 0
    rows = code.H.tolil().rows
    layers = np.arange(code.m).reshape(len(layer_order or [0]), -1)
    sent = [np.zeros((len(llrs), len(bits)), np.int64) for bits in rows]
    total = channel.copy()
    for _ in range(iterations):
        sums = channel.copy()
        for check in layers[layer_order or [0]].ravel():
            bits = rows[check]
            heard = np.clip(total[:, bits] - sent[check], -most, most)
            for place in range(len(bits)):
                others = np.delete(heard, place, axis=1)
                least = np.abs(others).min(axis=1, initial=min(message_most, most))
                size = np.round(np.maximum(scale * least - offset / step, 0))
                sent[check][:, place] = np.sign(others).prod(axis=1) * size
            sums[:, bits] += sent[check]
            if schedule == "layered":
                total[:, bits] = np.clip(heard + sent[check], -most, most)
        if schedule == "flooding":
            total = np.clip(sums, -most, most)
    return total * step
