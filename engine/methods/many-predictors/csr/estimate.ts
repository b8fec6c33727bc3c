import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast } from "../../../forecast/linear.ts";
import { forwardSubstitute } from "../../../linalg/cholesky.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { pick, range, subtract } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { backtestFit, equationValues, fullEquation, perPredictor, type EquationValues } from "../equation.ts";
import { controlFactor } from "../residuals.ts";
import { runningFwlDesign } from "../running-design.ts";
import type { SubsetAverage } from "../subset-enumeration.ts";
import { SubsetSolver } from "../subset-solver.ts";
import { subsetAverages } from "./average.ts";
import { checkAverage, largestSize, sizeChooser, type SizeChoice } from "./choose.ts";
import type { CsrOptions } from "./options.ts";
import { Subsets } from "./subsets.ts";

const MAX_SHOWN = 5000;

export interface CsrValues extends EquationValues, SizeChoice {
  nModels: number;
  nSkipped: number;
  complete: boolean;
  coefficientsByK: Float64Array[];
  details: { design: FwlDesign; slopes: Float64Array; slopesByK: Float64Array[]; singleForecasts: number[] };
}

/** The forecasts of the models one by one. */
function singleForecasts(design: FwlDesign, subsets: Subsets, k: number): number[] {
  const { aligned, coordinates, usable, sample } = design;
  const withoutPredictors = linearForecast(fullEquation(design, new Float64Array(usable.length)), sample);
  if (k === 0 || Number.isNaN(withoutPredictors)) return [];
  const fixed = forwardSubstitute(controlFactor(design), [1, ...aligned.latest.subarray(sample.predictors.length)]);
  const latest = subtract(pick(aligned.latest, usable), transposeTimes(coordinates.x, fixed));
  const solver = new SubsetSolver(design, k);
  const forecasts: number[] = [];
  subsets.forEach(k, (members) => {
    if (Number.isNaN(solver.regress(members))) return;
    forecasts.push(solver.slopes.reduce((total, slope, a) => total + slope * latest[members[a]], withoutPredictors));
  });
  return forecasts;
}

export function estimateCsr(sample: Sample, options: CsrOptions, run: Run): CsrValues {
  const design = fwlDesign(sample, run);
  const subsets = new Subsets(design.names.length, options.maxModels, run);
  const choice = sizeChooser(options)(design, subsets, run);
  const { k } = choice;
  const sizes = range(0, choice.scores?.length ?? largestSize(design, options) + 1);
  subsets.requireFeasible(sizes, 1);
  const averages = run.inOneStage("Averaging", () => subsetAverages(design, subsets, [...sizes, k], options.weights));
  const { nModels, slopes } = averages[k];
  checkAverage(nModels, subsets, k, options, run);

  const slopesByK = sizes.map((size) => averages[size].slopes);
  const shown = options.maxModels <= MAX_SHOWN ? subsets : new Subsets(subsets.count, MAX_SHOWN, run);
  const forecasts = run.inOneStage("Single forecasts", () => singleForecasts(design, shown, k));
  return {
    ...equationValues(design, slopes),
    ...choice,
    nModels,
    nSkipped: subsets.howMany(k) - nModels,
    complete: subsets.isComplete(k),
    coefficientsByK: slopesByK.map((one) => perPredictor(design, one)),
    details: { design, slopes, slopesByK, singleForecasts: forecasts },
  };
}

export function fitCsr(window: Sample, options: CsrOptions, run: Run): Fit {
  const design = fwlDesign(window, run);
  const subsets = new Subsets(design.names.length, options.maxModels, run);
  const { k } = sizeChooser(options)(design, subsets, run);
  const { nModels, slopes } = subsetAverages(design, subsets, [k], options.weights)[k];
  checkAverage(nModels, subsets, k, options, run);
  return backtestFit(design, slopes, typeof options.k === "number" ? {} : { k });
}

/** The models share the design, and those with the same subsets and weights share one enumeration whatever their k. */
export function csrUpdater(models: readonly CsrOptions[]): (window: Sample, run: Run) => (Fit | null)[] {
  const choosers = models.map(sizeChooser);
  // Each model's group is named by the index of its first model.
  const groups = models.map((own) =>
    models.findIndex(({ maxModels, weights }) => maxModels === own.maxModels && weights === own.weights),
  );
  const subsets: Subsets[] = [];
  const nextDesign = runningFwlDesign();
  return (window, run) => {
    const design = nextDesign(window, run);
    const count = design.names.length;
    for (const i of groups) if (subsets[i]?.count !== count) subsets[i] = new Subsets(count, models[i].maxModels, run);
    const chosen = choosers.map((choose, i) => unlessRefused(() => choose(design, subsets[groups[i]], run).k));
    const averages: SubsetAverage[][] = [];
    return models.map((options, i) => {
      const [k, group] = [chosen[i], groups[i]];
      if (k === null) return null;
      const sizes = chosen.filter((size, other): size is number => size !== null && groups[other] === group);
      averages[group] ??= subsetAverages(design, subsets[group], sizes, options.weights);
      const { nModels, slopes } = averages[group][k];
      if (nModels === 0) return null;
      checkAverage(nModels, subsets[group], k, options, run);
      return backtestFit(design, slopes, typeof options.k === "number" ? {} : { k });
    });
  };
}
