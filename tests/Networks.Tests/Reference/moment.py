"""Writes moment.json: MOMENT's embeddings from a tiny random checkpoint, in NumPy and double precision.

Unlike the C# code, this pads each window to 512 samples and masks the padding, as MOMENT does.
"""
import json
from functools import reduce
from pathlib import Path

import numpy as np

PRIME, WIDTH, HEADS = 2**31 - 1, 12, 2


def draw(name, *shape):
    state, values = reduce(lambda h, c: (h * 31 + ord(c)) % PRIME, name, 1), []
    for _ in range(np.prod(shape)):
        state = state * 48271 % PRIME
        values.append((state % 129 - 64) / 64)
    return np.reshape(values, shape)


def rms(x, name):
    return x / np.sqrt(np.mean(x**2, -1, keepdims=True) + 1e-6) * draw(name + ".weight", WIDTH)


def position_bias():
    offset = np.arange(64)[None] - np.arange(64)[:, None]
    edges = np.r_[1:8, 8 * 2 ** (np.arange(8) / 2)]
    bucket = 16 * (offset > 0) + np.searchsorted(edges, abs(offset), side="right")
    return draw("encoder.block.0.layer.0.SelfAttention.relative_attention_bias.weight", 32, HEADS)[bucket].transpose(2, 0, 1)


def embed(channel):
    padding = 512 - len(channel)
    patches = np.pad((channel - channel.mean()) / (channel.std() + 1e-5), (padding, 0)).reshape(64, 8)
    valid = np.arange(64) * 8 >= padding
    x = np.where(valid[:, None], patches @ draw("patch_embedding.value_embedding.weight", WIDTH, 8).T, draw("patch_embedding.mask_embedding", WIDTH))
    angles = np.outer(np.arange(64), np.exp(-np.log(1e4) * np.arange(0, WIDTH, 2) / WIDTH))
    x[:, 0::2] += np.sin(angles)
    x[:, 1::2] += np.cos(angles)
    for block in range(2):
        layer = f"encoder.block.{block}.layer.0."
        q, k, v = ((rms(x, layer + "layer_norm") @ draw(f"{layer}SelfAttention.{p}.weight", 8, WIDTH).T).reshape(64, HEADS, -1) for p in "qkv")
        weights = np.exp(np.einsum("qhd,khd->hqk", q, k) + position_bias()) * valid
        mixed = np.einsum("hqk,khd->qhd", weights / weights.sum(-1, keepdims=True), v)
        x = x + mixed.reshape(64, -1) @ draw(layer + "SelfAttention.o.weight", WIDTH, 8).T
        layer = f"encoder.block.{block}.layer.1."
        gate, linear = (rms(x, layer + "layer_norm") @ draw(f"{layer}DenseReluDense.wi_{i}.weight", 20, WIDTH).T for i in (0, 1))
        gelu = gate / 2 * (1 + np.tanh(np.sqrt(2 / np.pi) * (gate + 0.044715 * gate**3)))
        x = x + (gelu * linear) @ draw(layer + "DenseReluDense.wo.weight", WIDTH, 20).T
    return rms(x, "encoder.final_layer_norm")[valid].mean(0)


def window(samples):
    channels = 50 * draw("signal", 2, samples) + 20
    return [np.mean([embed(c[:512]), embed(c[-512:])], 0).round(7).tolist() for c in channels]


Path(__file__).with_suffix(".json").write_text(json.dumps({n: sum(window(n), []) for n in (100, 500, 512, 700)}) + "\n")
