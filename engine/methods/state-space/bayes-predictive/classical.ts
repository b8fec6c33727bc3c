import { requireObservations, requireVariation } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { fromColumns } from "../../../linalg/matrix.ts";
import { mapped } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { studentTwoSided } from "../../../stats/distributions.ts";
import {
  classicalCovariance,
  fitsExactly,
  leastSquares,
  standardErrorsOf,
  type Regression,
} from "../../../stats/least-squares.ts";
import { correlation } from "../../../stats/moments.ts";
import { requireContiguous } from "../series.ts";

const LEAST_ROWS = 20;

/** x₀…x_n and y₁…y_n, with the least-squares fits of y_t and x_t on x_{t−1}. */
export interface PredictiveSystem {
  x: Float64Array;
  y: Float64Array;
  prediction: Regression;
  autoregression: Regression;
}

export interface SlopeEstimate {
  coefficient: number;
  standardError: number;
  pValue: number;
  phi: number;
}

export function readSystem({ target, predictors: [predictor], calendar, rows }: Sample): PredictiveSystem {
  if (target.name === predictor.name) {
    throw new Refusal(
      `\`${target.name}\` cannot be both the target and the predictor. For its own past use \`ar\`.`,
      "predictors",
    );
  }
  requireObservations(rows - 1, LEAST_ROWS);
  requireContiguous(calendar, [target], [predictor]);
  const [x, y] = [predictor.values, target.values.subarray(1)];
  requireVariation(target.name, y);
  requireVariation(predictor.name, x.subarray(1));
  const past = fromColumns([x.subarray(0, -1)]);
  const [prediction, autoregression] = [y, x.subarray(1)].map((series) =>
    leastSquares(past, series, { names: [predictor.name] }),
  );
  if (fitsExactly(autoregression)) {
    throw new Refusal(
      `\`${predictor.name}\` follows exactly from its own past, so it has no shocks to model. Choose another predictor.`,
      "predictors",
    );
  }
  if (fitsExactly(prediction) || Math.abs(correlation(prediction.residuals, autoregression.residuals)) > 1 - 1e-12) {
    throw new Refusal(
      `\`${target.name}\` is an exact function of \`${predictor.name}\` and its shocks, so nothing is left to estimate. Choose another predictor.`,
      "predictors",
    );
  }
  return { x, y, prediction, autoregression };
}

function slopeError(fit: Regression): number {
  return standardErrorsOf(classicalCovariance(fit))[1];
}

function slopeTest({ slopes: [coefficient], df }: Regression, standardError: number, phi: number): SlopeEstimate {
  return { coefficient, standardError, pValue: studentTwoSided(coefficient / standardError, df), phi };
}

export function olsSlope({ prediction, autoregression }: PredictiveSystem): SlopeEstimate {
  return slopeTest(prediction, slopeError(prediction), autoregression.slopes[0]);
}

/** Amihud and Hurvich (2004): add the predictor's shocks, taken at a root that is corrected for its bias. */
export function reducedBiasSlope({ x, y, autoregression }: PredictiveSystem): SlopeEstimate {
  const n = y.length;
  const [root] = autoregression.slopes;
  const phi = root + ((1 + 3 * root) / n) * (1 + 3 / n);
  const shocks = mapped(x.subarray(1), (value, t) => value - phi * x[t]);
  const fit = leastSquares(fromColumns([x.subarray(0, -1), shocks]), y);
  const fromRoot = fit.slopes[1] * (1 + 3 / n + 9 / n ** 2) * slopeError(autoregression);
  return slopeTest(fit, Math.hypot(slopeError(fit), fromRoot), phi);
}
