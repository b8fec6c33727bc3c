// What every method of the family shows of its equation.
import { hasForecast, type Sample } from "../../../data/sample.ts";
import type { Equation } from "../../../forecast/linear.ts";
import { indicesOfLargest, nonzero, pick } from "../../../linalg/vector.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { coefficientTable, type TermColumn } from "../../../output/coefficients.ts";
import { facts, section } from "../../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../../output/forecasts.ts";
import { rankedBars, shownOf } from "../../../output/ranked.ts";
import { counted } from "../../../words.ts";
import type { FwlDesign } from "../design.ts";
import { fixedNames, standardisedSlopes } from "../equation.ts";

export const STANDARDISED_SLOPE = "Effect of one standard deviation";
export const MAX_TABLE_ROWS = 150;

/** " and forecasts eqp at …", or nothing in a same-date regression. */
export function andForecasts(sample: Sample, forecast: number): string {
  return hasForecast(sample) ? ` and ${forecastPhrase(sample, forecast)}` : "";
}

/** The same as a sentence of its own. */
export function forecastSentence(subject: string, sample: Sample, forecast: number): string {
  return hasForecast(sample) ? ` ${subject} ${forecastPhrase(sample, forecast)}.` : "";
}

export function slopeBars(title: string, design: FwlDesign, slopes: Float64Array): Block[] {
  const series = [{ values: standardisedSlopes(design, slopes) }];
  return rankedBars({ title, names: design.names, y: { label: STANDARDISED_SLOPE }, series });
}

/** Each of the `extras` has a value for every usable predictor. */
export function equationTable(design: FwlDesign, equation: Equation, extras: readonly TermColumn[] = []): Block {
  const slopes = pick(equation.coefficients, design.usable);
  const effects = standardisedSlopes(design, slopes);
  const kept = nonzero(slopes);
  const shown = indicesOfLargest(effects, MAX_TABLE_ROWS, kept);
  const notes = [
    shownOf(shown.length, kept.length),
    kept.length < slopes.length && `The slope of ${counted(slopes.length - kept.length, "predictor")} is 0.`,
    "Standard errors would not be valid after shrinkage or selection, so none are given.",
  ];
  const columns = [{ label: "Per standard deviation", hint: STANDARDISED_SLOPE, values: effects }, ...extras];
  return coefficientTable({
    title: "Coefficients",
    terms: [...shown.map((j) => design.names[j]), ...fixedNames(design)],
    estimates: [...pick(slopes, shown), equation.intercept, ...equation.controlCoefficients],
    after: columns.map((heading) => ({ ...heading, values: shown.map((j) => heading.values[j]) })),
    note: notes.filter(Boolean).join(" "),
  });
}

/** The table of the fit, which includes the method's `own` figures, and the section with the forecast. */
export function fitBlocks(
  { nObs, names, sample }: FwlDesign,
  { rSquared, forecast }: { rSquared?: number; forecast: number },
  own: [string, Cell][],
): Block[] {
  const rows: [string, Cell][] = [["Observations", whole(nObs)], ["Predictors", whole(names.length)], ...own];
  if (rSquared !== undefined) rows.push(["R² in sample", { value: rSquared, style: "percent", digits: 2 }]);
  if (Number.isNaN(forecast)) return [facts("Fit", rows)];
  return [facts("Fit", [...rows, ["Forecast", forecast]]), ...section("Forecast", [forecastChart(sample, forecast)])];
}
