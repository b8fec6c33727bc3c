import type { Series } from "../../../data/dataset.ts";
import { at, fromColumns } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { argMin, mapped, range, subtract, tabulate } from "../../../linalg/vector.ts";
import { Refusal, unlessRefused } from "../../../refusal.ts";
import {
  classicalCovariance,
  fitsExactly,
  informationCriterion,
  leastSquares,
  nestedSsr,
  type Regression,
} from "../../../stats/least-squares.ts";
import { deterministicSeries } from "../inputs.ts";

export type Deterministic = "none" | "constant" | "trend";

/** The most past changes that a series of this length can bear. */
export function longestOrder(rows: number): number {
  return Math.floor(rows / 2) - 4;
}

export function requireOrder(option: string, order: number, most: number, { name, values }: Series): void {
  if (order <= most) return;
  throw new Refusal(
    `\`${option}\` is ${order}, but the ${values.length} values of \`${name}\` allow an order of at most ${most}. Lower it or widen the sample.`,
    `options.${option}`,
  );
}

/** Δx_t on any trend, x_{t−1}, and then `order` past changes, over all the rows that have them. */
export function adfRegression({ name, values: x }: Series, order: number, terms: Deterministic): Regression {
  const changes = subtract(x.subarray(1), x);
  const count = changes.length - order;
  const columns = [
    ...(terms === "trend" ? [tabulate(count, (t) => t)] : []),
    x.subarray(order, order + count),
    ...range(1, order + 1).map((lag) => changes.subarray(order - lag, order - lag + count)),
  ];
  const fit = unlessRefused(() =>
    leastSquares(fromColumns(columns), changes.subarray(order), { intercept: terms !== "none" }),
  );
  if (!fit || fitsExactly(fit) || fit.ssr < 1e-26 * count * x[order] ** 2) throw deterministicSeries(name);
  return fit;
}

/** The coefficient of x_{t−1} in an `adfRegression`. */
export function levelTerm(fit: Regression, order: number): { slope: number; standardError: number; tStat: number } {
  const index = fit.coefficients.length - order - 1;
  const standardError = Math.sqrt(at(classicalCovariance(fit), index, index));
  return { slope: fit.coefficients[index], standardError, tStat: fit.coefficients[index] / standardError };
}

/** The number of past changes, up to `longest`, with every order judged on the same rows by one QR. */
export function chooseOrder(series: Series, rule: "aic" | "bic", longest: number, terms: Deterministic): number {
  const fit = adfRegression(series, longest, terms);
  const ssr = nestedSsr(fit).subarray(-longest - 1);
  return argMin(mapped(ssr, (value, order) => informationCriterion(rule, value, fit.x.rows, order)));
}

/** A column of ones, and with a trend one of dates. */
export function deterministicTerms(rows: number, terms: Deterministic): Float64Array[] {
  const ones = new Float64Array(rows).fill(1);
  return terms === "trend" ? [ones, tabulate(rows, (t) => t + 1)] : [ones];
}

/** The DF-GLS statistic of Elliott, Rothenberg and Stock (1996), detrending as if the root were `localRoot`. */
export function dfGls({ name, values: x }: Series, order: number, terms: Deterministic, localRoot: number): number {
  const quasiDifference = (series: Float64Array): Float64Array =>
    mapped(series, (value, t) => (t === 0 ? value : value - localRoot * series[t - 1]));
  const columns = deterministicTerms(x.length, terms);
  const design = fromColumns(columns.map(quasiDifference));
  const { slopes } = leastSquares(design, quasiDifference(x), { intercept: false });
  const values = subtract(x, times(fromColumns(columns), slopes));
  return levelTerm(adfRegression({ name, values }, order, "none"), order).tStat;
}
