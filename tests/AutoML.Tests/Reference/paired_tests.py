"""Writes paired_tests.json: paired tests and corrections from SciPy and statsmodels."""
import itertools
import json
import pathlib

import numpy as np
import pandas as pd
from scipy import stats
from statsmodels.stats.anova import AnovaRM
from statsmodels.stats.multitest import multipletests

random = np.random.default_rng(0)
scores = np.round(0.7 + random.normal(0, 0.08, 11) + random.normal(0, 0.04, (4, 11)) + [[0], [0.01], [0.05], [0.09]], 2)
many = np.round(random.normal(0.012, 0.05, 17), 2)
pairs = list(itertools.combinations(range(4), 2))


def permutation(differences):
    return stats.permutation_test((differences,), np.mean, permutation_type="samples", n_resamples=np.inf, vectorized=True).pvalue


table = pd.DataFrame([(level, unit, score) for (level, unit), score in np.ndenumerate(scores)], columns=["level", "unit", "score"])
anova = AnovaRM(table, "score", "unit", ["level"]).fit().anova_table.iloc[0]
permutations = [permutation(scores[a] - scores[b]) for a, b in pairs]
first = scores[0] - scores[1]
reference = {
    "scores": scores.tolist(),
    "anova": [anova["F Value"], anova["Num DF"], anova["Den DF"], anova["Pr > F"]],
    "bonferroni": multipletests([stats.ttest_rel(scores[a], scores[b]).pvalue for a, b in pairs], method="bonferroni")[1].tolist(),
    "permutations": permutations,
    "holm": multipletests(permutations, method="holm")[1].tolist(),
    "margin": stats.t.interval(0.95, len(first) - 1, 0, stats.sem(first))[1],
    "many": many.tolist(),
    "manyPermutation": permutation(many),
}
pathlib.Path(__file__).with_suffix(".json").write_text(json.dumps(reference) + "\n")
