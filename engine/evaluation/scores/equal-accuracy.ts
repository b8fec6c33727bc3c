// Tests of whether a model and its benchmark forecast equally well. Each is null if the differences never vary.
import { inverseQuadraticForm } from "../../linalg/cholesky.ts";
import { fromColumns } from "../../linalg/matrix.ts";
import { mapped, maximum, prefixSums, sum, tabulate } from "../../linalg/vector.ts";
import {
  chiSquareTest,
  normalUpperTail,
  studentTwoSided,
  studentUpperTail,
  type Test,
} from "../../stats/distributions.ts";
import { bartlettSum, longRunVariance } from "../../stats/hac.ts";
import { autocovariances, isConstant, mean } from "../../stats/moments.ts";
import { adjustedDifferences, type ForecastPair } from "./accuracy.ts";

export interface DieboldMariano extends Test {
  pOneSided: number;
  kernel: "rectangular" | "bartlett";
}

export interface Fluctuation {
  path: Float64Array;
  statistic: number;
  critical5: number;
  critical10: number;
  rejected: boolean;
}

// Giacomini and Rossi (2010), Table I, two-sided, for windows of 10%, 20%, …, 90% of the forecasts.
const FLUCTUATION_5 = [3.393, 3.179, 3.012, 2.89, 2.779, 2.634, 2.56, 2.433, 2.248];
const FLUCTUATION_10 = [3.17, 2.948, 2.766, 2.626, 2.5, 2.356, 2.252, 2.13, 1.95];

/** Diebold-Mariano, with the correction of Harvey, Leybourne and Newbold. A variance that is not positive gets Bartlett weights. */
export function dieboldMariano(differences: Float64Array, horizon: number): DieboldMariano | null {
  const count = differences.length;
  if (count <= horizon || isConstant(differences)) return null;
  const covariances = autocovariances(differences, horizon - 1);
  const rectangular = 2 * sum(covariances) - covariances[0];
  const kernel = rectangular > 0 ? "rectangular" : "bartlett";
  const variance = rectangular > 0 ? rectangular : longRunVariance(differences, horizon - 1);
  const correction = Math.sqrt((count + 1 - 2 * horizon + (horizon * (horizon - 1)) / count) / count);
  const statistic = (mean(differences) / Math.sqrt(variance / count)) * correction;
  const [pValue, pOneSided] = [studentTwoSided(statistic, count - 1), studentUpperTail(statistic, count - 1)];
  return { statistic, pValue, pOneSided, kernel };
}

export function clarkWest(pair: ForecastPair, lags: number): Test | null {
  const adjusted = adjustedDifferences(pair);
  if (isConstant(adjusted)) return null;
  const statistic = mean(adjusted) / Math.sqrt(longRunVariance(adjusted, lags) / adjusted.length);
  return { statistic, pValue: normalUpperTail(statistic) };
}

/** Giacomini and White's (2006) conditional test: does the last known loss difference predict the next? */
export function giacominiWhite(differences: Float64Array, horizon: number): Test | null {
  const later = differences.subarray(horizon);
  const moments = [later, mapped(later, (difference, t) => difference * differences[t])]; // Z
  const statistic = inverseQuadraticForm(bartlettSum(fromColumns(moments), horizon - 1), moments.map(sum));
  return Number.isNaN(statistic) ? null : chiSquareTest(statistic, 2);
}

/** Giacomini and Rossi's (2010) fluctuation test: was either forecast better for a time? `share` is μ, the part of the forecasts in a window. */
export function fluctuation(differences: Float64Array, share: number, lags: number): Fluctuation | null {
  const tenths = Math.round(10 * share);
  const window = Math.floor((tenths * differences.length) / 10);
  if (window < 1 || isConstant(differences)) return null;
  const totals = prefixSums(differences);
  const scale = Math.sqrt(window * longRunVariance(differences, lags));
  const path = tabulate(differences.length - window + 1, (j) => (totals[j + window] - totals[j]) / scale);
  const statistic = maximum(mapped(path, Math.abs));
  const [critical5, critical10] = [FLUCTUATION_5[tenths - 1], FLUCTUATION_10[tenths - 1]];
  return { path, statistic, critical5, critical10, rejected: statistic > critical5 };
}
