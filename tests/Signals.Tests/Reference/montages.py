#!/usr/bin/env python3
"""Writes montages.json: what MNE, SciPy and NumPy give for electrode positions, splines, resampling and reflection."""
import json
from pathlib import Path

import mne
import numpy as np
from mne.channels.interpolation import _make_interpolation_matrix
from scipy.signal import resample_poly


def directions(montage, keep=lambda name: True):
    """Unit vectors from the centre of the sphere that fits the montage best, with Cz up and Fpz ahead."""
    sites = {n: p for n, p in mne.channels.make_standard_montage(montage).get_positions()["ch_pos"].items() if keep(n)}
    points = np.array(list(sites.values()))
    centre = np.linalg.lstsq(np.c_[2 * points, np.ones(len(points))], (points**2).sum(1), rcond=None)[0][:3]
    unit = {n: (p - centre) / np.linalg.norm(p - centre) for n, p in sites.items()}
    right = np.cross(unit["Fpz"], unit["Cz"])
    right /= np.linalg.norm(right)
    return {n: np.array([right, np.cross(unit["Cz"], right), unit["Cz"]]) @ p for n, p in unit.items()}


def text(values, digits):
    return " ".join(f"{v:g}" for v in np.round(np.ravel(values), digits) + 0.0)


head = directions("standard_1005", lambda name: name not in ("A1", "A2", "M1", "M2"))
sphere = {n: np.round(p, 6) for n, p in directions("easycap-M1").items()}
good = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 Cz C4 T8 P7 P3 Pz P4 P8 O1".split()
bad = ["C3", "O2"]
signal = np.round(np.random.default_rng(0).normal(0, 10, 120), 2)
reference = {
    "head": ", ".join(f"{n} {text(p, 2)}" for n, p in head.items()),
    "sphere": ", ".join(f"{n} {text(p, 6)}" for n, p in sphere.items()),
    "good": " ".join(good),
    "bad": " ".join(bad),
    "weights": text(_make_interpolation_matrix(np.array([sphere[n] for n in good]), np.array([sphere[n] for n in bad])), 6),
    "signal": text(signal, 2),
    "reflected": text(np.pad(signal[:5], 14, mode="reflect", reflect_type="odd"), 2),
    **{f"{a} to {b}": text(resample_poly(signal, b, a, padtype="antireflect"), 3) for a, b in [(128, 160), (160, 128), (256, 250), (1000, 250)]},
}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference, indent=2) + "\n")
