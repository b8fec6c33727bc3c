import { columnsAt, sideBySide } from "../../../linalg/matrix.ts";
import { mapped, scattered } from "../../../linalg/vector.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { table } from "../../../output/compose.ts";
import { fixed } from "../../../output/format.ts";
import type { Run } from "../../../run/run.ts";
import { studentTwoSided, Z95 } from "../../../stats/distributions.ts";
import {
  classicalCovariance,
  fitsExactly,
  hacCovariance,
  informationCriterion,
  leastSquares,
  standardErrorsOf,
  type Regression,
} from "../../../stats/least-squares.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { equationValues, perPredictor, type EquationValues, type Selection } from "../equation.ts";
import type { Setup } from "../setup.ts";
import type { SearchRule } from "./candidates.ts";
import { ERROR_LABELS } from "./options.ts";

/** Its lists are in the order intercept, controls, own lags, then the predictors as they entered. */
export interface FinalRegression {
  setup: Setup;
  rule: SearchRule;
  members: readonly number[];
  fit: Regression;
  standardErrors: Float64Array;
  tStats: Float64Array;
  pValues: Float64Array;
}

export interface FinalValues extends EquationValues, Selection {
  standardErrors: Float64Array;
  tStats: Float64Array;
  pValues: Float64Array;
  bic: number;
}

function warnOfLargeRatios({ nObs, sample }: Setup, { errors }: SearchRule, fit: Regression, run: Run): void {
  if (errors !== "classical" && nObs < 100) {
    run.warn(
      `${ERROR_LABELS[errors]} t-ratios run large with only ${nObs} observations, above all for a predictor with an outlier, so too much may pass.`,
    );
  }
  if (sample.lags > 0 || sample.horizon > 1 || fitsExactly(fit)) return;
  const [persistence] = autocorrelations(fit.residuals, 1);
  if (Math.abs(persistence) <= Z95 / Math.sqrt(nObs)) return;
  run.warn(
    `The residuals are autocorrelated (${fixed(persistence)}), which distorts the t-ratios. Add own \`lags\` of the target.`,
  );
}

export function finalRegression(setup: Setup, rule: SearchRule, members: readonly number[], run: Run): FinalRegression {
  const { raw, design, sample } = setup;
  const names = [...design.names.slice(sample.predictors.length), ...members.map((j) => setup.names[j])];
  const fit = leastSquares(sideBySide(raw.fixed, columnsAt(raw.x, members)), raw.y, { names });
  const covariance = rule.errors === "classical" ? classicalCovariance(fit) : hacCovariance(fit, rule.lags);
  const standardErrors = standardErrorsOf(covariance);
  const exact = fitsExactly(fit);
  const tStats = mapped(fit.coefficients, (estimate, i) => (exact ? NaN : estimate / standardErrors[i]));
  const pValues = mapped(tStats, (t) => studentTwoSided(t, fit.df));
  if (exact) run.warn(`The predictors chosen fit \`${sample.target.name}\` exactly, so there is nothing to test.`);
  warnOfLargeRatios(setup, rule, fit, run);
  return { setup, rule, members, fit, standardErrors, tStats, pValues };
}

export function finalValues({ setup, members, fit, standardErrors, tStats, pValues }: FinalRegression): FinalValues {
  const { nObs, nFixed, names } = setup;
  const ofUsable = (list: Float64Array): Float64Array => scattered(names.length, members, list.subarray(nFixed));
  return {
    ...equationValues(setup, ofUsable(fit.coefficients)),
    selected: names.filter((_, j) => members.includes(j)),
    nSelected: members.length,
    standardErrors: perPredictor(setup, ofUsable(standardErrors)),
    tStats: perPredictor(setup, ofUsable(tStats)),
    pValues: perPredictor(setup, ofUsable(pValues)),
    bic: nObs * informationCriterion("bic", fit.ssr, nObs, nFixed + members.length),
  };
}

function describeErrors({ errors, lags }: SearchRule): string {
  if (errors === "classical") return "classical";
  const kernel = errors === "hac" ? `Bartlett kernel, ${lags} lags, no prewhitening, ` : "";
  return `${ERROR_LABELS[errors]} (${kernel}no small-sample factor)`;
}

/** `stages` has each member's stage of entry. */
export function finalTable(final: FinalRegression, stages: readonly number[]): Block {
  const { setup, rule, members, fit, standardErrors, tStats, pValues } = final;
  const row = (name: string, stage: Cell, i: number): Cell[] => [
    name,
    stage,
    { value: fit.coefficients[i], standardError: standardErrors[i] },
    tStats[i],
    pValues[i],
  ];
  const fixedNames = ["intercept", ...setup.design.names.slice(setup.sample.predictors.length)];
  return table({
    title: "The final regression",
    columns: [
      { label: "Term" },
      { label: "Stage", style: "integer" },
      { label: "Estimate" },
      { label: "t", style: "fixed" },
      { label: "p", style: "p" },
    ],
    rows: [
      ...members.map((j, a) => row(setup.names[j], stages[a], setup.nFixed + a)),
      ...fixedNames.map((name, i) => row(name, "", i)),
    ],
    note: `Standard errors (in brackets): ${describeErrors(rule)}. The p-values ignore the search, so they hold only for strong signals in long samples.`,
  });
}
