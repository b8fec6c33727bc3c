import * as z from "zod";
import { lagCount } from "../../job/options.ts";
import { columnsOf, difference, fromColumns, matrixOf, rowsAt, sideBySide, transpose } from "../../linalg/matrix.ts";
import { crossProduct, multiply } from "../../linalg/product.ts";
import { mapped, range, subtract, sumOfSquares, type Vector } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import {
  blockedFolds,
  firstBest,
  forwardFolds,
  pooledScores,
  trainingRows,
  type Fold,
} from "../../stats/cross-validation.ts";
import { informationCriterion } from "../../stats/least-squares.ts";
import { counted } from "../../words.ts";
import type { FwlDesign } from "./design.ts";
import { downdatedGram, type Gram } from "./gram.ts";
import { fwlResiduals, type FwlResiduals } from "./residuals.ts";

export const RULE_LABELS = {
  cv: "Cross-validation",
  forward: "Forward validation",
  bic: "BIC",
  aic: "AIC",
  gcv: "Generalised cross-validation",
} as const;
export type TuningRule = keyof typeof RULE_LABELS;
export type FoldRule = "cv" | "forward";

/** Each tuning value's score. An information criterion has no folds and no standard errors. */
export interface Scoring {
  scores: Float64Array;
  standardErrors?: Float64Array;
  nFolds: number;
}

/** The fits at each λ of a grid. */
export interface PenaltyPath {
  slopes: Float64Array[];
  ssr: Vector;
  /** Degrees of freedom, without W's. */
  df: Vector;
}

export interface PenaltyTuning extends Scoring {
  rule: TuningRule;
  lambdas: Float64Array;
  path: PenaltyPath;
  /** The index of the chosen λ; −1 if no score is a number. */
  index: number;
}

/** The schema of a choice among some of the rules. */
export function ruleAmong<const R extends TuningRule>(...rules: [R, ...R[]]): z.ZodEnum<{ [Key in R]: Key }> {
  return z.enum(rules).meta({ labels: Object.fromEntries(rules.map((rule) => [rule, RULE_LABELS[rule]])) });
}

export const minTrainOption = z.int().min(1).optional().meta({
  title: "First training rows",
  description: "The rows in the first fit of forward validation.",
  placeholder: "half the rows",
  advanced: true,
});

export const foldOptions = {
  folds: z.int().min(2).default(10).meta({
    title: "Folds",
    description: "Blocks of consecutive rows to predict in turn. With as many as rows, each row is a fold.",
  }),
  gap: lagCount().optional().meta({
    title: "Gap around a fold",
    description: "Rows beside a fold that are not trained on, because their targets overlap its own.",
    placeholder: "horizon − 1",
    advanced: true,
  }),
  minTrain: minTrainOption,
};
type FoldOptions = z.output<z.ZodObject<typeof foldOptions>>;

export function validationFolds({ nObs, nFixed, sample }: FwlDesign, rule: FoldRule, options: FoldOptions): Fold[] {
  const { gap = Math.max(sample.horizon - 1, 0), minTrain = Math.ceil(nObs / 2) } = options;
  const folds =
    rule === "cv" ? blockedFolds(nObs, options.folds, gap) : forwardFolds(nObs, options.folds, gap, minTrain);
  if (folds.length === 0) {
    throw new Refusal(
      `Too few observations: ${minTrain} to train on and a gap of ${gap} leave none of the ${nObs} to predict. Lower \`minTrain\`, or widen the sample.`,
      "options.minTrain",
    );
  }
  const fewest = folds.reduce((least, fold) => Math.min(least, nObs - fold.excludedTo + fold.excludedFrom), nObs);
  if (fewest < nFixed + 2) {
    const [advice, field] =
      rule === "cv" ? ["use more `folds` or a smaller `gap`", "folds"] : ["raise `minTrain`", "minTrain"];
    throw new Refusal(
      `Too few observations: a fold is left with ${counted(fewest, "row")} to train on, and needs ${nFixed + 2}. Widen the sample, or ${advice}.`,
      `options.${field}`,
    );
  }
  return folds;
}

