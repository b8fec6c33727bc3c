// The rules for the number of factors: Bai and Ng (2002), and Ahn and Horenstein (2013).
import { argMax, argMin, mapped, sum, tabulate } from "../../linalg/vector.ts";
import { RULES, type CountRule } from "./options.ts";

/** The eigenvalues μ of a panel's covariance matrix. */
export interface Eigenvalues {
  /** From the largest down: all min(N, T), or as many as were needed. Those lost in rounding are 0. */
  values: Float64Array;
  /** The trace: the sum of them all. */
  total: number;
  nSeries: number;
  nRows: number;
}

export interface FactorCounts {
  factorCounts: Record<CountRule, number>;
  /** From k = 0 for the information criteria, and from k = 1 for the ratios. */
  criteria: Record<CountRule, Float64Array>;
}

export function numericalRank({ values }: Eigenvalues): number {
  return values.findLastIndex((value) => value > 0) + 1;
}

/** kmax. The spectrum must reach to `maxFactors` + 2 values, or to its end. */
export function maxFactorsTried(spectrum: Eigenvalues, maxFactors: number): number {
  return Math.max(1, Math.min(maxFactors, spectrum.nRows - 3, numericalRank(spectrum) - 2));
}

/** V(k): the mean squared idiosyncratic component with k factors. */
function residualVariance({ values, total, nSeries, nRows }: Eigenvalues, k: number): number {
  const complete = values.length === Math.min(nSeries, nRows) || values[values.length - 1] === 0;
  return (complete ? sum(values.subarray(k)) : total - sum(values.subarray(0, k))) / nSeries;
}

/** Bai and Ng's IC1 to IC4, or Ahn and Horenstein's eigenvalue ratio (`er`) or growth ratio (`gr`), for each k. */
function criterion(rule: CountRule, spectrum: Eigenvalues, kMax: number): Float64Array {
  const { values, nSeries, nRows } = spectrum;
  const logV = tabulate(kMax + 2, (k) => Math.log(residualVariance(spectrum, k)));
  if (rule === "er") return tabulate(kMax, (k) => values[k] / values[k + 1]);
  if (rule === "gr") return tabulate(kMax, (k) => (logV[k] - logV[k + 1]) / (logV[k + 1] - logV[k + 2]));

  const [nT, nPlusT, minNT] = [nSeries * nRows, nSeries + nRows, Math.min(nSeries, nRows)];
  const penalty = {
    ic1: () => (nPlusT / nT) * Math.log(nT / nPlusT),
    ic2: () => (nPlusT / nT) * Math.log(minNT),
    ic3: () => Math.log(minNT) / minNT,
    ic4: (k: number) => ((nPlusT - k) * Math.log(nT)) / nT,
  }[rule];
  return mapped(logV.subarray(0, kMax + 1), (value, k) => value + k * penalty(k));
}

export function isRatio(rule: CountRule): boolean {
  return rule === "er" || rule === "gr";
}

export function chooseCount(rule: CountRule, spectrum: Eigenvalues, maxFactors: number): number {
  if (numericalRank(spectrum) === 1) return 1;
  const curve = criterion(rule, spectrum, maxFactorsTried(spectrum, maxFactors));
  return isRatio(rule) ? 1 + Math.max(argMax(curve), 0) : argMin(curve);
}

export function countByEveryRule(spectrum: Eigenvalues, maxFactors: number): FactorCounts {
  const byRule = <T>(entry: (rule: CountRule) => T): Record<CountRule, T> =>
    Object.fromEntries(RULES.map((rule) => [rule, entry(rule)])) as Record<CountRule, T>;
  return {
    factorCounts: byRule((rule) => chooseCount(rule, spectrum, maxFactors)),
    criteria: byRule((rule) => criterion(rule, spectrum, maxFactorsTried(spectrum, maxFactors))),
  };
}
