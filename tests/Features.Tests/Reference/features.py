#!/usr/bin/python3
"""Writes features.json: what MNE, SciPy, PyWavelets and statsmodels make of a small simulated signal."""
import json
from pathlib import Path

import mne
import numpy as np
import pywt
from scipy import linalg, ndimage, signal, stats
from sklearn.neighbors import KDTree
from statsmodels.multivariate.cancorr import CanCorr
from statsmodels.regression.linear_model import burg
from statsmodels.tsa.stattools import pacf_burg

mne.set_log_level("ERROR")
RATE, SAMPLES, WINDOWS = 160, 320, 6
BANDS = [(1, 4), (4, 8), (8, 13), (13, 30), (30, 45), (45, 80)]
random = np.random.default_rng(0)
sources = signal.lfilter([1], [1, -0.9], random.normal(0, 10, (3, WINDOWS * SAMPLES)))
sources[0] *= np.repeat([1, 2] * (WINDOWS // 2), SAMPLES)
whole = np.round((np.eye(3) + random.uniform(0, 0.7, (3, 3))) @ sources + 100)
windows = whole.reshape(3, WINDOWS, SAMPLES).swapaxes(0, 1)
x = windows[0]


def in_bands(freqs, values, reduce):
    return np.stack([reduce(values[..., (freqs >= low) & (freqs < high)], axis=-1) for low, high in BANDS], -1)


def welch(seconds, low, high):
    freqs, power = signal.welch(x, RATE, nperseg=round(seconds * RATE))
    return power[:, (freqs >= low) & (freqs < high)]


def coherence():
    pairs = [in_bands(*signal.coherence(x[i], x[j], RATE, nperseg=80), np.mean) for i in range(3) for j in range(i)]
    return np.transpose(pairs)


def tangent(rows, shrinkage):
    n = rows.shape[1]
    matrices = [c + shrinkage * np.trace(c) / n * np.eye(n) for c in rows @ rows.swapaxes(1, 2) / rows.shape[2]]
    whiten = linalg.inv(linalg.sqrtm(np.mean(matrices, 0)))
    return (linalg.logm(whiten @ matrices[0] @ whiten) * np.where(np.eye(n), 1, 2**0.5))[np.tril_indices(n)]


def centred(values):
    return values - values.mean(-1, keepdims=True)


def delayed(lags, step):
    rows = centred(np.diff(windows))
    shared = rows.shape[2] - (lags - 1) * step
    return np.hstack([rows[..., lag * step : lag * step + shared] for lag in range(lags)])


def hjorth():
    spread = [np.diff(x, order).std(1, ddof=1) for order in range(3)]
    return np.transpose([spread[0] ** 2, spread[1] / spread[0], spread[2] * spread[0] / spread[1] ** 2])


def slope(row):
    logs = np.log10(np.arange(1, 35))
    line = stats.linregress(logs, row)
    return [line.intercept, line.slope, np.mean((row - line.intercept - line.slope * logs) ** 2), line.rvalue**2]


def entropies(row):
    runs = np.lib.stride_tricks.sliding_window_view
    radius = 0.2 * row.std(ddof=1)
    near = lambda points: KDTree(points, metric="chebyshev").query_radius(points, radius, count_only=True)
    return [
        stats.entropy(signal.welch(row, RATE, nperseg=RATE)[1][1:-1], base=2),
        stats.entropy(linalg.svdvals(runs(row - row.mean(), 19)[:, ::2]), base=2),
        np.log((near(runs(row, 2)[:-1]) - 1).sum() / (near(runs(row, 3)) - 1).sum()),
        np.log(near(runs(row, 2)) / (SAMPLES - 1)).mean() - np.log(near(runs(row, 3)) / (SAMPLES - 2)).mean(),
    ]


def decimated(rows, step=5):
    """Hann-weighted means, as a convolution that is normalised at the ends."""
    hann = signal.windows.hann(2 * step + 1)
    smooth = ndimage.convolve1d(rows, hann, mode="constant") / ndimage.convolve1d(np.ones(SAMPLES), hann, mode="constant")
    return smooth[..., step // 2 :: step]


def samples():
    corrected = decimated(windows - windows[..., :16].mean(-1, keepdims=True))
    limit = 1.4826 * np.quantile(np.abs(corrected), 0.5, axis=(0, 2), method="higher")[:, None]
    return np.clip(corrected[0], -limit, limit)


def xdawn():
    """One filter for each class, the stronger first. Their signs are arbitrary, so the test compares magnitudes."""
    rows = decimated(centred(windows))
    noise = np.mean(rows @ rows.swapaxes(1, 2), 0) / rows.shape[2]
    noise += 0.001 * np.trace(noise) / 3 * np.eye(3)
    found = []
    for average in rows[::2].mean(0), rows[1::2].mean(0):
        values, vectors = linalg.eigh(average @ average.T, noise)
        found.append((-values[-1], vectors[:, -1], vectors[:, -1] @ average / np.sqrt(values[-1] / rows.shape[2])))
    _, weights, waveforms = zip(*sorted(found))
    return tangent(np.array([[*waveforms, *(np.array(weights) @ row)] for row in rows]), 0.01)


def cca(rows, hz):
    turns = 2 * np.pi * hz * np.arange(rows.shape[1]) / RATE
    waves = np.transpose([wave(k * turns) for k in (1, 2) for wave in (np.sin, np.cos)])
    return CanCorr(rows.T, waves).cancorr[0]


def flicker(hz):
    """Hann segments of 0.6 s, a third apart, that hang over both ends by a third."""
    padded = np.pad(centred(windows), ((0, 0), (0, 0), (32, 32)))
    spectra = signal.stft(padded, RATE, nperseg=96, noverlap=64, nfft=320, boundary=None, padded=False)[2][:, :, round(2 * hz)]
    return tangent(np.concatenate([spectra.real, spectra.imag], 2), 0.01)


def csp():
    data = centred(windows)
    return mne.decoding.CSP(3, log=True).fit(data, np.arange(WINDOWS) % 2).transform(data)


def kaiser(pass_hz, stop_hz, decibels, x=whole):
    """A low-pass with the transition that MNE would choose, and a deeper stop band."""
    margin = int(np.ceil((decibels - 7.95) / 14.36 / (stop_hz - pass_hz) * RATE / 2))
    taps = signal.firwin(2 * margin + 1, (pass_hz + stop_hz) / 2, window=("kaiser", signal.kaiser_beta(decibels)), fs=RATE)
    return signal.fftconvolve(np.pad(x, ((0, 0), (margin, margin)), "reflect", reflect_type="odd"), taps[None], "valid")


def notch(hz):
    return kaiser(hz * 401 / 400, hz * 401 / 400 + 0.5, 90) - kaiser(hz * 399 / 400 - 0.5, hz * 399 / 400, 90)


def mne_gains(apply):
    """MNE's gain at every 1/8 Hz."""
    impulse = np.zeros(8 * RATE * 3)
    impulse[len(impulse) // 2] = 1
    return np.abs(np.fft.rfft(apply(impulse)))[::3]


def butterworth(order, edges, kind):
    padded = np.pad(whole, ((0, 0), (1900, 1900)), "reflect", reflect_type="odd")
    return signal.sosfiltfilt(signal.butter(order, edges, kind, fs=RATE, output="sos"), padded)[:, 1900:-1900]


power = in_bands(*signal.welch(x, RATE, nperseg=RATE), np.sum)
features = {
    "welch": np.log(welch(1, 1, 80)),
    "welch(segment-seconds=0.48125, low-hz=0, high-hz=40, log=false)": welch(0.48125, 0, 40),
    "bandpower(log=false)": power,
    "bandpower(relative=true)": np.log(power / power.sum(-1, keepdims=True)),
    "wavelet": np.log([[(d**2).sum() for d in pywt.wavedec(row, "db4", level=5)[:0:-1]] for row in x]),
    "moments(log=false)": np.transpose([x.mean(1), x.var(1, ddof=1), stats.skew(x, 1), stats.kurtosis(x, 1, fisher=False)]),
    "autoregressive": [[*burg(row, 10)[0], np.log(burg(row, 10)[1])] for row in x],
    "autoregressive(order=4, reflection=true)": [[*pacf_burg(row, 4)[0][1:], np.log(burg(row, 4)[1])] for row in x],
    "coherence": np.arctanh(np.sqrt(coherence())),
    "coherence(fisher-z=false)": coherence(),
    "covariance(shrinkage=0.1)": tangent(centred(windows), 0.1),
    "covariance(form=time-delay, lags=4, lag-step=2)": tangent(delayed(4, 2), 0.001),
    "hjorth(log=false)": hjorth(),
    "slope": [slope(row) for row in np.log10(welch(1, 1, 35))],
    "entropy(measures=[spectral, svd, sample, approximate])": [entropies(row) for row in x],
    "samples(clip=1)": samples(),
    "samples(baseline-seconds=0, clip=none)": decimated(x),
    "cca(frequencies=[8.57, 21], shrinkage=0)": [cca(np.diff(x), hz) for hz in (8.57, 21)],
    "cca(frequencies=[8.57, 21], shrinkage=0, difference=false)": [cca(x, hz) for hz in (8.57, 21)],
    "flicker(frequencies=[13.5, 21], segment-seconds=0.6)": [flicker(hz) for hz in (13.5, 21)],
}
filters = {
    "": mne.filter.filter_data(whole, RATE, 1, None),
    "low-hz=none, high-hz=70": kaiser(70, 80, 140),
    "low-hz=8, high-hz=30": kaiser(30, 37.5, 140) - kaiser(6, 8, 120),
    "low-hz=none, notch-hz=25": whole - notch(25) - notch(50) - notch(75),
    "low-hz=4, high-hz=40, reference=average": kaiser(40, 50, 140, whole - whole.mean(0)) - kaiser(2, 4, 120, whole - whole.mean(0)),
    "design=butterworth": butterworth(4, 1, "highpass"),
    "design=butterworth, low-hz=none, high-hz=30, order=2": butterworth(2, 30, "lowpass"),
    "design=butterworth, low-hz=4, high-hz=40, order=5": butterworth(5, [4, 40], "bandpass"),
}
gains = {
    "high-hz=40": mne_gains(lambda x: mne.filter.filter_data(x, RATE, 1, 40)),
    "low-hz=8, high-hz=13": mne_gains(lambda x: mne.filter.filter_data(x, RATE, 8, 13)),
    "low-hz=none, notch-hz=25": mne_gains(lambda x: mne.filter.notch_filter(x, RATE, [25, 50, 75])),
}


def short(values):
    return [float(f"{value:.7g}") for value in np.ravel(values)]


result = {
    "signal": whole.astype(int).ravel().tolist(),
    "features": {name: short(values) for name, values in features.items()},
    "csp": short(csp()),
    "xdawn": short(np.abs(xdawn())),
    "filters": {name: short(values[0, ::19]) for name, values in filters.items()},
    "gains": {name: np.round(values, 4).tolist() for name, values in gains.items()},
}
Path(__file__).with_suffix(".json").write_text(json.dumps(result, separators=(",", ":")) + "\n")
