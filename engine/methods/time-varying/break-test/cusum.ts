import type { Matrix } from "../../../linalg/matrix.ts";
import { cumulativeSums, mapped, maximum, sum, tabulate } from "../../../linalg/vector.ts";
import { normalCdf, type Test } from "../../../stats/distributions.ts";
import { errorVariance, type Regression } from "../../../stats/least-squares.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { RecursiveLeastSquares } from "./recursive-least-squares.ts";

/** The scaled sums, which end at the last date, and the boundary that they cross 5% of the time. */
export interface Cusum extends Test {
  path: Float64Array;
  boundary: Float64Array;
}

/** The 5% points of Ploberger and Krämer (1992), and of Brown, Durbin and Evans (1975). */
const CRITICAL = { ols: 1.358, recursive: 0.948 };

export function olsCusum(fit: Regression): Cusum {
  const scale = Math.sqrt(errorVariance(fit) * fit.residuals.length);
  const path = mapped(cumulativeSums(fit.residuals), (total) => total / scale);
  const x = maximum(path.map(Math.abs));
  const pValue = x < 0.1 ? 1 : 2 * sum(tabulate(100, (i) => (-1) ** i * Math.exp(-2 * ((i + 1) * x) ** 2)));
  return { statistic: x, pValue: Math.min(pValue, 1), path, boundary: path.map(() => CRITICAL.ols) };
}

/** The chance that a Brownian motion leaves the lines ±x(1 + 2t). */
function crossingProbability(x: number): number {
  if (x < 0.3) return 1 - 0.1465 * x;
  const once = normalCdf(-3 * x) + Math.exp(-4 * x * x) * (normalCdf(x) - normalCdf(-5 * x));
  return 2 * (once - Math.exp(-16 * x * x) * normalCdf(-x));
}

/** From the errors of forecasting each date from those before it. Null if the first K dates are collinear. */
export function recursiveCusum(data: Matrix): Cusum | null {
  const { rows: k, cols: n } = data;
  const segment = new RecursiveLeastSquares(data);
  for (let t = 0; t < k; t++) segment.add(t);
  if (segment.ssr() === Infinity) return null;
  const residuals = tabulate(n - k, (i) => Math.sqrt(segment.add(k + i)) * segment.forecastError());
  const scale = standardDeviation(residuals) * Math.sqrt(n - k);
  const path = mapped(cumulativeSums(residuals), (total) => total / scale);
  const widening = tabulate(n - k, (i) => 1 + (2 * (i + 1)) / (n - k));
  const statistic = maximum(path.map((value, i) => Math.abs(value) / widening[i]));
  const boundary = widening.map((by) => CRITICAL.recursive * by);
  return { statistic, pValue: crossingProbability(statistic), path, boundary };
}
