"""Kalman filters and smoothers at given parameters, and the constant limits of drifting models, by statsmodels."""

import numpy as np
import statsmodels
from statsmodels.api import OLS, add_constant
from statsmodels.tsa.api import VAR
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from fixture import add_case, data, write_cases


def smoothed(observations, mean, covariance, **matrices):
    """The first state is N(mean, covariance) before the first observation."""
    observations = np.ascontiguousarray(observations, dtype=float).reshape(len(observations), -1)
    model = KalmanSmoother(observations.shape[1], len(mean), tolerance=0)
    model.bind(observations)
    for name, matrix in {"selection": np.eye(len(mean)), **matrices}.items():
        model[name] = np.array(matrix, dtype=float)
    model.initialize_known(np.array(mean, dtype=float), np.array(covariance, dtype=float))
    return model.smooth()


def local_level(noise=0.6, shock=0.4):
    y = data.level.to_numpy()
    matrices = {"design": [[1]], "transition": [[1]], "obs_cov": [[noise**2]], "state_cov": [[shock**2]]}
    fit = smoothed(y[1:], y[:1], [[noise**2 + shock**2]], **matrices)
    parameters = {"start": [noise, shock], "gains": {"noise": 0, "shock": 0}}
    job = {"method": "score-driven", "target": "level", "options": {"parameters": parameters}}
    expected = {
        "logLikelihood": fit.llf,
        "state": fit.filtered_state[0],
        "forecast": fit.predicted_state[0, -1],
        "nextSd": np.sqrt(fit.predicted_state_cov[0, 0, -1] + noise**2),
    }
    add_case("score-driven: the local level with no gain", statsmodels, job, expected)


def one_factor(loadings=(1, 0.5, 1.2), root=0.6, noises=(2, 1.1, 1.7), shock=1.5):
    panel = data[["x2", "x3", "x4"]]
    matrices = {"design": np.c_[list(loadings)], "transition": [[root]], "obs_cov": np.diag(noises) ** 2}
    fit = smoothed(panel - panel.mean(), [0], [[shock**2 / (1 - root**2)]], state_cov=[[shock**2]], **matrices)
    gains = dict.fromkeys(["loadings", "persistence", "noise", "shock"], 0)
    options = {"model": "factor", "parameters": {"start": [*loadings[1:], root, *noises, shock], "gains": gains}}
    job = {"method": "score-driven", "target": "x2", "predictors": ["x3", "x4"], "options": options}
    forecast = data.x2.mean() + fit.predicted_state[0, -1]
    expected = {"logLikelihood": fit.llf, "state": fit.filtered_state[0], "forecast": forecast}
    add_case("score-driven: one factor with no gain", statsmodels, job, expected)


def present_value(gamma0=0.02, delta0=0.06, gamma1=0.4, delta1=0.88, sigma_g=0.04, sigma_mu=0.018, sigma_d=0.06):
    """Piatti and Trojani's (2018) four states, which Portent reduces to one: g(t-1) and the three shocks."""
    rho_g_mu, rho_mu_d = 0.3, -0.2
    rho = np.exp(gamma0 - delta0)
    a, b1, b2 = np.log(rho / (1 - rho)), 1 / (1 - rho * delta1), 1 / (1 - rho * gamma1)
    sds = np.array([sigma_d, sigma_g, sigma_mu])
    shocks = np.zeros((4, 4))
    shocks[1:, 1:] = np.outer(sds, sds) * [[1, 0, rho_mu_d], [0, 1, rho_g_mu], [rho_mu_d, rho_g_mu, 1]]
    transition = np.zeros((4, 4))
    transition[0] = [gamma1, 0, 1, 0]
    dg, pd = data.dg.to_numpy(), data.pd.to_numpy()
    fit = smoothed(
        np.c_[dg[1:] - gamma0, pd[1:] - a - delta1 * (pd[:-1] - a)],
        np.zeros(4),
        shocks + np.diag([sigma_g**2 / (1 - gamma1**2), 0, 0, 0]),
        design=[[1, 1, 0, 0], [b2 * (gamma1 - delta1), 0, b2, -b1]],
        transition=transition,
        state_cov=shocks,
    )
    growth = fit.predicted_state[0, 1:]
    names = ["gamma0", "delta0", "gamma1", "delta1", "sigmaG", "sigmaMu", "sigmaD", "rhoGMu", "rhoMuD"]
    parameters = dict(zip(names, [gamma0, delta0, gamma1, delta1, sigma_g, sigma_mu, sigma_d, rho_g_mu, rho_mu_d]))
    expected = {
        "logLikelihood": fit.llf + len(growth) * np.log(2 * np.pi),
        "expectedDividendGrowth": gamma0 + growth,
        "expectedReturns": delta0 + (a + b2 * growth - pd[1:]) / b1,
    }
    job = {"method": "present-value", "target": "r", "options": {"parameters": parameters}}
    add_case("present-value: the filter at given parameters", statsmodels, job, expected)


