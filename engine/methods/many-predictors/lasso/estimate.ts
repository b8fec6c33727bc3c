import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { column } from "../../../linalg/matrix.ts";
import { argMax, argMin, nonzero, tabulate, type Vector } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { quoted } from "../../../words.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { backtestFit, olsOnSubset, perPredictor, selectionValues, type SelectionValues } from "../equation.ts";
import type { LassoOptions } from "./options.ts";
import { adaptiveRound, lassoRound, type Penalty, type Round } from "./round.ts";

export interface RoundValues extends SelectionValues {
  lambda: number;
  lambdaMax: number;
  lambdas?: Float64Array;
  scores?: Float64Array;
  sizes?: Vector;
  path?: Float64Array[];
  lambdaIndex?: number;
  initialCoefficients?: Float64Array;
}

export interface LassoValues extends RoundValues {
  details: { design: FwlDesign; round: Round; slopes: Float64Array };
}

export function firstAutocorrelations({ raw: { x } }: FwlDesign): Float64Array {
  return tabulate(x.cols, (j) => autocorrelations(column(x, j), 1)[0]);
}

export function warnOfUnits({ scales, names }: FwlDesign, run: Run): void {
  const [widest, narrowest] = [argMax(scales), argMin(scales)];
  if (scales[widest] <= 10 * scales[narrowest]) return;
  run.warn(
    `This penalty depends on the predictors' units, and \`${names[widest]}\` varies over ten times as much as \`${names[narrowest]}\`. Rescale them, or choose a penalty that is free of units: the standardised one, or the adaptive one with \`gamma\` 1.`,
  );
}

function warnOfPersistence(design: FwlDesign, run: Run): void {
  const persistence = firstAutocorrelations(design);
  const names = design.names.filter((_, j) => persistence[j] > 0.95);
  if (names.length === 0) return;
  run.warn(
    `${quoted(names, 4)} ${names.length === 1 ? "has" : "have"} a first autocorrelation above 0.95. With such persistence this penalty cannot both estimate and select consistently; \`twin-adaptive-lasso\` can.`,
  );
}

export function finalSlopes(design: FwlDesign, { slopes }: Round, refit: boolean): Float64Array {
  if (!refit) return slopes;
  const kept = nonzero(slopes);
  if (kept.length + design.nFixed <= design.nObs) return olsOnSubset(design, kept);
  throw new Refusal(
    `Too few observations to refit the ${kept.length} predictors kept, which are collinear. Turn \`refit\` off, or raise \`lambda\`.`,
    "options.refit",
  );
}

function chosenLasso(design: FwlDesign, options: LassoOptions, run: Run): Round {
  const { penalty, alpha, gamma } = options;
  if (penalty === "adaptive" && alpha < 1) {
    throw new Refusal("The adaptive lasso has no ridge part: set `alpha` to 1.", "options.alpha");
  }
  if (penalty === "plain" || (penalty === "adaptive" && gamma !== 1)) warnOfUnits(design, run);
  if (penalty === "adaptive") return adaptiveRound(design, options, run);
  const weights: Penalty["weights"] = ({ scales }) => (penalty === "plain" ? scales.map(() => 1) : scales);
  return lassoRound(design, { alpha, weights }, options, run);
}

export function roundValues(design: FwlDesign, round: Round, slopes: Float64Array): RoundValues {
  const { lambda, lambdaMax, tuning, initial } = round;
  return {
    ...selectionValues(design, slopes),
    lambda,
    lambdaMax,
    lambdas: tuning?.lambdas,
    scores: tuning?.scores,
    sizes: tuning?.path.df,
    path: tuning?.path.slopes.map((one) => perPredictor(design, one)),
    lambdaIndex: tuning?.index,
    initialCoefficients: initial && perPredictor(design, initial),
  };
}

export function estimateLasso(sample: Sample, options: LassoOptions, run: Run): LassoValues {
  const design = fwlDesign(sample, run);
  const round = chosenLasso(design, options, run);
  const slopes = finalSlopes(design, round, options.refit);
  if (options.penalty !== "adaptive") warnOfPersistence(design, run);
  return { ...roundValues(design, round, slopes), details: { design, round, slopes } };
}

export function fitLasso(design: FwlDesign, options: LassoOptions, run: Run): Fit {
  const round = chosenLasso(design, options, run);
  const slopes = finalSlopes(design, round, options.refit);
  return backtestFit(design, slopes, { lambda: round.tuning ? round.lambda : NaN });
}
