import { requireObservations } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { column, fromColumns, sideBySide } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { addScaled, concatenate, dot, mapped, pick, range, subtract } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares, predict } from "../../../stats/least-squares.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { alignControls, distributedLags, warnOfMissingControls } from "../controls.ts";
import { scatter } from "../em-imputation.ts";
import { commonAutocovariance } from "./common-component.ts";
import type { DynamicModel } from "./model.ts";

interface IdiosyncraticForecast {
  nObs: number;
  intercept: number;
  latest: number;
  controlCoefficients: Float64Array;
  idiosyncraticCoefficients: Float64Array;
}

export interface GdfmForecast extends Omit<IdiosyncraticForecast, "latest"> {
  forecast: number;
  commonForecast: number;
  coefficients: Float64Array;
  targetWeight: number;
}

/** Regresses the common component's forecast errors on the controls, the own lags and the idiosyncratic component ξ. */
function forecastIdiosyncratic(
  sample: Sample,
  { staticModel, projection }: DynamicModel,
  commonPath: Float64Array,
  nLags: number,
  run: Run,
): IdiosyncraticForecast {
  if (sample.controls.length + sample.lags + nLags === 0) {
    const none = new Float64Array(0);
    const nObs = sample.rows - sample.horizon;
    return { nObs, intercept: 0, latest: 0, controlCoefficients: none, idiosyncraticCoefficients: none };
  }
  const design = alignControls(sample, run, (t) => t >= nLags - 1);
  requireObservations(design.nObs, design.x.cols + nLags + 2, "Widen the sample, or use fewer lags.");
  warnOfMissingControls(sample, design, run);
  const { z, scales } = staticModel;
  const target = z.cols - 1;
  const common = times(z, times(projection.projector, column(projection.common, target)));
  const idiosyncratic = mapped(subtract(column(z, target), common), (value) => scales[target] * value);
  const lagged = distributedLags(fromColumns([idiosyncratic]), design.rows, nLags);
  const names = [...design.names, ...range(0, nLags).map((lag) => `own part (t−${lag})`)];
  const errors = subtract(design.y, pick(commonPath, design.rows));
  const fit = leastSquares(sideBySide(design.x, lagged.x), errors, { names });
  return {
    nObs: design.nObs,
    intercept: fit.intercept,
    latest: predict(fit, concatenate([design.latest, lagged.latest])),
    controlCoefficients: fit.slopes.subarray(0, design.x.cols),
    idiosyncraticCoefficients: fit.slopes.subarray(design.x.cols),
  };
}

/** The target is the panel's last series. `nLags` lags of its idiosyncratic component enter the forecast. */
export function forecastTarget(sample: Sample, model: DynamicModel, nLags: number, run: Run): GdfmForecast {
  const { horizon, targetForm } = sample;
  const { z, means, scales } = model.staticModel;
  const target = z.cols - 1;
  const steps = targetForm === "point" ? [horizon] : range(1, horizon + 1);
  const weight = targetForm === "mean" ? 1 / horizon : 1;
  const covariances = new Float64Array(z.cols);
  for (const step of steps) addScaled(covariances, weight * scales[target], commonAutocovariance(model, target, step));
  const weights = times(model.projection.projector, covariances);
  const targetMean = weight * steps.length * means[target];
  const commonPath = mapped(times(z, weights), (value) => targetMean + value); // c_t

  const slopes = unscaleCoefficients(weights, scales);
  const { latest, ...idiosyncratic } = forecastIdiosyncratic(sample, model, commonPath, nLags, run);
  return {
    ...idiosyncratic,
    forecast: commonPath[z.rows - 1] + latest,
    commonForecast: commonPath[z.rows - 1],
    intercept: targetMean - dot(slopes, means) + idiosyncratic.intercept,
    coefficients: scatter(model.panel, slopes).subarray(0, -1),
    targetWeight: slopes[target],
  };
}
