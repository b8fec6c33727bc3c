import { datesOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { argMin, concatenate, range } from "../../../linalg/vector.ts";
import type { Block, Cell, Plot } from "../../../output/blocks.ts";
import { chart, facts, panels, table, verdict } from "../../../output/compose.ts";
import { pEquals, percent } from "../../../output/format.ts";
import { curve, level, line, marker } from "../../../output/marks.ts";
import { chiSquareQuantile } from "../../../stats/distributions.ts";
import { mean } from "../../../stats/moments.ts";
import { listed } from "../../../words.ts";
import { between, forecastRows, spanRows } from "../wording.ts";
import { isSearched, segmentCost, shortestRegime } from "./breaks.ts";
import type { ElBreakValues, SegmentTest } from "./estimate.ts";
import { likelihoodRatio } from "./likelihood.ts";
import type { ElBreakOptions } from "./options.ts";

function strength(pValue: number): string {
  if (pValue <= 0.01) return "strong";
  return pValue <= 0.05 ? "moderate" : "weak";
}

function headline({ pValue, meanBreakDates, regimes }: ElBreakValues, { predictors, target }: Sample): string {
  const shifts = meanBreakDates.length === 1 ? "a shift" : "shifts";
  const setting =
    meanBreakDates.length === 0 ? "With no break" : `Allowing ${shifts} in the mean after ${listed(meanBreakDates)}`;
  const claim = `${predictors[0].name} predicts ${target.name}`;
  const overall =
    pValue > 0.1 ? `there is no evidence that ${claim}` : `the evidence that ${claim} is ${strength(pValue)}`;
  const best = regimes[argMin(regimes.map((regime) => regime.pValue))];
  const where =
    regimes.length > 1 && best.pValue <= 0.05
      ? ` It is strongest from ${best.from} to ${best.to} (${pEquals(best.pValue)}).`
      : "";
  const local = pValue > 0.1 ? where.replace("It is strongest", "One regime alone shows some,") : where;
  return `${setting}, ${overall} (${pEquals(pValue)}).${local}`;
}

function overallTable({ noBreak, statistic, df, pValue, meanBreakDates }: ElBreakValues): Block {
  const withBreaks = df > 1 ? [[`Breaks after ${listed(meanBreakDates)}`, statistic, df, pValue]] : [];
  return table({
    title: "With and without breaks",
    columns: [
      { label: "Model" },
      { label: "Statistic", style: "fixed" },
      { label: "df", style: "integer" },
      { label: "p", style: "p" },
    ],
    rows: [["No break", noBreak.statistic, 1, noBreak.pValue], ...withBreaks],
    note: "The null is a slope of 0 throughout. A search always finds a date: nothing here tests that a break exists.",
  });
}

function regimeTable({ regimes, noBreak }: ElBreakValues, options: ElBreakOptions): Block {
  const tableRow = (
    label: string,
    { nObs, intercept, coefficient, interval, statistic, pValue }: SegmentTest,
  ): Cell[] => [label, nObs, intercept, coefficient, between(interval), statistic, pValue];
  return table({
    title: "Regimes",
    columns: [
      { label: "Dates" },
      { label: "n", style: "integer" },
      { label: "Intercept" },
      { label: "Slope" },
      { label: `${percent(options.level, 0)} interval` },
      { label: "Statistic", style: "fixed" },
      { label: "p", style: "p" },
    ],
    rows: [
      ...regimes.map((regime) => tableRow(`${regime.from} to ${regime.to}`, regime)),
      ...(regimes.length > 1 ? [tableRow("Whole sample", noBreak)] : []),
    ],
    note: "Each date is paired with one half a regime away, so a few more rows can move a p-value noticeably.",
  });
}

function meansChart({ details: { span, segments } }: ElBreakValues): Block {
  return chart({
    title: "The target and each regime's mean",
    x: { dates: datesOf(span.calendar).slice(1) },
    y: { label: span.target.name },
    marks: [
      line(span.target.values.subarray(1), { label: "Observed", tone: "muted" }),
      line(concatenate(segments.map(({ y }) => y.slice().fill(mean(y)))), { label: "Mean", stepped: true }),
      ...segments.slice(0, -1).map(({ end }) => marker(end - 1)),
    ],
  });
}

/** Each break moved between its neighbours, with the others held. */
function searchPanels({ breakDates, details: { span, segments } }: ElBreakValues, options: ElBreakOptions): Block[] {
  if (!isSearched(options) || breakDates.length === 0) return [];
  const cost = segmentCost(span, options.breakModel);
  const shortest = shortestRegime(span.rows - 1, options.trim);
  const total = segments.reduce((sum, { start, end }) => sum + cost(start, end), 0);
  const plots = breakDates.map((date, i): Plot => {
    const [{ start, end: chosen }, { end }] = segments.slice(i);
    const around = (row: number): number => cost(start, row) + cost(row, end);
    const candidates = range(start + shortest, end - shortest + 1);
    return {
      title: `The break after ${date}`,
      x: { dates: datesOf(span.calendar, candidates) },
      y: { label: "Sum of squared residuals" },
      marks: [
        line(candidates.map((row) => total - around(chosen) + around(row))),
        marker(chosen - candidates[0], { label: "Chosen" }),
      ],
    };
  });
  return [panels({ title: "The fit against the break date", layout: "choice", plots })];
}

function likelihoodPanels({ regimes, details }: ElBreakValues, options: ElBreakOptions): Block {
  const criticalValue = chiSquareQuantile(options.level, 1);
  const plots = regimes.map(({ from, to, interval: [low, high] }, i): Plot => {
    const margin = (high - low) / 4;
    return {
      title: `${from} to ${to}`,
      x: { label: "Slope" },
      y: { label: "Likelihood ratio", min: 0 },
      marks: [
        curve((slope) => likelihoodRatio(details.segments[i].differences, slope), low - margin, high + margin),
        level(criticalValue, { label: "Cut-off" }),
        marker(0),
      ],
    };
  });
  return panels({ title: "The evidence against each slope", layout: "grid", plots });
}

export function presentElBreak(values: ElBreakValues, sample: Sample, options: ElBreakOptions): Block[] {
  const { span } = values.details;
  return [
    verdict(headline(values, sample)),
    overallTable(values),
    regimeTable(values, options),
    meansChart(values),
    ...searchPanels(values, options),
    likelihoodPanels(values, options),
    facts(
      "Sample and forecast",
      [...spanRows(span, values.nObs), ...forecastRows(span, values.forecast)],
      "The forecast uses the last regime alone.",
    ),
  ];
}
