// The bootstrap that estimates the factors again in every draw.
import type { Design } from "../../../data/design.ts";
import { leadingCrossProductEigen, type WarmStart } from "../../../linalg/lanczos.ts";
import {
  at,
  columnRange,
  columnsOf,
  fromColumns,
  matrixOf,
  rowsAt,
  scaled,
  sideBySide,
  transpose,
  zeros,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiplier, quadraticForm, transposeTimes } from "../../../linalg/product.ts";
import { mapped } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { hacCovariance, leastSquares, type Regression } from "../../../stats/least-squares.ts";
import type { Random } from "../../../stats/random.ts";
import { wildWeights } from "../../../stats/resampling.ts";
import type { FactorModel } from "../extract.ts";
import type { Noise } from "./noise.ts";

export interface Draw {
  /** δ̃ */
  estimates: Float64Array;
  tStats: Float64Array;
}

export interface Original {
  model: FactorModel;
  design: Design;
  fit: Regression;
  hacLags: number;
}

/** F* and μ* of a panel as it stands, from the smaller of its two cross-products. */
function components(
  x: Matrix,
  count: number,
  start?: WarmStart,
): { factors: Matrix; values: Float64Array; start: WarmStart } {
  const wide = x.cols > x.rows;
  const found = leadingCrossProductEigen(wide ? transpose(x) : x, count, start);
  const values = mapped(found.values, (value) => value / x.rows);
  if (wide) return { factors: scaled(found.vectors, Math.sqrt(x.rows)), values, start: found };
  const panel = multiplier(x);
  const factors = fromColumns(
    columnsOf(found.vectors).map((vector, k) => panel.times(mapped(vector, (entry) => entry / Math.sqrt(values[k])))),
  );
  return { factors, values, start: found };
}

/** The fitted values plus the residuals times normals that are shared within blocks. */
function wildOutcomes({ design, fit, hacLags }: Original, random: Random): Float64Array {
  const weights = wildWeights("normal", random, new Float64Array(Math.ceil(fit.residuals.length / (hacLags + 1))));
  return mapped(fit.residuals, (residual, t) => design.y[t] + residual * (weights[Math.floor(t / (hacLags + 1))] - 1));
}

export function drawEstimates(original: Original, { common, spreads }: Noise, count: number, run: Run): Draw[] {
  const { model, design, fit, hacLags } = original;
  const size = fit.coefficients.length;
  const isFactor = (j: number): boolean => j >= 1 && j <= model.count;
  return run.draws({
    label: "Bootstrap",
    count,
    sampler(random) {
      const x = zeros(common.rows, common.cols);
      let start: WarmStart | undefined;
      return () => {
        for (let cell = 0; cell < spreads.length; cell++)
          x.data[cell] = common.data[cell] + spreads[cell] * random.normal();
        const drawn = components(x, model.count, start);
        start = drawn.start;
        const regressors = sideBySide(rowsAt(drawn.factors, design.rows), columnRange(design.x, model.count));
        const refit = leastSquares(regressors, wildOutcomes(original, random), { names: design.names });

        // Φ, whose factor block H takes the drawn factors' coefficients back to the original's.
        const overlap = crossProduct(drawn.factors, model.factors);
        const rotation = matrixOf(size, size, (i, j) =>
          isFactor(i) && isFactor(j)
            ? (at(overlap, i - 1, j - 1) * model.spectrum.values[j - 1]) / (x.rows * drawn.values[i - 1])
            : Number(i === j),
        );
        const estimates = transposeTimes(rotation, refit.coefficients);
        const covariance = hacCovariance(refit, hacLags);
        const errors = columnsOf(rotation).map((weights) => Math.sqrt(quadraticForm(covariance, weights)));
        return { estimates, tStats: mapped(estimates, (estimate, j) => (estimate - fit.coefficients[j]) / errors[j]) };
      };
    },
  });
}
