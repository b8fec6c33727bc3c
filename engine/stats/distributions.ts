// Upper tails are computed directly, never as 1 − cdf, so that small p-values keep their digits.
import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import chiSquareInverse from "@stdlib/stats-base-dists-chisquare-quantile";
import normalDistribution from "@stdlib/stats-base-dists-normal-cdf";
import normalInverse from "@stdlib/stats-base-dists-normal-quantile";

/** A test's outcome. The p-value is NaN where the test has none. */
export interface Test {
  statistic: number;
  pValue: number;
}

/** The normal quantile of a 95% band, rounded as the papers round it. */
export const Z95 = 1.96;

export function normalCdf(z: number): number {
  return normalDistribution(z, 0, 1);
}

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

export function normalQuantile(probability: number): number {
  return normalInverse(probability, 0, 1);
}

/** The two-sided interval [lower, upper] that holds `level` of a normal distribution. */
export function normalInterval(centre: number, standardError: number, level: number): number[] {
  const halfWidth = normalQuantile((1 + level) / 2) * standardError;
  return [centre - halfWidth, centre + halfWidth];
}

export function normalUpperTail(z: number): number {
  return normalCdf(-z);
}

export function normalTwoSided(z: number): number {
  return 2 * normalUpperTail(Math.abs(z));
}

export function fUpperTail(x: number, numeratorDf: number, denominatorDf: number): number {
  if (x <= 0) return 1;
  return betainc(denominatorDf / (denominatorDf + numeratorDf * x), denominatorDf / 2, numeratorDf / 2);
}

export function studentTwoSided(t: number, df: number): number {
  return fUpperTail(t * t, 1, df);
}

export function studentUpperTail(t: number, df: number): number {
  const tail = studentTwoSided(t, df) / 2;
  return t < 0 ? 1 - tail : tail;
}

export function chiSquareUpperTail(x: number, df: number): number {
  if (Number.isNaN(x) || !(df > 0)) return NaN;
  if (x === Infinity) return 0;
  return x <= 0 ? 1 : gammainc(x / 2, df / 2, true, true);
}

export function chiSquareQuantile(probability: number, df: number): number {
  return chiSquareInverse(probability, df);
}

export function chiSquareTest(statistic: number, df: number): Test {
  return { statistic, pValue: chiSquareUpperTail(statistic, df) };
}
