import { requireObservations, type WarningSink } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { column, fromColumns, sideBySide } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { addScaled, concatenate, dot, mapped, pick, range, subtract } from "../../../linalg/vector.ts";
import { leastSquares, predict } from "../../../stats/least-squares.ts";
import { unscaleCoefficients } from "../../../stats/scaler.ts";
import { alignControls, warnIfNoStart } from "../controls.ts";
import { inPlaces } from "../fill.ts";
import { laggedCommonRow } from "./common-part.ts";
import type { DynamicModel } from "./model.ts";

interface Correction {
  nObs: number;
  intercept: number;
  latest: number;
  controlCoefficients: Float64Array;
  idiosyncraticCoefficients: Float64Array;
}

export interface GdfmForecast extends Omit<Correction, "latest"> {
  forecast: number;
  commonForecast: number;
  coefficients: Float64Array;
  targetWeight: number;
}

/** The regression of what the common part's forecast misses on the controls, the own lags and the own part ξ. */
function correct(
  sample: Sample,
  { statics, projection }: DynamicModel,
  commonPath: Float64Array,
  dates: number,
  warnings: WarningSink,
): Correction {
  if (sample.controls.length + sample.lags + dates === 0) {
    const none = new Float64Array(0);
    return {
      nObs: sample.rows - sample.horizon,
      intercept: 0,
      latest: 0,
      controlCoefficients: none,
      idiosyncraticCoefficients: none,
    };
  }
  const design = alignControls(sample, warnings, (t) => t >= dates - 1);
  requireObservations(design.nObs, design.x.cols + dates + 2, "Widen the sample, or use fewer lags.");
  warnIfNoStart(sample, design, warnings);
  const { z, scales } = statics;
  const target = z.cols - 1;
  const common = times(z, times(projection.projector, column(projection.common, target)));
  const own = mapped(subtract(column(z, target), common), (value) => scales[target] * value);
  const lags = range(0, dates);
  const x = sideBySide(
    design.x,
    fromColumns(
      lags.map((lag) => design.rows.map((t) => own[t - lag])),
      design.nObs,
    ),
  );
  const names = [...design.names, ...lags.map((lag) => `own part (t−${lag})`)];
  const fit = leastSquares(x, subtract(design.y, pick(commonPath, design.rows)), { names });
  return {
    nObs: design.nObs,
    intercept: fit.intercept,
    latest: predict(fit, concatenate([design.latest, lags.map((lag) => own[z.rows - 1 - lag])])),
    controlCoefficients: fit.slopes.subarray(0, design.x.cols),
    idiosyncraticCoefficients: fit.slopes.subarray(design.x.cols),
  };
}

/** The target is the panel's last series. */
export function forecastTarget(
  sample: Sample,
  model: DynamicModel,
  idiosyncraticLags: number,
  warnings: WarningSink,
): GdfmForecast {
  const { horizon, targetForm } = sample;
  const { z, means, scales } = model.statics;
  const target = z.cols - 1;
  const steps = targetForm === "point" ? [horizon] : range(1, horizon + 1);
  const weight = targetForm === "mean" ? 1 / horizon : 1;
  const ahead = new Float64Array(z.cols);
  for (const step of steps) addScaled(ahead, weight * scales[target], laggedCommonRow(model.waves, target, step));
  const weights = times(model.projection.projector, ahead);
  const level = weight * steps.length * means[target];
  const commonPath = mapped(times(z, weights), (value) => level + value); // c_t

  const slopes = unscaleCoefficients(weights, scales);
  const { latest, ...correction } = correct(sample, model, commonPath, idiosyncraticLags, warnings);
  return {
    ...correction,
    forecast: commonPath[z.rows - 1] + latest,
    commonForecast: commonPath[z.rows - 1],
    intercept: level - dot(slopes, means) + correction.intercept,
    coefficients: inPlaces(model.panel, slopes).subarray(0, -1),
    targetWeight: slopes[target],
  };
}
