import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { firstBest } from "../../../stats/cross-validation.ts";
import { informationCriterion } from "../../../stats/least-squares.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { sorted } from "../../../stats/quantiles.ts";
import { equationValues, fitOf, perPredictor, type EquationValues } from "../equation.ts";
import { crossValidate, foldOptions, foldsFor, ruleAmong, warnOfOverlap, type Scoring } from "../folds.ts";
import { setUp, type Setup } from "../setup.ts";
import { ridgeAt, ridgePath, type RidgePath } from "./solve.ts";

export const ridgeOptions = z.strictObject({
  lambda: z
    .union([ruleAmong("cv", "forward", "gcv", "bic"), z.number().min(0)])
    .default("cv")
    .meta({
      title: "Strength λ",
      description: "The weight of the squared slopes beside the sum of squared errors, or the rule that chooses it.",
    }),
  standardize: z.boolean().default(true).meta({
    title: "Standardise",
    description: "Penalise the slopes of standardised predictors, so that units do not matter.",
  }),
  ...foldOptions,
  grid: z.array(z.number().gt(0)).min(1).max(2000).optional().meta({
    title: "Grid",
    description: "The values of λ to choose among.",
    placeholder: "81 values from 10⁴n to 10⁻⁴n",
    advanced: true,
  }),
});
export type RidgeOptions = z.output<typeof ridgeOptions>;
type RidgeRule = Exclude<RidgeOptions["lambda"], number>;

/** The fits along the grid, and which of them is used. */
interface Choice {
  lambdas: Float64Array;
  path: RidgePath;
  index: number;
  scoring?: Scoring;
}

export interface RidgeValues extends EquationValues {
  lambda: number;
  effectiveDf: number;
  lambdas?: Float64Array;
  scores?: Float64Array;
  path?: Float64Array[];
  lambdaIndex?: number;
  details: Choice & { setup: Setup; slopes: Float64Array };
}

function gridFor({ nObs, scales }: Setup, { grid, standardize }: RidgeOptions): Float64Array {
  if (grid) return sorted(grid).reverse();
  const variance = standardize ? 1 : meanSquare(scales);
  return tabulate(81, (i) => nObs * variance * 10 ** (4 - i / 10));
}

/** Beyond n/2 degrees of freedom a criterion would chase an SSR that is heading for 0. */
function criterionScores({ nObs, nFixed }: Setup, rule: "gcv" | "bic", path: RidgePath): Scoring {
  const scores = path.ssr.map((ssr, i) => {
    const df = nFixed + path.df[i];
    if (df > nObs / 2) return NaN;
    return rule === "gcv" ? ssr / nObs / (1 - df / nObs) ** 2 : nObs * informationCriterion("bic", ssr, nObs, df);
  });
  return { scores, nFolds: 0 };
}

function tune(setup: Setup, rule: RidgeRule, options: RidgeOptions, run: Run): Choice {
  const { standardize } = options;
  const lambdas = gridFor(setup, options);
  const path = run.inOneStage("Ridge path", () => ridgePath(setup, standardize, lambdas));
  const scoring =
    rule === "gcv" || rule === "bic"
      ? criterionScores(setup, rule, path)
      : crossValidate(
          setup,
          foldsFor(setup, rule, options),
          run,
          (rows) => ridgePath(rows, standardize, lambdas).slopes,
        );
  const index = firstBest(scoring.scores);
  if (index < 0) {
    throw new Refusal(
      "Too few observations: every λ on the grid uses up more than half of them. Widen the sample, or put heavier penalties in `grid`.",
      "options.lambda",
    );
  }
  warnOfOverlap(setup, rule, run);
  if (index > 0 && index === lambdas.length - 1) {
    run.warn("The lightest penalty on the grid wins, so a lighter one may be better still. Extend `grid` downwards.");
  }
  return { lambdas, path, index, scoring };
}

function slopesAt(setup: Setup, standardize: boolean, lambda: number): Float64Array | null {
  if (lambda === 0) return setup.names.length + setup.nFixed > setup.nObs ? null : ridgeAt(setup, standardize, 0);
  return ridgeAt(setup, standardize, lambda) ?? ridgePath(setup, standardize, [lambda]).slopes[0];
}

function givenSlopes(setup: Setup, standardize: boolean, lambda: number, run: Run): Float64Array {
  const slopes = run.inOneStage("Ridge", () => slopesAt(setup, standardize, lambda));
  if (slopes) return slopes;
  throw new Refusal(
    "The predictors are collinear, or too many for the rows, so least squares has no answer. Set `lambda` above 0.",
    "options.lambda",
  );
}

/** The grid with a given λ in its place, to show where that λ stands. */
function around(setup: Setup, lambda: number, options: RidgeOptions, run: Run): Choice {
  const lambdas = sorted([...gridFor(setup, options), lambda]).reverse();
  const path = run.inOneStage("Ridge path", () => ridgePath(setup, options.standardize, lambdas));
  return { lambdas, path, index: lambdas.indexOf(lambda) };
}

export function estimateRidge(sample: Sample, options: RidgeOptions, run: Run): RidgeValues {
  const { lambda: wanted, standardize } = options;
  const setup = setUp(sample, run);
  const choice = typeof wanted === "number" ? around(setup, wanted, options, run) : tune(setup, wanted, options, run);
  const { lambdas, path, index, scoring } = choice;
  const slopes = scoring ? path.slopes[index] : givenSlopes(setup, standardize, lambdas[index], run);
  return {
    ...equationValues(setup, slopes),
    lambda: lambdas[index],
    effectiveDf: setup.nFixed + path.df[index],
    ...(scoring && {
      lambdas,
      scores: scoring.scores,
      path: path.slopes.map((one) => perPredictor(setup, one)),
      lambdaIndex: index,
    }),
    details: { ...choice, setup, slopes },
  };
}

export function fitRidge(setup: Setup, options: RidgeOptions, run: Run): Fit {
  const { lambda, standardize } = options;
  if (typeof lambda === "number") return fitOf(setup, givenSlopes(setup, standardize, lambda, run));
  const { lambdas, path, index } = tune(setup, lambda, options, run);
  return fitOf(setup, path.slopes[index], { lambda: lambdas[index], df: path.df[index] });
}
