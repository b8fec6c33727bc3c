import { datesOf, PERIOD_NOUN } from "../../../data/calendar.ts";
import { hasTarget, type SeriesSet } from "../../../data/sample.ts";
import { column, columnsOf } from "../../../linalg/matrix.ts";
import { indicesOfLargest, mapped, pick, range, sum } from "../../../linalg/vector.ts";
import type { Block, Plot } from "../../../output/blocks.ts";
import { chart, panels, section, verdict } from "../../../output/compose.ts";
import { forecastChart, forecastPhrase } from "../../../output/forecasts.ts";
import { percent } from "../../../output/format.ts";
import { line, marker, span } from "../../../output/marks.ts";
import { counted } from "../../../words.ts";
import { bySeriesPlot, factorBlocks, seriesCount, VARIANCE_SHARE } from "../charts.ts";
import type { GdfmValues } from "./estimate.ts";
import { PENALTY_CONSTANTS } from "./shocks.ts";

/** How many dates, over all the series, the chart of common components may hold. */
const MAX_POINTS = 100_000;

function headline({ nDynamicFactors, nSeries, commonShare, forecast }: GdfmValues, sample: SeriesSet): string {
  const shocks = `${counted(nDynamicFactors, "common shock")} ${nDynamicFactors === 1 ? "carries" : "carry"}`;
  const explained = `${shocks} ${percent(sum(commonShare) / nSeries, 0)} of the variance of ${seriesCount(nSeries)}`;
  if (!hasTarget(sample)) return `${explained}.`;
  return `${explained} and ${percent(commonShare.at(-1), 0)} of ${sample.target.name}'s; the model ${forecastPhrase(sample, forecast ?? NaN)}.`;
}

function eigenvalueChart({ dynamicEigenvalues, nDynamicFactors, nSeries }: GdfmValues, sample: SeriesSet): Block {
  const grid = 2 * dynamicEigenvalues.rows - 1;
  const x = range(1, dynamicEigenvalues.rows).map((j) => grid / j);
  return chart({
    title: "Dynamic eigenvalues by the length of the cycle",
    x: { label: `Period, in ${PERIOD_NOUN[sample.calendar.frequency]}s`, log: true, min: 2, max: grid },
    y: { label: "Eigenvalue per series", min: 0 },
    marks: columnsOf(dynamicEigenvalues).map((values, k) => {
      const perSeries = values.subarray(1).map((value) => value / nSeries);
      return line(perSeries, k < nDynamicFactors ? { x, label: `Shock ${k + 1}` } : { x, tone: "muted" });
    }),
    note: "The grey lines are the next largest, which count as the series' own parts.",
  });
}

function stabilityChart({ details: { search } }: GdfmValues): Block[] {
  if (!search) return [];
  const { paths, hlConstant, dynamicCounts } = search;
  const [whole, ...parts] = paths;
  return [
    chart({
      title: "Shocks chosen against the penalty",
      x: { label: "Penalty constant c" },
      y: { label: "Shocks", style: "integer", min: 0 },
      marks: [
        ...parts.map((path, s) =>
          line(path, { x: PENALTY_CONSTANTS, stepped: true, tone: "muted", label: s === 0 ? "Sub-panels" : undefined }),
        ),
        line(whole, { x: PENALTY_CONSTANTS, stepped: true, label: "Whole panel" }),
        ...(Number.isNaN(hlConstant) ? [] : [marker(hlConstant, { label: "First plateau" })]),
      ],
      note: `Hallin and Liška's rule gives ${dynamicCounts.hl}, and the eigenvalue ratio ${dynamicCounts.er}.`,
    }),
  ];
}

function commonPanels(values: GdfmValues, sample: SeriesSet, dates: string[]): Block {
  const { common, commonTwoSided, commonShare, bandwidth } = values;
  const { columnIndices, names, x } = values.details.panel;
  const first = sample.target ? [x.cols - 1] : [];
  const byShare = indicesOfLargest(pick(commonShare, columnIndices), x.cols);
  const order = [...new Set([...first, ...byShare])].slice(0, Math.ceil(MAX_POINTS / x.rows));
  const rounded = (series: Float64Array): Float64Array => mapped(series, (value) => Number(value.toPrecision(5)));
  const plots = order.map((i): Plot => ({
    title: names[i],
    x: { dates },
    y: { label: names[i] },
    marks: [
      span(0, bandwidth - 1),
      span(x.rows - bandwidth, x.rows - 1),
      line(rounded(column(x, i)), { label: "Series", tone: "muted" }),
      line(rounded(column(common, columnIndices[i])), { label: "One-sided" }),
      line(rounded(column(commonTwoSided, columnIndices[i])), { label: "Two-sided" }),
    ],
  }));
  const cut = order.length < x.cols ? ` The ${order.length} series with the largest common share are drawn.` : "";
  return panels({
    title: "A series and its common part",
    layout: "choice",
    plots,
    note: `The two-sided part uses later data, and is unreliable in the shaded ends.${cut}`,
  });
}

export function presentGdfm(values: GdfmValues, sample: SeriesSet): Block[] {
  const { names, columnIndices } = values.details.panel;
  const dates = datesOf(sample.calendar);
  return [
    verdict(headline(values, sample)),
    eigenvalueChart(values, sample),
    chart(
      bySeriesPlot("The common share of each series", names, pick(values.commonShare, columnIndices), VARIANCE_SHARE),
    ),
    commonPanels(values, sample, dates),
    ...section("Forecast", hasTarget(sample) ? [forecastChart(sample, values.forecast ?? NaN)] : []),
    ...section("How many shocks", stabilityChart(values)),
    ...section("Factors", factorBlocks("gdfm", dates, values.factors)),
  ];
}
