#!/usr/bin/env bash
# Writes data.csv and expected/*.json again. PYTHON names a Python that has arch and statsmodels.
set -euo pipefail
cd "$(dirname "$0")/scripts"

for script in simulate-data backtest regression many-predictors factors time-varying; do
  Rscript "$script.R"
done
for script in multiple-comparison unit-root state-space; do
  "${PYTHON:-python3}" -B "$script.py"
done
