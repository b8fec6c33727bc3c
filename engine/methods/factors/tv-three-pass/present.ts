import { datesOf, PERIOD_NOUN } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { column, columnsOf, submatrix, transpose } from "../../../linalg/matrix.ts";
import { indicesOfLargest, range } from "../../../linalg/vector.ts";
import type { Block, JobChange } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { action, chart, facts, heatmap, note, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { significant } from "../../../output/format.ts";
import { toJson } from "../../../output/json.ts";
import { fittedPlot } from "../../../output/plots.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { counted } from "../../../words.ts";
import { offerFactors } from "../charts.ts";
import { seriesMap } from "../heat-maps.ts";
import { constantFilter } from "../three-pass/estimate.ts";
import { comparisonChart, raceAgainst } from "../three-pass/present.ts";
import type { TvThreePassValues } from "./estimate.ts";
import type { TvThreePassOptions } from "./options.ts";

const MOST_MOVERS = 30;
const HINDSIGHT = "Hindsight: each date's fit uses the rows on both sides of it, its own outcome included.";

function headline(values: TvThreePassValues, sample: Sample): string {
  const { loadingBandwidth, forecastBandwidth, nObs, details } = values;
  const isWidest = (width: number, widths: number[]): boolean => widths.length > 1 && width === Math.max(...widths);
  const forecast = `the filter ${forecastPhrase(sample, values.forecast)}`;
  if (
    isWidest(loadingBandwidth, details.grid.loadingBandwidths) &&
    isWidest(forecastBandwidth, details.grid.forecastBandwidths)
  ) {
    return `Both bandwidths are the widest tried, so there is no sign of drift: use \`three-pass\`. As it is, ${forecast}.`;
  }
  const reach = (width: number): string =>
    width >= nObs ? "the whole sample" : `about ±${counted(Math.round(width), PERIOD_NOUN[sample.calendar.frequency])}`;
  return `Loadings are averaged over ${reach(loadingBandwidth)} and the forecasting equation over ${reach(forecastBandwidth)}; ${forecast}.`;
}

function loadingMap(
  { loadingPaths }: TvThreePassValues,
  sample: Sample,
  dates: string[],
  title: string,
  places: number[],
): Block {
  const names = namesOf(sample.predictors);
  return seriesMap({
    title,
    names: places.map((j) => names[j]),
    values: transpose(submatrix(loadingPaths, range(0, dates.length), places)),
    x: { dates },
    colour: { label: "Loading on the first proxy", scale: "diverging" },
    note: HINDSIGHT,
  });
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
  const { prepared, residuals } = values.details;
  const { design, places } = prepared;
  const dates = datesOf(sample.calendar, design.rows);
  const constant = constantFilter(prepared, values.nFactors, options.pls);
  const movement = columnsOf(values.loadingPaths).map((path) => standardDeviation(path));
  const { proxies, proxyDate, pls, standardize } = options;
  const rivals: JobChange[] = [
    { method: "three-pass", options: toJson({ factors: values.nFactors, proxies, proxyDate, pls, standardize }) },
    { method: "pca" },
  ];
  return [
    verdict(headline(values, sample)),
    ...(constant
      ? [
          comparisonChart(
            dates,
            ["Time-varying filter", column(values.factors, 0)],
            ["Constant filter", constant.factors[0]],
          ),
        ]
      : []),
    loadingMap(values, sample, dates, "The loadings that move most", indicesOfLargest(movement, MOST_MOVERS)),
    ...scoreMap(values, options),
    note("Only the forecast is made in real time. In a backtest, the fluctuation test shows when drift paid."),
    action(
      "Backtest against the constant filter and principal components",
      raceAgainst("tv-three-pass", options, rivals),
    ),
    ...offerFactors("drifting", dates, values.factors),
    ...section("All loadings", [
      loadingMap(values, sample, dates, "Every series' loading, in the panel's order", [...places]),
    ]),
    ...section("Fit", [
      chart({ ...fittedPlot(outcomeLabel(sample), targetDates(sample, design), design.y, residuals), note: HINDSIGHT }),
      facts("Fit", [
        ["Observations", whole(values.nObs)],
        ["Factors", whole(values.nFactors)],
        ["Bandwidth of the loadings", values.loadingBandwidth],
        ["Bandwidth of the forecast", values.forecastBandwidth],
        ["Bandwidth floor", values.bandwidthFloor],
        ["R² in hindsight", { value: values.rSquared, style: "percent" }],
        ["Forecast", values.forecast],
      ]),
    ]),
  ];
}