def drifting_coefficients(penalty=50, start_penalty=0.1):
    """The ridge solution is the smoothed state of a regression whose coefficients are random walks."""
    y, w = data.broken.to_numpy()[1:], data.w.to_numpy()[:-1]
    scales = np.array([1, w.std(ddof=1)])
    matrices = {"design": (add_constant(w) / scales).T[None], "transition": np.eye(2), "obs_cov": [[1]]}
    fit = smoothed(y / y.std(ddof=1), [0, 0], np.eye(2) / start_penalty, state_cov=np.eye(2) / penalty, **matrices)
    units = y.std(ddof=1) / scales
    variances = np.diagonal(fit.smoothed_state_cov)
    freedom = len(y) - np.einsum("it,ijt,jt->", matrices["design"][0], fit.smoothed_state_cov, matrices["design"][0])
    sigma = np.sqrt((fit.smoothed_measurement_disturbance**2).sum() / freedom)
    options = {"model": "ridge", "lambda": penalty, "startPenalty": start_penalty}
    job = {"method": "tvp-ridge", "target": "broken", "predictors": ["w"], "options": options}
    expected = {
        "coefficientPaths": fit.smoothed_state.T * units,
        "pathStandardErrors": sigma * np.sqrt(variances) * units,
        "effectiveParameters": len(y) - freedom,
    }
    add_case("tvp-ridge: the Kalman smoother", statsmodels, job, expected)


# Penalties that all but forbid drift, and all but free the starting values.
CONSTANT = {"model": "ridge", "lambda": 1e12, "startPenalty": 1e-6}
NEAR_THE_LIMIT = {"rel": 1e-5, "abs": 1e-6}


def constant_var():
    names = ["w", "cycle", "x2"]
    fit = VAR(data[names].to_numpy()).fit(2)
    options = {**CONSTANT, "order": 2, "horizons": 6, "shock": "x2"}
    job = {"method": "tvp-var", "target": "w", "predictors": names, "options": options}
    # A unit shock to the last variable moves no other on impact, whatever the covariance.
    expected = {
        "forecasts": fit.forecast(fit.endog[-2:], 6),
        "responses": {str(date): fit.ma_rep(6)[:, :, 2] for date in [0, fit.nobs - 1]},
        "equationPaths": [{"0": column} for column in fit.params.T],
    }
    add_case("tvp-var: without drift it is a VAR", statsmodels, job, expected, **NEAR_THE_LIMIT)


def constant_projections(horizons=4):
    n = len(data) - horizons
    x = add_constant(data[["w", "x2", "broken"]].to_numpy()[:n])
    responses = [OLS(data.broken.to_numpy()[h : n + h], x).fit().params[1] for h in range(1, horizons + 1)]
    roles = {"target": "broken", "predictors": ["w"], "controls": ["x2"], "lags": 1}
    job = {"method": "tvp-local-projections", **roles, "options": {**CONSTANT, "horizons": horizons}}
    expected = {"constantResponses": responses, "responses": {"0": responses, str(n - 1): responses}}
    add_case("tvp-local-projections: without drift they are OLS", statsmodels, job, expected, **NEAR_THE_LIMIT)


for add in [local_level, one_factor, present_value, drifting_coefficients, constant_var, constant_projections]:
    add()
write_cases("state-space")
