"""Writes scores.json: comparison scores, and their error rates by scikit-learn and SciPy."""
import json
from pathlib import Path

import numpy as np
from scipy.optimize import brentq
from sklearn.metrics import roc_curve

random = np.random.default_rng(0)
cases = []
for distance, decimals in [(2.0, 3), (3.5, 3), (1.0, 0)]:
    genuine = random.normal(distance, 1.2, 90).round(decimals)
    impostor = random.normal(0, 1, 1100).round(decimals)
    truth = np.r_[np.ones(len(genuine)), np.zeros(len(impostor))]
    false_match, true_match, _ = roc_curve(truth, np.r_[genuine, impostor], drop_intermediate=False)
    cases.append({
        "genuine": genuine.tolist(),
        "impostor": impostor.tolist(),
        "eer": brentq(lambda rate: 1 - rate - np.interp(rate, false_match, true_match), 0, 1),
        "fnmr": [1 - true_match[false_match <= rate].max() for rate in (0.01, 0.001)],
    })
Path(__file__).with_name("scores.json").write_text(json.dumps(cases, separators=(",", ":")) + "\n")
