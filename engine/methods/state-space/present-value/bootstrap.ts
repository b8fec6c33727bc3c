// The bootstrap in innovations form: Piatti and Trojani (2018), section 4.3.
import { columnsOf, fromColumns, rowsAt } from "../../../linalg/matrix.ts";
import { concatenate, range } from "../../../linalg/vector.ts";
import { unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { chiSquareUpperTail } from "../../../stats/distributions.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import type { Random } from "../../../stats/random.ts";
import { shareAtOrAbove } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { degreesOfFreedom } from "./coordinates.ts";
import { filterEach, kalmanFilter, rSquared } from "./filter.ts";
import { logJacobian, subsamples, type Observations } from "./history.ts";
import { fitModels, nullHypotheses, type PresentValueMle } from "./mle.ts";
import { toStructural, type Estimates, type Model } from "./model.ts";
import type { PresentValueOptions } from "./options.ts";
import { simulate } from "./simulate.ts";

/** The fit under a null, and its likelihood-ratio test. */
export interface NullValues {
  parameters: Estimates;
  logLikelihood: number;
  statistic: number;
  df: number;
  asymptoticPValue: number;
  pValue: number;
  criticalValue: number;
  rSquaredPValue: number;
}

/** The likelihood ratios and unrestricted R² of samples drawn under a null. */
export interface NullDraws {
  ratios: Float64Array;
  rSquareds: Float64Array;
}

/** Blocks of consecutive rows, each from a random row and wrapping round at the end. */
function circularBlocks(rows: number, blockLength: number, random: Random): number[] {
  let row = 0;
  return range(0, rows).map((i) => (row = i % blockLength === 0 ? random.below(rows) : (row + 1) % rows));
}

/** Draws samples from fitted models by resampling the innovations that they leave in the data. */
export function resampler(models: Model[], data: Observations, blockLength: number): (random: Random) => Observations {
  const { history, start, breakRow } = data;
  const byPart = filterEach(models, data).map((filtered) => columnsOf(filtered.innovations));
  const innovations = fromColumns(byPart[0].map((_, j) => concatenate(byPart.map((columns) => columns[j]))));
  const origin = { ratio: history.ratio[0], predictor: history.predictor?.[0], start, breakRow };
  return (random) =>
    simulate(models, origin, rowsAt(innovations, circularBlocks(innovations.rows, blockLength, random)));
}

/** Bootstrap draws, less those that could not be fitted. */
export function bootstrapFits<T>(label: string, count: number, draw: (random: Random) => T, run: Run): T[] {
  const sampler = (random: Random) => (): T | null => unlessRefused(() => draw(random));
  const fitted = run.draws({ label, count, sampler }).filter((outcome) => outcome !== null);
  if (fitted.length < count) {
    run.warn(`${counted(count - fitted.length, "bootstrap sample")} could not be fitted, and had to be left out.`);
  }
  return fitted;
}

/** Against the fit under the `index`-th null. */
function likelihoodRatio({ logLikelihood, restricted }: PresentValueMle, index: number): number {
  return Math.max(2 * (logLikelihood - restricted[index].logLikelihood), 0);
}

export function testNull(
  index: number,
  mle: PresentValueMle,
  observations: Observations,
  options: PresentValueOptions,
  run: Run,
): { test: NullValues; draws: NullDraws } {
  const [hypothesis, restricted] = [nullHypotheses(observations)[index], mle.restricted[index]];
  const { constant, part } = hypothesis;
  const explained = ({ parameters }: PresentValueMle, sample: Observations): number =>
    rSquared(kalmanFilter(parameters[part], subsamples(sample)[part], options.start))[constant];
  const resample = resampler(restricted.parameters, observations, options.blockLength);
  const replicate = (random: Random): [ratio: number, rSquared: number] => {
    const sample = resample(random);
    const refit = fitModels(sample, [hypothesis], run);
    return [likelihoodRatio(refit, 0), explained(refit, sample)];
  };
  const when = observations.breakRow === null ? "" : [", early", ", late"][part];
  const outcomes = bootstrapFits(`Bootstrap of constant ${constant}${when}`, options.replications, replicate, run);
  const [ratios, rSquareds] = [0, 1].map((j) => sorted(outcomes.map((outcome) => outcome[j])));

  const statistic = likelihoodRatio(mle, index);
  const df = degreesOfFreedom(constant, observations.units !== null);
  const test = {
    parameters: toStructural(restricted.parameters[part], observations.units),
    logLikelihood: restricted.logLikelihood - logJacobian(observations),
    statistic,
    df,
    asymptoticPValue: chiSquareUpperTail(statistic, df),
    pValue: ratios.filter((ratio) => ratio > statistic).length / ratios.length,
    criticalValue: ratios.length > 0 ? quantile(ratios, 0.95) : NaN,
    rSquaredPValue: shareAtOrAbove(rSquareds, explained(mle, observations)),
  };
  return { test, draws: { ratios, rSquareds } };
}

/** Bootstrap standard errors: the spread of the estimates over samples drawn from the unrestricted model. */
export function bootstrapErrors(model: Model, data: Observations, options: PresentValueOptions, run: Run): Estimates {
  const resample = resampler([model], data, options.blockLength);
  const refit = (random: Random): Estimates => toStructural(fitModels(resample(random), [], run).parameters[0], null);
  const draws = bootstrapFits("Bootstrap of the estimates", options.replications, refit, run);
  const errors = toStructural(model, null);
  for (const key of Object.keys(errors) as (keyof Estimates)[]) {
    errors[key] = draws.length > 1 ? standardDeviation(draws.map((draw) => draw[key] ?? NaN)) : NaN;
  }
  return errors;
}
