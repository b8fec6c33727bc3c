import { matrixOf, rowsAt, type Matrix } from "../../../linalg/matrix.ts";
import { range } from "../../../linalg/vector.ts";
import type { Random } from "../../../stats/random.ts";
import { impliedReturns } from "../valuation.ts";
import { kalmanFilter } from "./filter.ts";
import { sampleSize, standardisePredictor, subsamples, type History, type Observations } from "./history.ts";
import { reducedForm, type Model } from "./model.ts";
import type { Parameters } from "./options.ts";

/** Where a simulation begins, and where it passes from its first model to its second. */
interface InitialValues extends Pick<Observations, "start" | "breakRow"> {
  ratio: number;
  predictor?: number;
}

/** The sample whose standardised innovations are the rows of `shocks`. */
export function simulate(models: readonly Model[], origin: InitialValues, shocks: Matrix): Observations {
  const { start, breakRow } = origin;
  const series = (first: number): Float64Array => new Float64Array(shocks.rows + 1).fill(first);
  const predictor = origin.predictor === undefined ? null : series(origin.predictor);
  const history = { growth: series(NaN), ratio: series(origin.ratio), returns: series(NaN), predictor };
  let row = 0;
  subsamples({ history, breakRow }).forEach((part, i) => {
    const rows = range(row, (row += sampleSize(part)));
    kalmanFilter(models[i], part, start, rowsAt(shocks, rows));
  });
  history.returns = impliedReturns(history.growth, history.ratio);
  return standardisePredictor({ history, start, breakRow });
}

/** Rows 0…`nObs` of a stationary sample with normal shocks. Row 0 has only its ratio. */
export function simulatePresentValue(parameters: Parameters, nObs: number, random: Random): History {
  const model = reducedForm(parameters);
  const ratio = model.A + Math.sqrt(model.ratioVariance) * random.normal();
  const shocks = matrixOf(nObs, 2, () => random.normal());
  return simulate([model], { ratio, start: "conditional", breakRow: null }, shocks).history;
}
