"""The data, and the writer of expected/*.json, for the Python scripts."""

import json

import numpy as np
import pandas as pd

data = pd.read_csv("../data.csv")
cases = []


def rounded(value):
    if isinstance(value, dict):
        return {key: rounded(inner) for key, inner in value.items()}
    if isinstance(value, str):
        return value
    if np.iterable(value):
        return [rounded(inner) for inner in (value.to_numpy() if hasattr(value, "to_numpy") else value)]
    return float(f"{value:.12g}")


def add_case(name, package, job, expected, rel=1e-8, abs=1e-11):
    """`values` must hold `expected` within abs + rel * |expected|."""
    source = f"Python: {package.__name__} {package.__version__}"
    tolerance = {"rel": rel, "abs": abs}
    cases.append({"name": name, "source": source, "job": job, "tolerance": tolerance, "expected": rounded(expected)})


def write_cases(name):
    lines = ",\n".join(json.dumps(case, separators=(",", ":"), allow_nan=False) for case in cases)
    with open(f"../expected/{name}.json", "w") as file:
        file.write(f"[\n{lines}\n]\n")
