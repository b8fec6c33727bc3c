import { datesOf, PERIOD_NOUN } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import { column, columnsAt, columnsOf, transpose } from "../../../linalg/matrix.ts";
import { indicesOfLargest } from "../../../linalg/vector.ts";
import type { Block, JobChange } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { action, heatmap, note, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { significant } from "../../../output/format.ts";
import { toJson } from "../../../output/json.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { counted } from "../../../words.ts";
import { fitSummary, offerFactors } from "../charts.ts";
import { seriesMap } from "../heat-maps.ts";
import { constantFits } from "../three-pass/estimate.ts";
import { backtestAgainst, comparisonChart, type Labelled } from "../three-pass/present.ts";
import type { TvThreePassValues } from "./estimate.ts";
import type { TvThreePassOptions } from "./options.ts";

const MAX_MOVERS = 30;
const TWO_SIDED_NOTE = "Hindsight: each date's fit uses the rows on both sides of it, its own outcome included.";

function headline(values: TvThreePassValues, sample: Sample): string {
  const { loadingBandwidth, forecastBandwidth, nObs, details } = values;
  const isWidest = (width: number, widths: number[]): boolean => widths.length > 1 && width === Math.max(...widths);
  const forecast = `the filter ${forecastPhrase(sample, values.forecast)}`;
  if (
    isWidest(loadingBandwidth, details.grid.loadingBandwidths) &&
    isWidest(forecastBandwidth, details.grid.forecastBandwidths)
  ) {
    return Math.min(loadingBandwidth, forecastBandwidth) < nObs / 2
      ? `Both bandwidths are the widest tried, and too narrow to show whether anything drifts. As it is, ${forecast}.`
      : `Both bandwidths are the widest tried, so there is no sign of drift: use \`three-pass\`. As it is, ${forecast}.`;
  }
  const window = (width: number): string =>
    width >= nObs ? "the whole sample" : `about ±${counted(Math.round(width), PERIOD_NOUN[sample.calendar.frequency])}`;
  return `Loadings are averaged over ${window(loadingBandwidth)} and the forecasting equation over ${window(forecastBandwidth)}; ${forecast}.`;
}

function scoreMap(values: TvThreePassValues, options: TvThreePassOptions): Block[] {
  const { loadingBandwidths, forecastBandwidths } = values.details.grid;
  if (loadingBandwidths.length * forecastBandwidths.length === 1) return [];
  const alike = values.details.candidates.filter(
    ({ nFactors, bandwidthFloor }) => nFactors === values.nFactors && bandwidthFloor === values.bandwidthFloor,
  );
  const width = forecastBandwidths.length;
  return [
    heatmap({
      title: "The score of each pair of bandwidths",
      x: { label: "Bandwidth of the forecast, L", categories: forecastBandwidths.map((value) => significant(value)) },
      y: { label: "Bandwidth of the loadings, H", categories: loadingBandwidths.map((value) => significant(value)) },
      values: loadingBandwidths.map((_, i) => alike.slice(i * width, (i + 1) * width).map(({ score }) => score)),
      colour: { label: options.select === "cv" ? "Mean squared error" : "BIC", scale: "sequential" },
      marked: [
        [loadingBandwidths.indexOf(values.loadingBandwidth), forecastBandwidths.indexOf(values.forecastBandwidth)],
      ],
      note: "The lowest is outlined.",
    }),
  ];
}

export function presentTvThreePass(values: TvThreePassValues, sample: Sample, options: TvThreePassOptions): Block[] {
  const { data, residuals } = values.details;
  const { design, columnIndices } = data;
  const dates = datesOf(sample.calendar, design.rows);
  const constant = constantFits(data, values.nFactors).filters.find(
    ({ factors }) => factors.length === values.nFactors,
  );
  const movement = columnsOf(values.loadingPaths).map((path) => standardDeviation(path));
  const { proxies, proxyDate, pls, standardize } = options;
  const rivals: JobChange[] = [
    { method: "three-pass", options: toJson({ factors: values.nFactors, proxies, proxyDate, pls, standardize }) },
    { method: "pca" },
  ];
  const drifting: Labelled = ["Time-varying filter", column(values.factors, 0)];
  const loadingMap = (title: string, series: readonly number[]): Block =>
    seriesMap({
      title,
      names: series.map((j) => sample.predictors[j].name),
      values: transpose(columnsAt(values.loadingPaths, series)),
      x: { dates },
      colour: { label: "Loading on the first proxy", scale: "diverging" },
      note: TWO_SIDED_NOTE,
    });
  const [fitted, figures] = fitSummary(sample, design, residuals, [
    ["Factors", whole(values.nFactors)],
    ["Bandwidth of the loadings", values.loadingBandwidth],
    ["Bandwidth of the forecast", values.forecastBandwidth],
    ["Bandwidth floor", values.bandwidthFloor],
    ["R² in hindsight", { value: values.rSquared, style: "percent" }],
    ["Forecast", values.forecast],
  ]);
  return [
    verdict(headline(values, sample)),
    ...(constant ? [comparisonChart(dates, drifting, ["Constant filter", constant.factors[0]])] : []),
    loadingMap("The loadings that move most", indicesOfLargest(movement, MAX_MOVERS)),
    ...scoreMap(values, options),
    note("Only the forecast is made in real time. In a backtest, the fluctuation test shows when drift paid."),
    action(
      "Backtest against the constant filter and principal components",
      backtestAgainst("tv-three-pass", options, rivals),
    ),
    ...offerFactors("drifting", dates, values.factors),
    ...section("All loadings", [loadingMap("Every series' loading, in the panel's order", columnIndices)]),
    ...section("Fit", [{ ...fitted, note: TWO_SIDED_NOTE }, figures]),
  ];
}
