"""The model confidence set and the test of superior predictive ability, by arch."""

import arch
import numpy as np
import pandas as pd
from arch.bootstrap import MCS, SPA
from statsmodels.api import OLS, add_constant

from fixture import add_case, data, write_cases

FIRST_ORIGIN, BLOCK, DRAWS = 60, 5, 100_000
# The difference of two shares of 100,000 draws has a standard error of at most 0.0023.
MONTE_CARLO = {"rel": 0, "abs": 0.008}
origins = np.arange(FIRST_ORIGIN, len(data))


def forecasts(target, model):
    y = data[target].to_numpy()
    if model["method"] == "mean":
        return [y[:t].mean() for t in origins]
    if model["method"] == "random-walk":
        return y[origins - 1]
    x = add_constant(data[model["predictors"]].to_numpy())
    return [OLS(y[1:t], x[: t - 1]).fit().params @ x[t - 1] for t in origins]


def add_comparison(name, target, regressions, loss):
    models = [{"label": " ".join(names), "method": "ols", "predictors": names} for names in regressions]
    models.append({"label": "random walk", "method": "random-walk"})
    options = {"models": models, "firstForecast": "1995-01", "loss": loss, "blockLength": BLOCK, "draws": DRAWS}
    job = {"method": "backtest", "target": target, "options": options}
    everyone = [{"label": "mean", "method": "mean"}, *models]
    errors = pd.DataFrame({one["label"]: data[target].to_numpy()[origins] - forecasts(target, one) for one in everyone})
    losses = errors.abs() ** (2 if loss == "squared" else 1)

    mcs = MCS(losses, size=0.1, reps=DRAWS, block_size=BLOCK, method="R", seed=1)
    mcs.compute()
    benchmark, *rivals = [{"mcsPValue": mcs.pvalues.Pvalue[label]} for label in losses]
    included = [label for label in losses if label in mcs.included]
    assert 1 < len(included) < len(everyone)

    # arch takes the largest mean difference as it stands, and Hansen (2005) the largest t-ratio. So it is given
    # differences that are already divided by its own estimate of their standard deviation.
    differences = losses.to_numpy()[:, :1] - losses.to_numpy()[:, 1:]

    def spa_of(gains, reps):
        spa = SPA(np.zeros(len(origins)), -gains, block_size=BLOCK, reps=reps, seed=1)
        spa.compute()
        return spa

    studentised = differences / np.sqrt(spa_of(differences, 10)._loss_diff_var)
    p = spa_of(studentised, DRAWS).pvalues
    spa = {"pLower": p.lower, "pValue": p.consistent, "pUpper": p.upper}
    expected = {"mcs": included, "benchmark": benchmark, "models": rivals, "spa": spa}
    add_case(f"the confidence set and SPA's p-values, {name}", arch, job, expected, **MONTE_CARLO)
    statistic = np.sqrt(len(origins)) * studentised.mean(axis=0).max()
    quick = {**job, "options": {**options, "draws": 100}}
    assert statistic > 0
    add_case(f"SPA's statistic, {name}", arch, quick, {"spa": {"statistic": statistic}})


many = [f"x{j}" for j in range(4, 17)]
add_comparison("under squared loss", "y", [["x1"], ["x2", "x3"], ["x1", "x2", "x3"], ["noise"], many], "squared")
add_comparison("under absolute loss", "y", [["x1"], ["x2"], ["x7"], ["noise"], many], "absolute")
write_cases("multiple-comparison")
