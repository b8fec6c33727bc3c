// The shocks' covariance at each date, their recursive identification, and the impulse responses to them.
import { cholesky } from "../../../linalg/cholesky.ts";
import { at, column, row, rowsAt, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { clamp, cumulativeSums, range, tabulate, type Vector } from "../../../linalg/vector.ts";
import { mean } from "../../../stats/moments.ts";
import { impulseResponses } from "../../../stats/var.ts";
import type { TvpVarOptions } from "./options.ts";

/** Responses are followed at least this far to see whether they explode. */
const LONG_RUN = 100;

type Smoothing = Pick<TvpVarOptions, "smoothing" | "padding">;

/** Solves (I + φD′D)s = η − η̄ on the padded series, D taking differences from a start at 0. It is tridiagonal. */
function smoothProducts(products: Float64Array, { smoothing, padding }: Smoothing): Float64Array {
  const [centre, length] = [mean(products), products.length + 2 * padding];
  const s = tabulate(length, (i) => products[clamp(i - padding, 0, products.length - 1)] - centre);
  const carried = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const pivot = 1 + smoothing * ((i + 1 < length ? 2 : 1) - (i > 0 ? carried[i - 1] : 0));
    carried[i] = smoothing / pivot;
    s[i] = (s[i] + (i > 0 ? smoothing * s[i - 1] : 0)) / pivot;
  }
  for (let i = length - 2; i >= 0; i--) s[i] += carried[i] * s[i + 1];
  return products.map((_, t) => centre + s[t + padding]);
}

/** Σ_t, from the smoothed products of the equations' residuals: eq. (14). */
export function smoothCovariances(equations: readonly { residuals: Float64Array }[], options: Smoothing): Matrix[] {
  const size = equations.length;
  const paths = Array.from(equations[0].residuals, () => zeros(size, size));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const products = equations[i].residuals.map((residual, t) => residual * equations[j].residuals[t]);
      const path = smoothProducts(products, options);
      paths.forEach(({ data }, t) => (data[i + j * size] = data[j + i * size] = path[t]));
    }
  }
  return paths;
}

/** A column of the lower Cholesky factor. Null if the covariance is singular. */
export function choleskyImpact(covariance: Matrix, shock: number, size: "unit" | "sd"): Float64Array | null {
  const factor = cholesky(covariance);
  return factor && row(factor, shock).map((value) => (size === "unit" ? value / at(factor, shock, shock) : value));
}

/** Whether the last quarter of the responses after impact reaches twice as far as the first half, in `scales`. */
function explodes(responses: Matrix, scales: Vector): boolean {
  const steps = responses.rows - 1;
  const peak = (from: number, to: number): number => {
    let most = 0;
    for (let j = 0; j < responses.cols; j++) {
      for (let h = from + 1; h <= to; h++) most = Math.max(most, Math.abs(at(responses, h, j)) / scales[j]);
    }
    return most;
  };
  return !(peak(Math.ceil(0.75 * steps), steps) <= 2 * peak(0, Math.ceil(steps / 2)));
}

/** ψ_0…ψ_H with the coefficients frozen, as a row for each horizon. */
export function frozenResponses(
  impact: Float64Array,
  coefficients: Matrix,
  { horizons, cumulated, scales }: { horizons: number; cumulated: readonly number[]; scales: Vector },
): { responses: Matrix; explosive: boolean } {
  const long = impulseResponses(coefficients, impact, Math.max(horizons, LONG_RUN));
  const responses = rowsAt(long, range(0, horizons + 1));
  for (const j of cumulated) column(responses, j).set(cumulativeSums(column(responses, j)));
  return { responses, explosive: explodes(long, scales) };
}
