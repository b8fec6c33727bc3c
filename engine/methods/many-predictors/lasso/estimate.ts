import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { column } from "../../../linalg/matrix.ts";
import { argMax, argMin, nonzero, tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { quoted } from "../../../words.ts";
import {
  equationValues,
  fitOf,
  perPredictor,
  refitted,
  selectionOf,
  type EquationValues,
  type Selection,
} from "../equation.ts";
import { setUp, type Setup } from "../setup.ts";
import { adaptiveRound } from "./adaptive.ts";
import type { LassoOptions } from "./options.ts";
import { lassoRound, type Penalty, type Round } from "./round.ts";

type AnyRound = Round & { initial?: Float64Array };

export interface RoundValues extends EquationValues, Selection {
  lambda: number;
  lambdaMax: number;
  lambdas?: Float64Array;
  scores?: Float64Array;
  sizes?: number[];
  path?: Float64Array[];
  lambdaIndex?: number;
  initialCoefficients?: Float64Array;
}

export interface LassoValues extends RoundValues {
  details: { setup: Setup; round: Round; slopes: Float64Array };
}

export function firstAutocorrelations({ raw: { x } }: Setup): Float64Array {
  return tabulate(x.cols, (j) => autocorrelations(column(x, j), 1)[0]);
}

export function warnOfUnits({ scales, names }: Setup, run: Run): void {
  const [widest, narrowest] = [argMax(scales), argMin(scales)];
  if (scales[widest] <= 10 * scales[narrowest]) return;
  run.warn(
    `This penalty depends on the predictors' units, and \`${names[widest]}\` varies over ten times as much as \`${names[narrowest]}\`. Rescale them, or choose a penalty that is free of units: the standardised one, or the adaptive one with \`gamma\` 1.`,
  );
}

function warnOfPersistence(setup: Setup, run: Run): void {
  const persistence = firstAutocorrelations(setup);
  const names = setup.names.filter((_, j) => persistence[j] > 0.95);
  if (names.length === 0) return;
  run.warn(
    `${quoted(names, 4)} ${names.length === 1 ? "has" : "have"} a first autocorrelation above 0.95. With such persistence this penalty cannot both estimate and select consistently; \`twin-adaptive-lasso\` can.`,
  );
}

export function finalSlopes(setup: Setup, { slopes }: Round, refit: boolean): Float64Array {
  if (!refit) return slopes;
  const kept = nonzero(slopes);
  if (kept.length + setup.nFixed <= setup.nObs) return refitted(setup, kept);
  throw new Refusal(
    `Too few observations to refit the ${kept.length} predictors kept, which are collinear. Turn \`refit\` off, or raise \`lambda\`.`,
    "options.refit",
  );
}

function solve(setup: Setup, options: LassoOptions, run: Run): AnyRound {
  const { penalty, alpha, lambda, gamma } = options;
  if (penalty === "adaptive" && alpha < 1) {
    throw new Refusal("The adaptive lasso has no ridge part: set `alpha` to 1.", "options.alpha");
  }
  if (penalty === "plain" || (penalty === "adaptive" && gamma !== 1)) warnOfUnits(setup, run);
  if (penalty === "adaptive") return adaptiveRound(setup, options, run);
  const weights: Penalty["weights"] = ({ scales }) => (penalty === "plain" ? scales.map(() => 1) : scales);
  return lassoRound(setup, { alpha, weights }, lambda, options, run);
}

export function roundValues(setup: Setup, round: AnyRound, slopes: Float64Array): RoundValues {
  const { lambda, lambdaMax, tuning, initial } = round;
  return {
    ...equationValues(setup, slopes),
    ...selectionOf(setup, slopes),
    lambda,
    lambdaMax,
    lambdas: tuning?.lambdas,
    scores: tuning?.scores,
    sizes: tuning?.fits.map(({ size }) => size),
    path: tuning?.fits.map((fit) => perPredictor(setup, fit.slopes)),
    lambdaIndex: tuning?.index,
    initialCoefficients: initial && perPredictor(setup, initial),
  };
}

export function estimateLasso(sample: Sample, options: LassoOptions, run: Run): LassoValues {
  const setup = setUp(sample, run);
  const round = solve(setup, options, run);
  const slopes = finalSlopes(setup, round, options.refit);
  if (options.penalty !== "adaptive") warnOfPersistence(setup, run);
  return { ...roundValues(setup, round, slopes), details: { setup, round, slopes } };
}

export function fitLasso(setup: Setup, options: LassoOptions, run: Run): Fit {
  const round = solve(setup, options, run);
  const slopes = finalSlopes(setup, round, options.refit);
  return fitOf(setup, slopes, { lambda: round.tuning ? round.lambda : NaN, nSelected: nonzero(slopes).length });
}