/** The training X̃′X̃: the whole less E′(I − QQ′)E, with E the excluded rows' errors and Q their rows of W's basis. */
function trainingGram({ gram, basis, nObs }: FwlDesign, excluded: readonly number[], { test }: FwlResiduals): Gram {
  const ones = matrixOf(excluded.length, 1, () => 1 / Math.sqrt(nObs));
  const directions = sideBySide(ones, rowsAt(basis, excluded));
  const projected = multiply(directions, crossProduct(directions, test.x));
  return downdatedGram(gram, test.x, difference(test.x, projected));
}

function trainingResiduals(design: FwlDesign, fold: Fold): FwlResiduals {
  const excluded = range(fold.excludedFrom, fold.excludedTo);
  const training = fwlResiduals(design.raw, trainingRows(fold, design.nObs), excluded);
  // Subtraction pays only for a small fold, and loses digits if the fold holds nearly all of a predictor's variation.
  const subtracts =
    3 * excluded.length < training.nObs && training.gramDiagonal.every((own, j) => own > 0.01 * design.gramDiagonal[j]);
  return subtracts ? { ...training, gram: trainingGram(design, excluded, training) } : training;
}

/** The sum of squared errors in the fold under each set of slopes. */
function squaredErrors({ test }: FwlResiduals, fold: Fold, candidates: readonly Float64Array[]): number[] {
  const [from, to] = [fold.from - fold.excludedFrom, fold.to - fold.excludedFrom];
  const predicted = rowsAt(test.x, range(from, to));
  const fitted = crossProduct(transpose(predicted), fromColumns(candidates));
  return columnsOf(fitted).map((values) => sumOfSquares(subtract(test.y.subarray(from, to), values)));
}

/** Scores the slopes that `fitAll` gives for each tuning value. Slopes of NaN make that value's score NaN. */
export function crossValidate(
  design: FwlDesign,
  folds: readonly Fold[],
  run: Run,
  fitAll: (training: FwlResiduals) => Float64Array[],
): Scoring {
  const errors = run.map({
    label: "Cross-validation",
    count: folds.length,
    heavy: design.x.cols > 500,
    compute(index) {
      const training = trainingResiduals(design, folds[index]);
      return squaredErrors(training, folds[index], fitAll(training));
    },
  });
  return { ...pooledScores(folds, errors), nFolds: folds.length };
}

/** Beyond n/2 degrees of freedom a criterion would chase an SSR that is heading for 0. */
function criterionScores({ nObs, nFixed }: FwlDesign, rule: "aic" | "bic" | "gcv", path: PenaltyPath): Float64Array {
  return mapped(path.ssr, (ssr, i) => {
    const df = nFixed + path.df[i];
    if (df > nObs / 2) return NaN;
    return rule === "gcv" ? ssr / nObs / (1 - df / nObs) ** 2 : nObs * informationCriterion(rule, ssr, nObs, df);
  });
}

/** Chooses λ by the rule. `fitPath` fits the whole grid: to the sample, as the stage `label`, and to each fold. */
export function tunePenalty(
  design: FwlDesign,
  { label, rule, lambdas }: { label: string; rule: TuningRule; lambdas: Float64Array },
  options: FoldOptions,
  run: Run,
  fitPath: (rows: FwlResiduals) => PenaltyPath,
): PenaltyTuning {
  const path = run.inOneStage(label, () => fitPath(design));
  const validates = rule === "cv" || rule === "forward";
  const scoring = validates
    ? crossValidate(design, validationFolds(design, rule, options), run, (rows) => fitPath(rows).slopes)
    : { scores: criterionScores(design, rule, path), nFolds: 0 };
  const [index, { horizon }] = [firstBest(scoring.scores), design.sample];
  if (index >= 0 && horizon > 1 && !validates) {
    run.warn(
      `Targets ${horizon} periods ahead overlap. ${RULE_LABELS[rule]} ignores that and so shrinks too little; cross-validation allows for it.`,
    );
  }
  return { ...scoring, rule, lambdas, path, index };
}
