import { matrixOf, rowsAt, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import type { Random } from "../../../stats/random.ts";
import { impliedReturns } from "../valuation.ts";
import { kalmanFilter } from "./filter.ts";
import { sampleSize, standardisePredictor, subsamples, type Observations } from "./history.ts";
import { reducedForm, type Model } from "./model.ts";
import type { FilterStart, Parameters } from "./options.ts";

/** Where a simulation begins, and where it passes from its first model to its second. */
interface InitialValues {
  ratio: number;
  predictor?: number;
  breakRow: number | null;
}

/** The sample whose standardised innovations are the rows of `shocks`. */
export function simulate(
  models: readonly Model[],
  origin: InitialValues,
  shocks: Matrix,
  start: FilterStart,
): Observations {
  const series = (first: number): Float64Array => new Float64Array(shocks.rows + 1).fill(first);
  const predictor = origin.predictor === undefined ? null : series(origin.predictor);
  const history = { growth: series(NaN), ratio: series(origin.ratio), returns: series(NaN), predictor };
  let row = 0;
  subsamples({ history, units: null, breakRow: origin.breakRow }).forEach((part, i) => {
    const rows = range(row, (row += sampleSize(part)));
    kalmanFilter(models[i], part, start, rowsAt(shocks, rows));
  });
  history.returns = impliedReturns(history.growth, history.ratio);
  return standardisePredictor(history, origin.breakRow);
}

/** Rows 0…`nObs` of a stationary sample with normal shocks. Row 0 has only its ratio. */
export function simulatePresentValue(
  parameters: Parameters,
  nObs: number,
  random: Random,
): { growth: Float64Array; ratio: Float64Array; returns: Float64Array } {
  const model = reducedForm(parameters);
  const ratio = model.A + Math.sqrt(model.ratioVariance) * random.normal();
  const shocks = matrixOf(nObs, 2, () => random.normal());
  return simulate([model], { ratio, breakRow: null }, shocks, "conditional").history;
}
