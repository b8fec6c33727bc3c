import type { Sample } from "../../../data/sample.ts";
import { linearForecast } from "../../../forecast/linear.ts";
import { forwardSubstitute } from "../../../linalg/cholesky.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import { pick, range, subtract } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { equationOf, equationValues, perPredictor, type EquationValues } from "../equation.ts";
import { setUp, type Setup } from "../setup.ts";
import { SubsetSolver } from "../subset-solver.ts";
import { subsetAverages } from "./average.ts";
import { checkAverage, chooseSize, largestSize, type SizeChoice } from "./choose.ts";
import { ForwardScorer } from "./forward.ts";
import type { CsrOptions } from "./options.ts";
import { Subsets } from "./subsets.ts";

const MOST_SHOWN = 5000;

export interface CsrValues extends EquationValues, SizeChoice {
  nModels: number;
  nSkipped: number;
  complete: boolean;
  coefficientsByK: Float64Array[];
  details: { setup: Setup; slopes: Float64Array; slopesByK: Float64Array[]; singleForecasts: number[] };
}

/** The forecasts of the models one by one. */
function singleForecasts(setup: Setup, subsets: Subsets, k: number): number[] {
  const { design, coordinates, usable, sample } = setup;
  const withoutPredictors = linearForecast(equationOf(setup, new Float64Array(usable.length)), sample);
  if (k === 0 || Number.isNaN(withoutPredictors)) return [];
  const fixed = forwardSubstitute(coordinates.fixed, [1, ...design.latest.subarray(sample.predictors.length)]);
  const latest = subtract(pick(design.latest, usable), transposeTimes(coordinates.x, fixed));
  const solver = new SubsetSolver(setup, k);
  const forecasts: number[] = [];
  subsets.forEach(k, (members) => {
    if (Number.isNaN(solver.regress(members))) return;
    forecasts.push(solver.slopes.reduce((total, slope, a) => total + slope * latest[members[a]], withoutPredictors));
  });
  return forecasts;
}

export function estimateCsr(sample: Sample, options: CsrOptions, run: Run): CsrValues {
  const setup = setUp(sample, run);
  const subsets = new Subsets(setup.names.length, options.maxModels, run);
  const choice = chooseSize(setup, subsets, options, new ForwardScorer(), run);
  const { k } = choice;
  const sizes = range(0, choice.scores?.length ?? largestSize(setup, options) + 1);
  subsets.requireFeasible(sizes, 1);
  const averages = run.inOneStage("Averaging", () => subsetAverages(setup, subsets, [...sizes, k], options.weights));
  const { nModels, slopes } = averages[k];
  checkAverage(averages[k], subsets, k, options, run);

  const slopesByK = sizes.map((size) => averages[size].slopes);
  const shown = options.maxModels <= MOST_SHOWN ? subsets : new Subsets(subsets.count, MOST_SHOWN, run);
  return {
    ...equationValues(setup, slopes),
    ...choice,
    nModels,
    nSkipped: subsets.howMany(k) - nModels,
    complete: subsets.isComplete(k),
    coefficientsByK: slopesByK.map((one) => perPredictor(setup, one)),
    details: {
      setup,
      slopes,
      slopesByK,
      singleForecasts: run.inOneStage("Single forecasts", () => singleForecasts(setup, shown, k)),
    },
  };
}
