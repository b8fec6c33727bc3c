import { zeros, type Matrix } from "../../../linalg/matrix.ts";
import { clamp, tabulate } from "../../../linalg/vector.ts";
import { mean } from "../../../stats/moments.ts";
import type { TvpVarOptions } from "./options.ts";

type Smoothing = Pick<TvpVarOptions, "smoothing" | "padding">;

/** Solves (I + φD′D)s = η − η̄ on the padded series, D taking differences from a start at 0. The system is tridiagonal. */
function smoothed(products: Float64Array, { smoothing, padding }: Smoothing): Float64Array {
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
export function covariancePathsOf(equations: readonly { residuals: Float64Array }[], options: Smoothing): Matrix[] {
  const size = equations.length;
  const paths = Array.from(equations[0].residuals, () => zeros(size, size));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const products = equations[i].residuals.map((residual, t) => residual * equations[j].residuals[t]);
      const path = smoothed(products, options);
      paths.forEach(({ data }, t) => (data[i + j * size] = data[j + i * size] = path[t]));
    }
  }
  return paths;
}
