import { align } from "../../../data/design.ts";
import { regress, rowsNeeded } from "../../../data/regression.ts";
import { RunningDesign } from "../../../data/running-design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearEquation, linearFit } from "../../../forecast/linear.ts";
import { regressMoments } from "../../../stats/running-regression.ts";

export function fitOls(window: Sample): Fit {
  return linearFit(linearEquation(regress(align(window)), window.predictors.length), window);
}

export function olsUpdater(): (window: Sample) => Fit {
  const design = new RunningDesign();
  return (window) => {
    const nRegressors = window.predictors.length + window.controls.length + window.lags;
    const moments = design.advance(window);
    const regressions = moments && moments.count >= rowsNeeded(nRegressors) && regressMoments(moments);
    if (!regressions) return fitOls(window);
    return linearFit(linearEquation(regressions.equation(nRegressors), window.predictors.length), window);
  };
}
