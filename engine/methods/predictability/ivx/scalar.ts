// One regressor one period ahead, which is what simulations ask for many thousands of times. Every matrix of
// `slopes.ts` and `wald.ts` is then a number, and three passes over the data give them all.
import type { Sample } from "../../../data/sample.ts";
import { normalTwoSided } from "../../../stats/distributions.ts";
import type { IvxOptions } from "./options.ts";
import { FEWEST_SUMS, instrumentRoot } from "./slopes.ts";
import type { IvxValues } from "./values.ts";
import { longRunBandwidth } from "./wald.ts";

interface Regressions {
  meanX: number;
  meanY: number;
  /** Of y on x, and of x on its lag without an intercept. */
  slope: number;
  root: number;
  /** Σ(y − ȳ)² */
  total: number;
}

/** Sums over the pairs. e is the residual ε, and x and y are centred. */
type Sums = Record<"z" | "zz" | "zzee" | "zx" | "zy" | "u" | "uu" | "ue" | "ee" | "uPastU" | "uPastE", number>;

/** Null if either series has a gap or hardly varies. */
function regress(x: Float64Array, y: Float64Array, n: number): Regressions | null {
  let [meanX, meanY, products, squares] = [0, 0, 0, 0];
  for (let t = 0; t < n; t++) {
    meanX += x[t];
    meanY += y[t + 1];
    products += x[t] * x[t + 1];
    squares += x[t] * x[t];
  }
  meanX /= n;
  meanY /= n;
  let [xx, xy, total] = [0, 0, 0];
  for (let t = 0; t < n; t++) {
    const dx = x[t] - meanX;
    const dy = y[t + 1] - meanY;
    xx += dx * dx;
    xy += dx * dy;
    total += dy * dy;
  }
  const isSound = xx > 1e-20 * squares && total > 1e-20 * n * meanY ** 2 && !Number.isNaN(products + y[0]);
  return isSound ? { meanX, meanY, slope: xy / xx, root: products / squares, total } : null;
}

/** Also writes the residuals. */
function accumulateSums(
  x: Float64Array,
  y: Float64Array,
  fit: Regressions,
  decay: number,
  residuals: Float64Array,
): Sums {
  const { meanX, meanY, slope, root } = fit;
  const n = residuals.length;
  const span = longRunBandwidth(n) + 1;
  const step = 1 / span;
  let [z, zz, zzee, zx, zy, u, uu, ue, ee, uPastU, uPastE] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  let [instrument, pastU, pastE, recentU, recentE] = [0, 0, 0, 0, 0];
  for (let t = 0; t < n; t++) {
    const error = (residuals[t] = y[t + 1] - meanY - slope * (x[t] - meanX));
    const shock = x[t + 1] - root * x[t];
    z += instrument;
    zz += instrument * instrument;
    zzee += instrument * error * instrument * error;
    zx += instrument * (x[t] - meanX);
    zy += instrument * (y[t + 1] - meanY);
    u += shock;
    uu += shock * shock;
    ue += shock * error;
    ee += error * error;
    uPastU += shock * (pastU += shock - step * recentU);
    uPastE += shock * (pastE += error - step * recentE);
    recentU += shock - (t < span ? 0 : x[t + 1 - span] - root * x[t - span]);
    recentE += error - (t < span ? 0 : residuals[t - span]);
    instrument = decay * instrument + (x[t + 1] - x[t]);
  }
  return { z, zz, zzee, zx, zy, u, uu, ue, ee, uPastU, uPastE };
}

/** Null for any other job, and for anything that the general route would refuse or find missing. */
export function scalarIvx(sample: Sample, options: IvxOptions): IvxValues | null {
  const { predictors, controls, lags, horizon, target, rows } = sample;
  const n = rows - 1;
  const isScalar = predictors.length === 1 && controls.length + lags === 0 && horizon === 1;
  const decay = instrumentRoot(n, options);
  if (!isScalar || options.horizons.length > 0 || n < FEWEST_SUMS || decay <= 0) return null;
  const x = predictors[0].values;
  const fit = regress(x, target.values, n);
  if (!fit) return null;
  const residuals = new Float64Array(n);
  const { z, zz, zzee, zx, zy, u, uu, ue, ee, uPastU, uPastE } = accumulateSums(
    x,
    target.values,
    fit,
    decay,
    residuals,
  );

  const longRun = 2 * uPastU - uu; // n·Ω_uu
  const conditional = ee - uPastE * (uPastE / longRun); // n·Ω_FM
  const variance = (options.robust ? zzee : (ee / n) * zz) - conditional * (z / n) ** 2; // M
  const standardError = Math.sqrt(variance) / Math.abs(zx);
  if (!(longRun > 0 && ee > 1e-12 * fit.total && standardError > 0 && standardError < Infinity)) return null;

  const slope = zy / zx;
  const intercept = fit.meanY - slope * fit.meanX;
  const t = slope / standardError;
  const pValue = normalTwoSided(t);
  return {
    nObs: n,
    wald: t * t,
    statistic: t * t,
    pValue,
    standardErrors: Float64Array.of(standardError),
    tStats: Float64Array.of(t),
    individualWald: Float64Array.of(t * t),
    pValues: Float64Array.of(pValue),
    intercept,
    coefficients: Float64Array.of(slope),
    controlCoefficients: [],
    forecast: intercept + slope * x[n],
    olsCoefficients: Float64Array.of(fit.slope),
    roots: Float64Array.of(fit.root),
    delta: Float64Array.of(ue / Math.sqrt(ee) / Math.sqrt(uu - u ** 2 / n)),
    instrumentRoot: decay,
    bandwidth: longRunBandwidth(n),
    byHorizon: [],
    details: { span: sample, residuals },
  };
}
