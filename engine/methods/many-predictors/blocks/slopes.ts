// What every method of the family shows of its equation.
import type { Sample } from "../../../data/sample.ts";
import type { Equation } from "../../../forecast/linear.ts";
import { indicesOfLargest, nonzero, pick, type Vector } from "../../../linalg/vector.ts";
import type { Block, Cell, TableColumn } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { facts, section, table } from "../../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../../output/forecasts.ts";
import { rankedBars, shownOf } from "../../../output/ranked.ts";
import { counted } from "../../../words.ts";
import { standardised } from "../equation.ts";
import type { Setup } from "../setup.ts";

export const STANDARDISED_SLOPE = "Effect of one standard deviation";
export const MOST_TABLE_ROWS = 150;

/** " and forecasts eqp at …", or nothing in a same-date regression. */
export function andForecasts(sample: Sample, forecast: number): string {
  return sample.horizon === 0 ? "" : ` and ${forecastPhrase(sample, forecast)}`;
}

/** The same as a sentence of its own. */
export function forecastSentence(subject: string, sample: Sample, forecast: number): string {
  return sample.horizon === 0 ? "" : ` ${subject} ${forecastPhrase(sample, forecast)}.`;
}

export function slopeBars(title: string, setup: Setup, slopes: Float64Array): Block[] {
  const series = [{ values: standardised(setup, slopes) }];
  return rankedBars({ title, names: setup.names, y: { label: STANDARDISED_SLOPE }, series });
}

interface ExtraColumn extends TableColumn {
  values: Vector;
}

export function equationTable(setup: Setup, equation: Equation, extras: readonly ExtraColumn[] = []): Block {
  const slopes = pick(equation.coefficients, setup.usable);
  const effects = standardised(setup, slopes);
  const kept = nonzero(slopes);
  const shown = indicesOfLargest(effects, MOST_TABLE_ROWS, kept);
  const fixedNames = setup.design.names.slice(equation.coefficients.length);
  const fixedRow = (name: string, value: number): Cell[] => [name, value, "", ...extras.map(() => "")];
  const notes = [
    shownOf(shown.length, kept.length),
    kept.length < slopes.length && `The slope of ${counted(slopes.length - kept.length, "predictor")} is 0.`,
    "Standard errors would not be valid after shrinkage or selection, so none are given.",
  ];
  return table({
    title: "Coefficients",
    columns: [
      { label: "Term" },
      { label: "Estimate" },
      { label: "Per standard deviation", hint: STANDARDISED_SLOPE },
      ...extras.map(({ values, ...heading }) => heading),
    ],
    rows: [
      ...shown.map((j) => [setup.names[j], slopes[j], effects[j], ...extras.map(({ values }) => values[j])]),
      fixedRow("intercept", equation.intercept),
      ...fixedNames.map((name, j) => fixedRow(name, equation.controlCoefficients[j])),
    ],
    note: notes.filter(Boolean).join(" "),
  });
}

/** The figures of the fit, the method's `own` among them, and a click away the forecast. */
export function fitBlocks(
  { nObs, names, sample }: Setup,
  { rSquared, forecast }: { rSquared?: number; forecast: number },
  own: [string, Cell][],
): Block[] {
  const rows: [string, Cell][] = [["Observations", whole(nObs)], ["Predictors", whole(names.length)], ...own];
  if (rSquared !== undefined) rows.push(["R² in sample", { value: rSquared, style: "percent", digits: 2 }]);
  if (Number.isNaN(forecast)) return [facts("Fit", rows)];
  return [facts("Fit", [...rows, ["Forecast", forecast]]), ...section("Forecast", [forecastChart(sample, forecast)])];
}
