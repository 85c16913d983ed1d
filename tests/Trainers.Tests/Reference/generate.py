"""Writes learners.json: what scikit-learn makes of a small table with four unequal classes."""
import json
from pathlib import Path

import numpy as np
from sklearn.covariance import ledoit_wolf_shrinkage
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

random = np.random.default_rng(0)
labels = random.permutation(np.repeat(range(4), [12, 25, 18, 15]))
means, mixing = random.normal(size=(4, 5)), random.normal(size=(5, 5)) * [1, 10, 1, 3, 1]
train, test = (((means[y] + random.normal(size=(len(y), 5))) @ mixing + 7).round(2) for y in (labels, np.arange(16) % 4))
scaler = StandardScaler().fit(train)
z, probes = scaler.transform(train), scaler.transform(test)
values = {"train": train, "labels": labels, "test": test}

for name, model in {"rbf": SVC(C=10), "linear": SVC(kernel="linear", C=0.5), "narrow": SVC(C=1, gamma=0.7)}.items():
    model.set_params(class_weight="balanced", decision_function_shape="ovo", tol=1e-6).fit(z, labels)
    values[name] = model.decision_function(probes)
    votes = model.set_params(decision_function_shape="ovr").decision_function(probes).round().max(1)
    values[name + "Undefeated"] = np.where(votes == 3, model.predict(probes), -1)

lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage=0.1, priors=[0.25] * 4).fit(z, labels)
values["lda"] = lda.decision_function(probes)
logistic = LogisticRegression(C=0.5, class_weight="balanced", tol=1e-9, max_iter=1000).fit(z, labels)
values["logistic"] = logistic.predict_proba(probes)

centres = np.stack([z[labels == label].mean(0) for label in range(4)])
residuals = z - centres[labels]
offsets = probes[:, None] - centres
pooled = residuals.T @ residuals / (len(z) - 4)
precision = np.linalg.inv(0.99 * pooled + 0.01 * np.diag(np.diag(pooled)))
values["mahalanobis"] = -np.einsum("pci,ij,pcj->pc", offsets, precision, offsets) / 2
balanced = residuals * np.sqrt(len(z) / 4 / np.bincount(labels)[labels])[:, None]
values["ledoitWolf"] = np.array([ledoit_wolf_shrinkage(balanced, assume_centered=True)])

lines = [f'  "{name}": {json.dumps(value.round(5).ravel().tolist())}' for name, value in values.items()]
Path(__file__).with_name("learners.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
