// Whole processes from start to exit: `portent run` beside a script that computes the same numbers.
import { range } from "../engine/linalg/vector.ts";
import type { Benchmark } from "./benchmark.ts";
import { numbered } from "./data.ts";
import { bestTimings, numbersPrinted, peerRun, portentRun, timed } from "./processes.ts";

interface Race<Values> extends Omit<Benchmark, "hold"> {
  peer: string;
  job: object;
  /** Those of the result's values that the peer prints, in its order. */
  numbersOf(values: Values): number[];
  /** Arguments for a short untimed run of the peer, which lets it compile. */
  warmUp?: string[];
  /** Arguments for an untimed run whose numbers are compared, where the peer is inexact at its usual settings. */
  exactly?: string[];
}

function race<Values>({ job, numbersOf, warmUp, exactly, ...benchmark }: Race<Values>): Benchmark {
  return {
    ...benchmark,
    hold() {
      const portent = portentRun(benchmark.name, job);
      if (warmUp) timed(peerRun(benchmark.peer, ...warmUp));
      const [ours, theirs] = bestTimings(portent, peerRun(benchmark.peer));
      const compared = exactly ? timed(peerRun(benchmark.peer, ...exactly)) : theirs;
      return [
        { seconds: ours.seconds, numbers: numbersOf(JSON.parse(ours.output).values) },
        { seconds: theirs.seconds, numbers: numbersPrinted(compared) },
      ];
    },
  };
}

function backtest(
  data: string,
  predictors: string[] | "*",
  firstForecast: string,
  models: object[],
): Pick<Race<{ models: { forecasts: number[] }[] }>, "job" | "numbersOf"> {
  return {
    job: { data, method: "backtest", target: "y", predictors, options: { firstForecast, models } },
    numbersOf: (values) => values.models.flatMap(({ forecasts }) => forecasts),
  };
}

function presentValue(replications: number): object {
  return { data: "valuation.csv", method: "present-value", target: "y", options: { replications } };
}

export const races: Benchmark[] = [
  race({
    name: "regressions",
    work: "backtest of 15 regressions, 924 origins",
    beside: "NumPy `lstsq`",
    goal: { faster: 1.2 },
    tolerance: 1e-8,
    peer: "regressions.py",
    ...backtest("returns.csv", numbered(12), "1947-01", [
      ...numbered(14).map((name) => ({ label: name, method: "ols", predictors: [name] })),
      { label: "all", method: "ols" },
    ]),
  }),
  race({
    name: "subsets",
    work: "backtest of all subsets of 16 predictors, 240 origins",
    beside: "NumPy, batched solves",
    goal: { faster: 10 },
    tolerance: 1e-8,
    peer: "subsets.py",
    ...backtest(
      "macro.csv",
      numbered(16),
      "2000-01",
      range(1, 17).map((k) => ({ label: `k=${k}`, method: "csr", options: { k, maxModels: 20_000 } })),
    ),
  }),
  race({
    name: "factors",
    work: "backtest of 8 factors of 120 series, 600 origins",
    beside: "NumPy `eigh`, running sums",
    goal: { faster: 1.5 },
    tolerance: 1e-6,
    peer: "factors.py",
    ...backtest("macro.csv", "*", "1970-01", [{ method: "pca", lags: 4, options: { factors: 8 } }]),
  }),
  race({
    name: "lasso",
    work: "backtest of the lasso path on 120 series, 120 origins",
    beside: "R `glmnet`, all cores",
    goal: { faster: 5 },
    tolerance: 1e-4,
    peer: "lasso.R",
    exactly: ["1e-13"],
    ...backtest("macro.csv", "*", "2010-01", [{ method: "lasso", options: { lambda: "bic" } }]),
  }),
  race({
    name: "breaks",
    work: "Bai-Perron dating, 1,100 rows",
    beside: "R `strucchange`",
    goal: { faster: 20 },
    tolerance: 1e-8,
    peer: "breaks.R",
    job: { data: "returns.csv", method: "break-test", target: "y", predictors: ["x1"], sample: { to: "2018-09" } },
    numbersOf: ({ ssr, breakRows }: { ssr: number[]; breakRows: number[] }) => [...ssr, ...breakRows],
  }),
  race({
    name: "ivx-size",
    work: "size of IVX, 20,000 replications of 600 rows",
    beside: "NumPy, vectorised",
    goal: { faster: 3 },
    tolerance: 0.15, // The two draw different samples: this is four Monte Carlo errors of the gap in size.
    peer: "ivx_size.py",
    job: {
      method: "simulate",
      options: { design: { id: "predictive", T: 600 }, analyses: [{ method: "ivx" }], replications: 20_000 },
    },
    numbersOf: ({ cells }: { cells: { analyses: { rejectionRate: number }[] }[] }) => [
      cells[0].analyses[0].rejectionRate,
    ],
  }),
  race({
    name: "projections",
    work: "`tvp-local-projections`, 419 rows, 97 regressors, 48 horizons",
    beside: "dual ridge in NumPy and SciPy",
    goal: { faster: 10 },
    tolerance: 1e-6,
    peer: "projections.py",
    job: {
      data: "macro.csv",
      method: "tvp-local-projections",
      target: "y",
      predictors: ["x1"],
      controls: ["x2", "x3"],
      lags: 24,
      sample: { to: "2000-10" },
      options: { horizons: 48, shockLags: 24, controlLags: 24 },
    },
    numbersOf: ({ responses }: { responses: number[][] }) => responses.flat(),
  }),
  race({
    name: "present-value",
    work: "`present-value`, 500 draws under each null",
    beside: "Numba and SciPy, all cores",
    goal: { faster: 2 },
    tolerance: 1e-5,
    peer: "present_value.py",
    warmUp: ["1"],
    job: presentValue(500),
    numbersOf: (values: Record<"returnTest" | "dividendTest", { statistic: number }>) => [
      values.returnTest.statistic,
      values.dividendTest.statistic,
    ],
  }),
];

export const threads: Benchmark = {
  name: "threads",
  work: "`present-value`, 2,000 draws, on two threads",
  beside: "one thread",
  goal: { faster: 1.8 },
  tolerance: 0,
  hold() {
    const commands = ["2", "1"].map((count) => portentRun("threads", presentValue(2000), "--threads", count));
    const [two, one] = bestTimings(...commands).map(({ seconds, output }) => {
      const { returnTest, dividendTest } = JSON.parse(output).values;
      return { seconds, numbers: [returnTest, dividendTest].flatMap((test) => [test.pValue, test.criticalValue]) };
    });
    return [two, one];
  },
};

export const start: Benchmark = {
  name: "start",
  work: "`portent run` of one regression",
  beside: "`node -e 0`",
  goal: { within: 6 },
  tolerance: 0,
  hold() {
    const job = { data: "returns.csv", method: "ols", target: "y", predictors: ["x1"] };
    const [ours, theirs] = bestTimings(portentRun("start", job), [process.execPath, "-e", "0"]);
    return [
      { seconds: ours.seconds, numbers: [] },
      { seconds: theirs.seconds, numbers: [] },
    ];
  },
};
