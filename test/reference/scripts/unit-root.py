"""Unit-root tests with their p-values, by arch, and the choice of an autoregression's order, by statsmodels."""

import arch
import statsmodels
from arch.unitroot import ADF, DFGLS, KPSS, PhillipsPerron
from statsmodels.tsa.ar_model import AutoReg, ar_select_order

from fixture import add_case, data, write_cases

MAX_ORDER, BANDWIDTH = 13, 4  # Portent's defaults at 180 rows


def tests_of(x, trend, rule):
    adf = ADF(x, trend=trend, max_lags=MAX_ORDER, method=rule)
    pp = PhillipsPerron(x, trend=trend, lags=BANDWIDTH)
    return {
        "order": adf.lags,
        "adf": {"statistic": adf.stat, "pValue": adf.pvalue},
        "pp": {"statistic": pp.stat, "pValue": pp.pvalue},
        "dfgls": {"statistic": DFGLS(x, trend=trend, lags=adf.lags).stat},
        "kpss": {"statistic": KPSS(x, trend=trend, lags=BANDWIDTH).stat},
    }


names = ["level", "x1", "cycle"]
for deterministic, trend, rule in [("constant", "c", "aic"), ("trend", "ct", "bic")]:
    job = {"method": "unit-root", "predictors": names, "options": {"deterministic": deterministic, "order": rule}}
    expected = {"series": [tests_of(data[name].to_numpy(), trend, rule) for name in names]}
    add_case(f"unit-root: four tests with a {deterministic}, the order by {rule.upper()}", arch, job, expected)

for rule in ["aic", "bic"]:
    lags = ar_select_order(data.cycle, 6, ic=rule).ar_lags
    fit = AutoReg(data.cycle.to_numpy(), lags, hold_back=6).fit()
    job = {"method": "ar", "target": "cycle", "options": {"order": rule}}
    expected = {"order": len(lags), "controlCoefficients": fit.params[1:], "forecast": fit.forecast(1)[0]}
    add_case(f"ar: the order by {rule.upper()}", statsmodels, job, expected)

write_cases("unit-root")
