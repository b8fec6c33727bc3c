import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { tabulate } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { sorted } from "../../../stats/quantiles.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { backtestFit, equationValues, perPredictor, type EquationValues } from "../equation.ts";
import type { FwlResiduals } from "../residuals.ts";
import {
  foldOptions,
  ruleAmong,
  tunePenalty,
  type PenaltyPath,
  type PenaltyTuning,
  type TuningRule,
} from "../validation.ts";
import { ridgeAt, ridgePath } from "./solve.ts";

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

/** The fits along the grid, and which of them is used. A given λ has no scores. */
type RidgeGrid = Pick<PenaltyTuning, "lambdas" | "path" | "index"> & Partial<PenaltyTuning>;

export interface RidgeValues extends EquationValues {
  lambda: number;
  effectiveDf: number;
  lambdas?: Float64Array;
  scores?: Float64Array;
  path?: Float64Array[];
  lambdaIndex?: number;
  details: RidgeGrid & { design: FwlDesign; slopes: Float64Array };
}

function ridgeGrid({ nObs, scales }: FwlDesign, { grid, standardize }: RidgeOptions): Float64Array {
  if (grid) return sorted(grid).reverse();
  const variance = standardize ? 1 : meanSquare(scales);
  return tabulate(81, (i) => nObs * variance * 10 ** (4 - i / 10));
}

function tuneRidge(design: FwlDesign, rule: TuningRule, options: RidgeOptions, run: Run): PenaltyTuning {
  const lambdas = ridgeGrid(design, options);
  const fitPath = (rows: FwlResiduals): PenaltyPath => ridgePath(rows, options.standardize, lambdas);
  const tuning = tunePenalty(design, { label: "Ridge path", rule, lambdas }, options, run, fitPath);
  const { index } = tuning;
  if (index < 0) {
    throw new Refusal(
      "Too few observations: every λ on the grid uses up more than half of them. Widen the sample, or put heavier penalties in `grid`.",
      "options.lambda",
    );
  }
  if (index > 0 && index === lambdas.length - 1) {
    run.warn("The lightest penalty on the grid wins, so a lighter one may be better still. Extend `grid` downwards.");
  }
  if (index === 0 && options.grid && lambdas.length > 1) {
    run.warn("The heaviest penalty on the grid wins, so a heavier one may be better still. Extend `grid` upwards.");
  }
  return tuning;
}

function givenSlopes(design: FwlDesign, standardize: boolean, lambda: number, run: Run): Float64Array {
  const slopes = run.inOneStage("Ridge", () => {
    if (lambda === 0) return design.names.length + design.nFixed > design.nObs ? null : ridgeAt(design, standardize, 0);
    return ridgeAt(design, standardize, lambda) ?? ridgePath(design, standardize, [lambda]).slopes[0];
  });
  if (slopes) return slopes;
  throw new Refusal(
    "The predictors are collinear, or too many for the rows, so least squares has no answer. Set `lambda` above 0.",
    "options.lambda",
  );
}

/** The grid with a given λ inserted, to show where that λ stands. */
function gridAround(design: FwlDesign, lambda: number, options: RidgeOptions, run: Run): RidgeGrid {
  const lambdas = sorted([...ridgeGrid(design, options), lambda]).reverse();
  const path = run.inOneStage("Ridge path", () => ridgePath(design, options.standardize, lambdas));
  return { lambdas, path, index: lambdas.indexOf(lambda) };
}

export function estimateRidge(sample: Sample, options: RidgeOptions, run: Run): RidgeValues {
  const { lambda: lambda, standardize } = options;
  const design = fwlDesign(sample, run);
  const choice: RidgeGrid =
    typeof lambda === "number" ? gridAround(design, lambda, options, run) : tuneRidge(design, lambda, options, run);
  const { lambdas, path, index, scores } = choice;
  const slopes = scores ? path.slopes[index] : givenSlopes(design, standardize, lambdas[index], run);
  return {
    ...equationValues(design, slopes),
    lambda: lambdas[index],
    effectiveDf: design.nFixed + path.df[index],
    ...(scores && { lambdas, scores, path: path.slopes.map((one) => perPredictor(design, one)), lambdaIndex: index }),
    details: { ...choice, design, slopes },
  };
}

export function fitRidge(design: FwlDesign, options: RidgeOptions, run: Run): Fit {
  const { lambda, standardize } = options;
  if (typeof lambda === "number") return backtestFit(design, givenSlopes(design, standardize, lambda, run));
  const { lambdas, path, index } = tuneRidge(design, lambda, options, run);
  return backtestFit(design, path.slopes[index], { lambda: lambdas[index], df: path.df[index] });
}
