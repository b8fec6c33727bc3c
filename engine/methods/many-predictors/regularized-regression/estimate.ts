import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { requireFeasible } from "../../../limits.ts";
import { maximum, minimum, nonzero, tabulate } from "../../../linalg/vector.ts";
import { percent, significant } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { firstBest } from "../../../stats/cross-validation.ts";
import { equationValues, fitOf, perPredictor, selectionOf, type EquationValues, type Selection } from "../equation.ts";
import { crossValidate, foldsFor, type FoldRule } from "../folds.ts";
import type { Residuals } from "../residuals.ts";
import { setUp, type Setup } from "../setup.ts";
import { largestKappa, linksOf, type Links } from "./links.ts";
import type { ThresholdedOptions } from "./options.ts";
import { criticalValueFor, solveAt, type Fault, type Solution } from "./solve.ts";

const FAULTS: Record<Fault, string> = {
  indefinite: 'the thresholded matrix is not positive definite. Set `repair` to "shrink", or change `kappa`.',
  collinear: "the predictors that pass the test are collinear, or too many to refit. Change `kappa`, or set `screen`.",
};

interface Choice {
  kappa: number;
  solution: Solution;
  tuning?: { kappas: Float64Array; scores: Float64Array; kappaIndex: number };
}

interface Estimate extends Choice {
  setup: Setup;
  /** Those of the whole sample, formed on first use. */
  links(): Links;
}

export interface ThresholdedValues extends EquationValues, Selection, Partial<NonNullable<Choice["tuning"]>> {
  kappa: number;
  criticalValue: number;
  nLinked: number;
  shrinkage: number;
  basicCoefficients: Float64Array;
  ratios: Float64Array;
  details: Estimate;
}

function solver(
  { names, nFixed }: Setup,
  links: Links,
  options: ThresholdedOptions,
): (kappa: number) => Solution | Fault {
  return (kappa) => solveAt(links, kappa, { nPredictors: names.length, nFixed }, options);
}

function requireSolvable({ names }: Setup, { screen = Infinity }: ThresholdedOptions, nSolves: number): void {
  const size = Math.min(names.length, screen);
  const cost = { numbers: 4 * size ** 2, operations: (nSolves * size ** 3) / 3 };
  requireFeasible(cost, "Set `screen`, or lower `folds` or `nKappa`.", "options.screen");
}

function given(setup: Setup, links: () => Links, kappa: number, options: ThresholdedOptions, run: Run): Choice {
  requireSolvable(setup, options, 1);
  const solution = run.inOneStage("Thresholding", () => solver(setup, links(), options)(kappa));
  if (typeof solution !== "string") return { kappa, solution };
  throw new Refusal(`At κ = ${significant(kappa)} ${FAULTS[solution]}`, "options.kappa");
}

function tuned(setup: Setup, links: () => Links, rule: FoldRule, options: ThresholdedOptions, run: Run): Choice {
  const { nKappa } = options;
  const folds = foldsFor(setup, rule, options);
  requireSolvable(setup, options, (folds.length + 1) * (nKappa + 1));
  const largest = run.inOneStage("Correlations", () => largestKappa(links()));
  const kappas = tabulate(nKappa + 1, (i) => (1.01 * largest * (nKappa - i)) / nKappa);
  const solutions = run.map({
    label: "Thresholding",
    count: kappas.length,
    compute: (i) => solver(setup, links(), options)(kappas[i]),
  });
  const inadmissible = new Float64Array(setup.names.length).fill(NaN);
  const slopesOn = (rows: Residuals): Float64Array[] => {
    const solve = solver(setup, linksOf(rows, options), options);
    return solutions.map((whole, i) => {
      const own = typeof whole === "string" ? whole : solve(kappas[i]);
      return typeof own === "string" ? inadmissible : own.slopes;
    });
  };
  const { scores } = crossValidate(setup, folds, run, slopesOn);
  const kappaIndex = firstBest(scores);
  if (kappaIndex < 0) {
    const fault =
      solutions.find((one) => typeof one === "string") ?? (options.repair === "none" ? "indefinite" : "collinear");
    throw new Refusal(`No κ on the grid is admissible: in the sample or in a fold, ${FAULTS[fault]}`, "options.kappa");
  }
  return {
    kappa: kappas[kappaIndex],
    solution: solutions[kappaIndex] as Solution,
    tuning: { kappas, scores, kappaIndex },
  };
}

function warn({ scales }: Setup, { shrinkage }: Solution, options: ThresholdedOptions, run: Run): void {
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

function estimate(sample: Sample, options: ThresholdedOptions, run: Run): Estimate {
  const { kappa } = options;
  const setup = setUp(sample, run);
  let formed: Links | undefined;
  const links = (): Links => (formed ??= linksOf(setup, options));
  const choice =
    typeof kappa === "number" ? given(setup, links, kappa, options, run) : tuned(setup, links, kappa, options, run);
  warn(setup, choice.solution, options, run);
  return { ...choice, setup, links };
}

export function estimateThresholded(sample: Sample, options: ThresholdedOptions, run: Run): ThresholdedValues {
  const details = estimate(sample, options, run);
  const { setup, kappa, solution, tuning } = details;
  return {
    ...equationValues(setup, solution.slopes),
    ...selectionOf(setup, solution.slopes),
    ...tuning,
    kappa,
    criticalValue: criticalValueFor(details.links(), options.level),
    nLinked: solution.linked.length,
    shrinkage: solution.shrinkage,
    basicCoefficients: perPredictor(setup, solution.basic),
    ratios: perPredictor(setup, solution.ratios),
    details,
  };
}

export function fitThresholded(window: Sample, options: ThresholdedOptions, run: Run): Fit {
  const { setup, kappa, solution, tuning } = estimate(window, options, run);
  return fitOf(setup, solution.slopes, { kappa: tuning ? kappa : NaN, nSelected: nonzero(solution.slopes).length });
}
