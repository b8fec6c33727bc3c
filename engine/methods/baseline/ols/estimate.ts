import { align, warnOfMissingStart, type Design } from "../../../data/design.ts";
import { unbrokenSpan } from "../../../data/gaps.ts";
import {
  coefficientCovariance,
  hacBandwidth,
  regress,
  testSlopes,
  type ErrorKind,
  type Inference,
} from "../../../data/regression.ts";
import { hasForecast, type Sample } from "../../../data/sample.ts";
import { warnOfSeasonalResiduals } from "../../../forecast/checks.ts";
import { linearEquation, linearForecast, type LinearEquation } from "../../../forecast/linear.ts";
import { requireFeasible } from "../../../limits.ts";
import type { Matrix } from "../../../linalg/matrix.ts";
import { quadraticForm } from "../../../linalg/product.ts";
import { concatenate } from "../../../linalg/vector.ts";
import { attempt, Refusal, unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { Test } from "../../../stats/distributions.ts";
import { errorVariance, fitsExactly, informationCriterion, type Regression } from "../../../stats/least-squares.ts";
import { calibrateNull, type NullDesign } from "../../../stats/null-design.ts";
import * as checks from "../../../stats/residual-checks.ts";
import { stambaughCheck, type Persistence } from "../../../stats/stambaugh.ts";
import { quoted } from "../../../words.ts";
import type { OlsOptions } from "./options.ts";

interface HorizonValues {
  horizon: number;
  nObs: number;
  coefficients: Float64Array;
  tStats: Float64Array | null;
  pValue: number;
  rSquared: number;
}

export type ResidualCheck = "ljungBox" | "breuschGodfrey" | "arch" | "breuschPagan" | "jarqueBera";

export interface OlsValues extends LinearEquation, Inference {
  nObs: number;
  forecast: number;
  forecastSe: number;
  byErrors: Record<"classical" | "white" | "neweyWest" | "hodrick", Inference | null>;
  rSquared: number;
  adjRSquared: number;
  sigma: number;
  aic: number;
  bic: number;
  bandwidth: number;
  diagnostics: Record<ResidualCheck, Test> & { durbinWatson: number };
  persistence: Record<keyof Persistence, number[]>;
  byHorizon: HorizonValues[];
  nullDesign: Omit<NullDesign, "shocks"> | null;
  details: { design: Design; fit: Regression; covariances: Record<ErrorKind, Matrix | null> };
}

function diagnose(fit: Regression, lags: number): OlsValues["diagnostics"] {
  return {
    durbinWatson: checks.durbinWatson(fit.residuals),
    ljungBox: checks.ljungBox(fit.residuals, lags),
    breuschGodfrey: checks.breuschGodfrey(fit, lags),
    arch: checks.archTest(fit.residuals, lags),
    breuschPagan: checks.breuschPagan(fit),
    jarqueBera: checks.jarqueBera(fit.residuals),
  };
}

function stambaughDiagnostics({ target, predictors }: Sample, run: Run): OlsValues["persistence"] {
  const each = predictors.map(({ values }) => stambaughCheck(target.values, values));
  const suspects = predictors.filter((_, j) => each[j].rho > 0.9 && Math.abs(each[j].delta) > 0.3);
  if (suspects.length > 0) {
    run.warn(
      `These tests reject too often for ${quoted(suspects.map(({ name }) => name))}: a persistent predictor whose shocks move with the target's. Use \`ivx\` to test it.`,
    );
  }
  const all = (key: keyof Persistence): number[] => each.map((one) => one[key]);
  return { rho: all("rho"), delta: all("delta"), bias: all("bias"), biasInSe: all("biasInSe") };
}

function atHorizon(sample: Sample, options: OlsOptions): HorizonValues {
  const count = sample.predictors.length;
  const design = align(sample);
  const fit = attempt(() => regress(design));
  if (fit instanceof Refusal) throw new Refusal(`At horizon ${sample.horizon}: ${fit.message}`, "options.horizons");
  const covariance = coefficientCovariance(options.errors, sample, design, fit, hacBandwidth(sample, design, options));
  const tests = covariance && testSlopes(fit, covariance, count);
  return {
    horizon: sample.horizon,
    nObs: design.nObs,
    coefficients: fit.slopes.subarray(0, count),
    tStats: tests?.tStats ?? null,
    pValue: tests?.pValue ?? NaN,
    rSquared: fit.rSquared,
  };
}

function fitNullDesign(sample: Sample): OlsValues["nullDesign"] {
  if (sample.predictors.length === 0 || sample.controls.length > 0 || sample.lags > 0) return null;
  return unlessRefused(() => {
    const { target, predictors } = unbrokenSpan(sample);
    const series = predictors.map(({ values }) => values);
    const { rho, means, covariance } = calibrateNull(target.values, series);
    return { rho, means, covariance };
  });
}

export function estimateOls(sample: Sample, options: OlsOptions, run: Run): OlsValues {
  const count = sample.predictors.length;
  const design = align(sample, run);
  const { nObs } = design;
  const operations = 10 * (options.horizons.length + 4) * nObs * design.x.cols ** 2;
  requireFeasible({ operations }, "Use fewer regressors, rows or `horizons`.");
  const fit = regress(design);
  const equation = linearEquation(fit, count);

  const bandwidth = hacBandwidth(sample, design, options);
  const under = (kind: ErrorKind): Matrix | null => coefficientCovariance(kind, sample, design, fit, bandwidth);
  const covariances = {
    classical: under("classical"),
    white: under("white"),
    "newey-west": under("newey-west"),
    hodrick: under("hodrick"),
  };
  const testsUnder = (kind: ErrorKind): Inference | null =>
    covariances[kind] && testSlopes(fit, covariances[kind], count);
  const chosen = covariances[options.errors];
  if (!chosen) {
    throw new Refusal(
      "Hodrick errors need a `horizon` of 1, or a longer one with a sum or mean as `targetForm`, and no gap in the rows used.",
      "options.errors",
    );
  }

  if (fitsExactly(fit)) run.warn(`The regression fits \`${sample.target.name}\` exactly, so there is nothing to test.`);
  warnOfMissingStart(sample, run);
  if (sample.lags > 0) warnOfSeasonalResiduals(fit.residuals, design.rows, sample, run);
  const estimationVariance = hasForecast(sample) ? quadraticForm(chosen, concatenate([[1], design.latest])) : NaN;

  return {
    nObs,
    ...equation,
    forecast: linearForecast(equation, sample),
    forecastSe: Math.sqrt(errorVariance(fit) + estimationVariance),
    ...testSlopes(fit, chosen, count),
    byErrors: {
      classical: testsUnder("classical"),
      white: testsUnder("white"),
      neweyWest: testsUnder("newey-west"),
      hodrick: testsUnder("hodrick"),
    },
    rSquared: fit.rSquared,
    adjRSquared: 1 - ((1 - fit.rSquared) * (nObs - 1)) / fit.df,
    sigma: Math.sqrt(errorVariance(fit)),
    aic: informationCriterion("aic", fit.ssr, nObs, nObs - fit.df),
    bic: informationCriterion("bic", fit.ssr, nObs, nObs - fit.df),
    bandwidth,
    diagnostics: diagnose(fit, options.diagnosticLags),
    persistence: stambaughDiagnostics(sample, run),
    byHorizon: options.horizons.map((horizon) => atHorizon({ ...sample, horizon }, options)),
    nullDesign: fitNullDesign(sample),
    details: { design, fit, covariances },
  };
}
