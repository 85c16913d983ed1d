#!/usr/bin/python3
"""The work of the speed benchmark in the usual Python stack: MNE, SciPy, PyWavelets and scikit-learn.

Identifies the subject of 2 s windows in a manifest of EDF files, and prints the seconds of each stage as JSON.
With --whole it runs only reading, tangent space and LDA, so that the caller can time the process.
"""
import argparse
import csv
import json
import time
from pathlib import Path

import mne
import numpy as np
import pywt
import scipy.signal
import scipy.stats
from sklearn import discriminant_analysis, metrics, preprocessing, svm

TOP_HZ = 45


class Study:
    """High-passed windows [window, channel, sample] in microvolts, their subjects, and which of them are held out."""

    def __init__(self, manifest, column, value):
        parts, subjects, held_out = [], [], []
        with manifest.open(newline="") as lines:
            for entry in csv.DictReader(lines):
                raw = mne.io.read_raw_edf(manifest.parent / entry["path"], preload=True)
                self.rate, samples = raw.info["sfreq"], raw.get_data(units="uV")
                live = np.trim_zeros(samples.max(0) - samples.min(0) > 0.01, "b").size
                filtered = mne.filter.filter_data(samples[:, :live], self.rate, l_freq=1, h_freq=None)
                length = int(2 * self.rate)
                count = live // length
                parts.append(filtered[:, : count * length].reshape(len(filtered), count, length).swapaxes(0, 1).astype("float32"))
                subjects += [entry["subject"]] * count
                held_out += [entry[column] == value] * count
        self.windows = np.ascontiguousarray(np.concatenate(parts))
        self.subjects, self.held_out = np.array(subjects), np.array(held_out)

    def welch(self):
        hertz, density = scipy.signal.welch(self.windows, fs=self.rate, nperseg=int(self.rate))
        return np.log(density[:, :, (1 <= hertz) & (hertz <= TOP_HZ)] + 1e-6).reshape(len(density), -1)

    def wavelet(self):
        depth = min(pywt.dwt_max_level(self.windows.shape[2], 8), 6)
        _, *details = pywt.wavedec(self.windows, "db4", level=depth)
        return np.log(np.concatenate([np.square(level).sum(2) for level in details], axis=1) + 1e-6)

    def moments(self):
        x = self.windows
        return np.concatenate([x.mean(2), np.log(x.var(2) + 1e-6), scipy.stats.skew(x, axis=2), scipy.stats.kurtosis(x, axis=2)], axis=1)

    def coherence(self):
        first, second = np.tril_indices(self.windows.shape[1], -1)
        means = []
        for start in range(0, len(self.windows), 64):
            hertz, _, spectra = scipy.signal.stft(self.windows[start : start + 64], self.rate, nperseg=int(self.rate / 2), boundary=None, padded=False)
            units = np.moveaxis(spectra[:, :, (1 <= hertz) & (hertz <= TOP_HZ)], 2, 1)
            units = units / (np.linalg.norm(units, axis=3, keepdims=True) + 1e-6)
            means.append(np.square(np.abs(units @ np.conj(units.swapaxes(2, 3)))).mean(1)[:, first, second])
        return np.arctanh(np.minimum(np.sqrt(np.concatenate(means)), 0.9999))

    def covariance(self):
        _, channels, length = self.windows.shape
        centred = self.windows - self.windows.mean(2, keepdims=True)
        matrices = np.matmul(centred, centred.swapaxes(1, 2)).astype("float64") / length
        diagonal = np.einsum("wii->wi", matrices)
        diagonal += 0.001 * diagonal.mean(1, keepdims=True) + 1e-6
        scales, axes = np.linalg.eigh(matrices[~self.held_out].mean(0))
        whitener = axes / np.sqrt(scales) @ axes.T
        scales, axes = np.linalg.eigh(whitener @ matrices @ whitener)
        first, second = np.tril_indices(channels)
        return (axes * np.log(scales)[:, None] @ axes.swapaxes(1, 2))[:, first, second]

    def score(self, learner, features):
        scaler = preprocessing.StandardScaler()
        learner.fit(scaler.fit_transform(features[~self.held_out]), self.subjects[~self.held_out])
        return metrics.balanced_accuracy_score(self.subjects[self.held_out], learner.predict(scaler.transform(features[self.held_out])))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manifest", type=Path)
    parser.add_argument("--test", required=True, metavar="COLUMN=VALUE")
    parser.add_argument("--whole", action="store_true")
    options = parser.parse_args()
    mne.set_log_level("ERROR")
    seconds, accuracy = {}, {}

    def timed(stage, work, *arguments):
        started = time.perf_counter()
        result = work(*arguments)
        seconds[stage] = time.perf_counter() - started
        return result

    study = timed("read", Study, options.manifest, *options.test.split("="))
    lda = discriminant_analysis.LinearDiscriminantAnalysis("lsqr", shrinkage=0.1)
    accuracy["lda"] = timed("lda", study.score, lda, timed("covariance", study.covariance))
    if not options.whole:
        accuracy["svm"] = timed("svm", study.score, svm.SVC(C=10), timed("welch", study.welch))
        for stage in (study.wavelet, study.moments, study.coherence):
            timed(stage.__name__, stage)
    print(json.dumps({"shape": study.windows.shape, "seconds": seconds, "accuracy": accuracy}))


if __name__ == "__main__":
    main()
