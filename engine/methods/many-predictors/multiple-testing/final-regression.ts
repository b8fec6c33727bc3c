import { columnsAt, sideBySide } from "../../../linalg/matrix.ts";
import { mapped, pick, range, scattered } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { coefficientTable } from "../../../output/coefficients.ts";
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
import { fitBlocks } from "../blocks/slopes.ts";
import type { FwlDesign } from "../design.ts";
import { equationValues, fixedNames, perPredictor, type SelectionValues } from "../equation.ts";
import type { SearchRule } from "./forward-selection.ts";
import { ERROR_LABELS } from "./options.ts";

/** Its lists are in the order intercept, controls, own lags, then the predictors as they entered. */
export interface FinalRegression {
  design: FwlDesign;
  rule: SearchRule;
  members: readonly number[];
  fit: Regression;
  standardErrors: Float64Array;
  tStats: Float64Array;
  pValues: Float64Array;
}

export interface FinalValues extends SelectionValues {
  standardErrors: Float64Array;
  tStats: Float64Array;
  pValues: Float64Array;
  bic: number;
  details: FinalRegression;
}

function warnOfLargeRatios({ nObs, sample }: FwlDesign, { errors }: SearchRule, fit: Regression, run: Run): void {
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

export function finalValues(design: FwlDesign, rule: SearchRule, members: number[], run: Run): FinalValues {
  const { raw, sample, nObs, nFixed } = design;
  const names = [...fixedNames(design).slice(1), ...members.map((j) => design.names[j])];
  const fit = leastSquares(sideBySide(raw.fixed, columnsAt(raw.x, members)), raw.y, { names });
  const covariance = rule.errors === "classical" ? classicalCovariance(fit) : hacCovariance(fit, rule.lags);
  const standardErrors = standardErrorsOf(covariance);
  const exact = fitsExactly(fit);
  const tStats = mapped(fit.coefficients, (estimate, i) => (exact ? NaN : estimate / standardErrors[i]));
  const pValues = mapped(tStats, (t) => studentTwoSided(t, fit.df));
  if (exact) run.warn(`The predictors chosen fit \`${sample.target.name}\` exactly, so there is nothing to test.`);
  warnOfLargeRatios(design, rule, fit, run);

  const ofUsable = (list: Float64Array): Float64Array => scattered(design.names.length, members, list.subarray(nFixed));
  return {
    ...equationValues(design, ofUsable(fit.coefficients)),
    selected: design.names.filter((_, j) => members.includes(j)),
    nSelected: members.length,
    standardErrors: perPredictor(design, ofUsable(standardErrors)),
    tStats: perPredictor(design, ofUsable(tStats)),
    pValues: perPredictor(design, ofUsable(pValues)),
    bic: nObs * informationCriterion("bic", fit.ssr, nObs, nFixed + members.length),
    details: { design, rule, members, fit, standardErrors, tStats, pValues },
  };
}

function describeErrors({ errors, lags }: SearchRule): string {
  if (errors === "classical") return "classical";
  const kernel = errors === "hac" ? `Bartlett kernel, ${lags} lags, no prewhitening, ` : "";
  return `${ERROR_LABELS[errors]} (${kernel}no small-sample factor)`;
}

/** `stages` has each member's stage of entry. */
export function finalTable(final: FinalRegression, stages: readonly number[]): Block {
  const { design, rule, members, fit, standardErrors, tStats, pValues } = final;
  const order = [...range(design.nFixed, fit.coefficients.length), ...range(0, design.nFixed)];
  return coefficientTable({
    title: "The final regression",
    terms: [...members.map((j) => design.names[j]), ...fixedNames(design)],
    estimates: pick(fit.coefficients, order),
    standardErrors: pick(standardErrors, order),
    tStats: pick(tStats, order),
    before: [{ label: "Stage", style: "integer", values: stages }],
    after: [{ label: "p", style: "p", values: pick(pValues, order) }],
    note: `Standard errors (in brackets): ${describeErrors(rule)}. The p-values ignore the search, so they hold only for strong signals in long samples.`,
  });
}

export function finalFitBlocks(values: FinalValues): Block[] {
  return fitBlocks(values.details.design, values, [
    ["Predictors kept", whole(values.nSelected)],
    ["BIC", { value: values.bic, style: "fixed" }],
  ]);
}
