// A forecast as a value. It is plain data, so that it can cross threads and be stored.
import { columnsOf, fromColumns, zeros, type Matrix } from "../linalg/matrix.ts";
import { mapped, tabulate } from "../linalg/vector.ts";
import { normalQuantile } from "../stats/distributions.ts";
import { quantile, sorted } from "../stats/quantiles.ts";

/** 5%, 10%, …, 95%: the levels at which a predictive distribution is tabulated. */
export const QUANTILE_LEVELS = tabulate(19, (i) => (i + 1) / 20);

export type PredictiveDistribution =
  /** `sd` is the standard deviation of each step's error. */
  | { kind: "normal"; sd: Float64Array }
  /** `values` is `QUANTILE_LEVELS` by steps. */
  | { kind: "quantiles"; values: Matrix }
  /** `paths` is draws by steps. Each row is one joint draw. */
  | { kind: "draws"; paths: Matrix };

export interface Forecast {
  /** For steps 1…H. Step h is the forecast at horizon h, so for a `sum` or `mean` target it covers h periods. */
  mean: Float64Array;
  /** Absent if the model has none of its own. */
  distribution?: PredictiveDistribution;
}

/** `QUANTILE_LEVELS` by steps. */
export function forecastQuantiles({ mean, distribution }: Forecast): Matrix | undefined {
  if (!distribution) return undefined;
  if (distribution.kind === "quantiles") return distribution.values;
  if (distribution.kind === "normal") {
    const scores = mapped(QUANTILE_LEVELS, normalQuantile);
    return fromColumns(Array.from(mean, (centre, step) => mapped(scores, (z) => centre + z * distribution.sd[step])));
  }
  const steps = columnsOf(distribution.paths).map(sorted);
  return fromColumns(steps.map((draws) => mapped(QUANTILE_LEVELS, (level) => quantile(draws, level))));
}

/** `QUANTILE_LEVELS` by `count`, all NaN. */
export function missingQuantiles(count: number): Matrix {
  const matrix = zeros(QUANTILE_LEVELS.length, count);
  matrix.data.fill(NaN);
  return matrix;
}
