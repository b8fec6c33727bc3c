// What the two present-value models share: their series, and how their expectations are shown.
import { datesOf, PERIOD_NOUN } from "../../data/calendar.ts";
import type { Series } from "../../data/dataset.ts";
import { requireVariation } from "../../data/design.ts";
import { forecastDate, type Sample } from "../../data/sample.ts";
import { columnName } from "../../job/options.ts";
import { mapped, range } from "../../linalg/vector.ts";
import type { Block, Plot } from "../../output/blocks.ts";
import { percent } from "../../output/format.ts";
import { level, line } from "../../output/marks.ts";
import { smallMultiples } from "../../output/paths.ts";
import { Refusal } from "../../refusal.ts";
import type { Run } from "../../run/run.ts";

export const valuationColumns = {
  dividendGrowth: columnName.default("dg").meta({
    title: "Dividend growth",
    description: "The column of log dividend growth. Make it the target too, to forecast it in place of the return.",
  }),
  priceDividend: columnName
    .default("pd")
    .meta({ title: "Price-dividend ratio", description: "The column that holds the ratio's logarithm." }),
};

interface ValuationColumns {
  dividendGrowth: string;
  priceDividend: string;
}

export function valuationSeries(sample: Sample, columns: ValuationColumns): { growth: Series; ratio: Series } {
  const growth = sample.column(columns.dividendGrowth, "options.dividendGrowth");
  const ratio = sample.column(columns.priceDividend, "options.priceDividend");
  if (ratio.name === growth.name || ratio.name === sample.target.name) {
    throw new Refusal(
      `\`${ratio.name}\` is the price-dividend ratio, and cannot also be dividend growth or the target. The target is the log return or dividend growth.`,
      "options.priceDividend",
    );
  }
  return { growth, ratio };
}

export function requireAllVary(series: readonly Series[], firstRow: number = 0): void {
  for (const { name, values } of series) requireVariation(name, values.subarray(firstRow));
}

export function targetsGrowth(sample: Sample, columns: ValuationColumns): boolean {
  return sample.target.name === columns.dividendGrowth;
}

/** ln(1 + eˣ), without overflow. */
export function softPlus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** r_t = Δd_t + ln(1 + exp pd_t) − pd_{t−1}. The first row has none. */
export function impliedReturns(growth: Float64Array, ratio: Float64Array): Float64Array {
  return mapped(growth, (value, t) => (t === 0 ? NaN : value + softPlus(ratio[t]) - ratio[t - 1]));
}

/** The target, or the returns that the two series imply if the target is dividend growth. */
export function realisedReturns(sample: Sample, columns: ValuationColumns): Float64Array {
  if (!targetsGrowth(sample, columns)) return sample.target.values;
  return impliedReturns(sample.target.values, sample.column(columns.priceDividend).values);
}

export function warnUnlessAnnual({ calendar: { frequency } }: Sample, run: Run): void {
  if (frequency === "annual") return;
  const found = frequency === "undated" ? "have no dates" : `have a row a ${PERIOD_NOUN[frequency]}`;
  run.warn(`The model is meant for annual data, and these ${found}. Seasonal or smoothed dividends mislead it.`);
}

/** "Next year's expected return is 5.0%.", for the target's series in the job's form. */
export function expectationSentence(sample: Sample, columns: ValuationColumns, forecast: number): string {
  const { horizon, targetForm, calendar } = sample;
  const subject = targetsGrowth(sample, columns) ? "dividend growth" : "return";
  const [noun, figure] = [PERIOD_NOUN[calendar.frequency], percent(forecast)];
  if (horizon === 1) return `Next ${noun}'s expected ${subject} is ${figure}.`;
  if (targetForm === "point") return `The expected ${subject} for ${forecastDate(sample)} is ${figure}.`;
  return `Over the next ${horizon} ${noun}s the expected ${subject} is ${figure} ${targetForm === "sum" ? "in all" : `a ${noun}`}.`;
}

/** Each series beside what was expected of it a period earlier. The expectations end with those of the last row. */
export function expectationPanels(
  sample: Sample,
  columns: ValuationColumns,
  { expectedReturns, expectedDividendGrowth }: Record<"expectedReturns" | "expectedDividendGrowth", Float64Array>,
): Block {
  const dates = datesOf(sample.calendar, range(0, sample.rows + 1));
  const x = range(dates.length - expectedReturns.length, dates.length);
  const plot = (title: string, actual: Float64Array, expected: Float64Array): Plot => ({
    title,
    x: { dates },
    y: { label: "Log change", style: "percent", digits: 0 },
    marks: [line(actual, { label: "Actual", tone: "muted" }), line(expected, { label: "Expected", x }), level(0)],
  });
  const plots = [
    plot("Returns", realisedReturns(sample, columns), expectedReturns),
    plot("Dividend growth", sample.column(columns.dividendGrowth).values, expectedDividendGrowth),
  ];
  const note =
    "Each expectation stands at the date that it is for. It uses earlier data only, but parameters from the whole sample.";
  return smallMultiples("What was expected and what happened", plots, note);
}
