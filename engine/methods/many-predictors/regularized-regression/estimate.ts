import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { requireFeasible } from "../../../limits.ts";
import { maximum, minimum, tabulate } from "../../../linalg/vector.ts";
import { percent, significant } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { firstBest } from "../../../stats/cross-validation.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { backtestFit, perPredictor, selectionValues, type SelectionValues } from "../equation.ts";
import type { FwlResiduals } from "../residuals.ts";
import { crossValidate, validationFolds, type FoldRule } from "../validation.ts";
import { largestKappa, screenedCorrelations, type ScreenedCorrelations } from "./correlations.ts";
import type { ThresholdedOptions } from "./options.ts";
import { bonferroniCriticalValue, solveAt, type Inadmissible, type Solution } from "./solve.ts";

const REASONS: Record<Inadmissible, string> = {
  indefinite: 'the thresholded matrix is not positive definite. Set `repair` to "shrink", or change `kappa`.',
  collinear: "the predictors that pass the test are collinear, or too many to refit. Change `kappa`, or set `screen`.",
};

interface ThresholdedData {
  design: FwlDesign;
  /** The whole sample's correlations, formed on first use. */
  screening(): ScreenedCorrelations;
}

interface KappaChoice {
  kappa: number;
  solution: Solution;
  tuning?: { kappas: Float64Array; scores: Float64Array; kappaIndex: number };
}

export interface ThresholdedValues extends SelectionValues, Partial<NonNullable<KappaChoice["tuning"]>> {
  kappa: number;
  criticalValue: number;
  nLinked: number;
  shrinkage: number;
  basicCoefficients: Float64Array;
  ratios: Float64Array;
  details: ThresholdedData & KappaChoice;
}

function requireSolvable({ names }: FwlDesign, { screen = Infinity }: ThresholdedOptions, nSolves: number): void {
  const size = Math.min(names.length, screen);
  const cost = { numbers: 4 * size ** 2, operations: (nSolves * size ** 3) / 3 };
  requireFeasible(cost, "Set `screen`, or lower `folds` or `nKappa`.", "options.screen");
}

function givenKappa(data: ThresholdedData, kappa: number, options: ThresholdedOptions, run: Run): KappaChoice {
  requireSolvable(data.design, options, 1);
  const solution = run.inOneStage("Thresholding", () => solveAt(data.screening(), kappa, options));
  if (typeof solution !== "string") return { kappa, solution };
  throw new Refusal(`At κ = ${significant(kappa)} ${REASONS[solution]}`, "options.kappa");
}

function tuneKappa(data: ThresholdedData, rule: FoldRule, options: ThresholdedOptions, run: Run): KappaChoice {
  const [{ design, screening }, { nKappa }] = [data, options];
  const folds = validationFolds(design, rule, options);
  requireSolvable(design, options, (folds.length + 1) * (nKappa + 1));
  const largest = run.inOneStage("Correlations", () => largestKappa(screening()));
  const kappas = tabulate(nKappa + 1, (i) => (1.01 * largest * (nKappa - i)) / nKappa);
  const solutions = run.map({
    label: "Thresholding",
    count: kappas.length,
    compute: (i) => solveAt(screening(), kappas[i], options),
  });
  const inadmissible = new Float64Array(design.names.length).fill(NaN);
  const slopesOn = (rows: FwlResiduals): Float64Array[] => {
    const training = screenedCorrelations(rows, options);
    return solutions.map((whole, i) => {
      const own = typeof whole === "string" ? whole : solveAt(training, kappas[i], options);
      return typeof own === "string" ? inadmissible : own.slopes;
    });
  };
  const { scores } = crossValidate(design, folds, run, slopesOn);
  const kappaIndex = firstBest(scores);
  if (kappaIndex < 0) {
    const reason =
      solutions.find((one) => typeof one === "string") ?? (options.repair === "none" ? "indefinite" : "collinear");
    throw new Refusal(
      `No κ on the grid is admissible: in the sample or in a fold, ${REASONS[reason]}`,
      "options.kappa",
    );
  }
  const tuning = { kappas, scores, kappaIndex };
  return { kappa: kappas[kappaIndex], solution: solutions[kappaIndex] as Solution, tuning };
}

function addWarnings({ scales }: FwlDesign, { shrinkage }: Solution, options: ThresholdedOptions, run: Run): void {
  if (options.stage !== "refit") {
    run.warn(
      'Without the refit, a signal that two predictors share counts twice once their correlation is dropped, and forecasts can be far off. Prefer `stage` "refit".',
    );
  }
  if (options.threshold === "universal" && !options.standardize && maximum(scales) > 10 * minimum(scales)) {
    run.warn(
      "One threshold for all covariances needs series in one unit, and these differ over tenfold. Turn `standardize` on.",
    );
  }
  if (shrinkage > 0.25) {
    run.warn(
      `The thresholded matrix had to be shrunk by ${percent(shrinkage, 0)}. The method assumes that most predictors are uncorrelated, and these are not.`,
    );
  }
}

function fitModel(sample: Sample, options: ThresholdedOptions, run: Run): ThresholdedData & KappaChoice {
  const { kappa } = options;
  const design = fwlDesign(sample, run);
  let formed: ScreenedCorrelations | undefined;
  const data = { design, screening: (): ScreenedCorrelations => (formed ??= screenedCorrelations(design, options)) };
  const choice =
    typeof kappa === "number" ? givenKappa(data, kappa, options, run) : tuneKappa(data, kappa, options, run);
  addWarnings(design, choice.solution, options, run);
  return { ...data, ...choice };
}

export function estimateThresholded(sample: Sample, options: ThresholdedOptions, run: Run): ThresholdedValues {
  const details = fitModel(sample, options, run);
  const { design, kappa, solution, tuning } = details;
  return {
    ...selectionValues(design, solution.slopes),
    ...tuning,
    kappa,
    criticalValue: bonferroniCriticalValue(details.screening(), options.level),
    nLinked: solution.connected.length,
    shrinkage: solution.shrinkage,
    basicCoefficients: perPredictor(design, solution.basic),
    ratios: perPredictor(design, solution.ratios),
    details,
  };
}

export function fitThresholded(window: Sample, options: ThresholdedOptions, run: Run): Fit {
  const { design, kappa, solution, tuning } = fitModel(window, options, run);
  return backtestFit(design, solution.slopes, { kappa: tuning ? kappa : NaN });
}
