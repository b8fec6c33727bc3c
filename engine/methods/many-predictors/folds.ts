import * as z from "zod";
import { lagCount } from "../../job/options.ts";
import { columnsOf, fromColumns, rowsAt, sideBySide, transpose, zeros } from "../../linalg/matrix.ts";
import { crossProduct, multiply } from "../../linalg/product.ts";
import { range, subtract, sumOfSquares } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";
import { blockedFolds, forwardFolds, pooledScores, trainingRows, type Fold } from "../../stats/cross-validation.ts";
import { counted } from "../../words.ts";
import { gramLess, type Gram } from "./gram.ts";
import { residualsOn, type Residuals } from "./residuals.ts";
import type { Setup } from "./setup.ts";

export const RULE_LABELS = {
  cv: "Cross-validation",
  forward: "Forward validation",
  bic: "BIC",
  aic: "AIC",
  gcv: "Generalised cross-validation",
} as const;
export type Rule = keyof typeof RULE_LABELS;
export type FoldRule = "cv" | "forward";

/** Each tuning value's score. An information criterion has no folds and no standard errors. */
export interface Scoring {
  scores: Float64Array;
  standardErrors?: Float64Array;
  nFolds: number;
}

/** The schema of a choice among some of the rules. */
export function ruleAmong<const R extends Rule>(...rules: [R, ...R[]]): z.ZodEnum<{ [Key in R]: Key }> {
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

export function foldsFor({ nObs, nFixed, sample }: Setup, rule: FoldRule, options: FoldOptions): Fold[] {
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

/** With E the hidden rows' errors and Q their rows of W's orthonormal basis, it is the whole less E′(I − QQ′)E. */
function gramWithout({ gram, basis, nObs }: Setup, hidden: readonly number[], { others }: Residuals): Gram {
  const ones = zeros(hidden.length, 1);
  ones.data.fill(1 / Math.sqrt(nObs));
  const directions = sideBySide(ones, rowsAt(basis, hidden));
  const along = multiply(directions, crossProduct(directions, others.x));
  return gramLess(gram, others.x, { ...others.x, data: subtract(others.x.data, along.data) });
}

function trainedOn(setup: Setup, fold: Fold): Residuals {
  const hidden = range(fold.excludedFrom, fold.excludedTo);
  const training = residualsOn(setup.raw, trainingRows(fold, setup.nObs), hidden);
  // Subtraction pays only for a small fold, and loses digits if the fold holds nearly all of a predictor's variation.
  const subtracts =
    3 * hidden.length < training.nObs && training.gramDiagonal.every((own, j) => own > 0.01 * setup.gramDiagonal[j]);
  return subtracts ? { ...training, gram: gramWithout(setup, hidden, training) } : training;
}

/** The sum of squared errors in the fold under each set of slopes. */
function squaredErrors({ others }: Residuals, fold: Fold, candidates: readonly Float64Array[]): number[] {
  const [from, to] = [fold.from - fold.excludedFrom, fold.to - fold.excludedFrom];
  const predicted = rowsAt(others.x, range(from, to));
  const fitted = crossProduct(transpose(predicted), fromColumns(candidates));
  return columnsOf(fitted).map((values) => sumOfSquares(subtract(others.y.subarray(from, to), values)));
}

/** Scores the slopes that `fitAll` gives for each tuning value. Slopes of NaN make that value's score NaN. */
export function crossValidate(
  setup: Setup,
  folds: readonly Fold[],
  run: Run,
  fitAll: (training: Residuals) => Float64Array[],
): Scoring {
  const errors = run.map({
    label: "Cross-validation",
    count: folds.length,
    heavy: setup.x.cols > 500,
    compute(index) {
      const training = trainedOn(setup, folds[index]);
      return squaredErrors(training, folds[index], fitAll(training));
    },
  });
  return { ...pooledScores(folds, errors), nFolds: folds.length };
}

/** An information criterion counts overlapping targets as if each were news. */
export function warnOfOverlap({ sample }: Setup, rule: Rule, run: Run): void {
  if (sample.horizon <= 1 || rule === "cv" || rule === "forward") return;
  run.warn(
    `Targets ${sample.horizon} periods ahead overlap. ${RULE_LABELS[rule]} ignores that and so shrinks too little; cross-validation allows for it.`,
  );
}
