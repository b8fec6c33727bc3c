// The two regressions behind small-sample bias: y_t and x_t, each on an intercept and x_{t−1}.
import { requireVariation } from "../../data/design.ts";
import type { Sample } from "../../data/sample.ts";
import { at, fromColumns, type Matrix } from "../../linalg/matrix.ts";
import { crossProduct } from "../../linalg/product.ts";
import type { Vector } from "../../linalg/vector.ts";
import { demeaned, mean } from "../../stats/moments.ts";
import { deterministicSeries, exactFit } from "./inputs.ts";

export interface PredictiveSystem {
  nObs: number;
  /** β, of y_t. Its residuals are u. */
  slope: number;
  /** ρ, of x_t. Its residuals are v. */
  rho: number;
  /** The centred sum of squares of x_{t−1}. */
  xx: number;
  /** Σu², Σv² and Σuv */
  uu: number;
  vv: number;
  uv: number;
  /** The intercept that goes with any slope. */
  interceptGiven(slope: number): number;
}

/** From the means and centred cross-products of (x_{t−1}, x_t, y_t). */
export function systemFromMoments(sample: Sample, nObs: number, means: Vector, products: Matrix): PredictiveSystem {
  const xx = at(products, 0, 0);
  const rho = at(products, 0, 1) / xx;
  const slope = at(products, 0, 2) / xx;
  const vv = at(products, 1, 1) - rho * rho * xx;
  const uu = at(products, 2, 2) - slope * slope * xx;
  if (!(vv > 1e-12 * at(products, 1, 1))) throw deterministicSeries(sample.predictors[0].name);
  if (!(uu > 1e-12 * at(products, 2, 2))) throw exactFit(sample.target.name);
  const uv = at(products, 1, 2) - rho * slope * xx;
  return { nObs, slope, rho, xx, uu, vv, uv, interceptGiven: (other) => means[2] - other * means[0] };
}

/** On the pairs whose target is in row `first` or later. The span has one predictor and no gaps. */
export function predictiveSystem(span: Sample, first: number = 1): PredictiveSystem {
  const [{ name, values: x }] = span.predictors;
  const columns = [x.subarray(first - 1, -1), x.subarray(first), span.target.values.subarray(first)];
  requireVariation(name, columns[0]);
  requireVariation(span.target.name, columns[2]);
  return systemFromMoments(
    span,
    span.rows - first,
    columns.map(mean),
    crossProduct(fromColumns(columns.map(demeaned))),
  );
}

/** The classical standard errors of β and ρ. */
export function classicalErrors({ nObs, xx, uu, vv }: PredictiveSystem): { slope: number; rho: number } {
  return { slope: Math.sqrt(uu / (nObs - 2) / xx), rho: Math.sqrt(vv / (nObs - 2) / xx) };
}
