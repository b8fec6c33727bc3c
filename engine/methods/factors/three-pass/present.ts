import { datesOf } from "../../../data/calendar.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { column, columnsOf } from "../../../linalg/matrix.ts";
import { mapped, range } from "../../../linalg/vector.ts";
import type { Block, JobChange } from "../../../output/blocks.ts";
import { action, chart, note, panels, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { fixed } from "../../../output/format.ts";
import { toJson } from "../../../output/json.ts";
import { level, line } from "../../../output/marks.ts";
import { rankedPlot } from "../../../output/ranked.ts";
import { scoreChart } from "../../../output/score-chart.ts";
import { correlation, demeaned, standardDeviation } from "../../../stats/moments.ts";
import { counted, listed } from "../../../words.ts";
import { drawnFactorNames, fitSummary, offerFactors, seriesCount } from "../charts.ts";
import { extractFactors } from "../principal-components.ts";
import type { ThreePassValues } from "./estimate.ts";
import type { ThreePassOptions } from "./options.ts";

export type Labelled = [label: string, values: Float64Array];

/** A factor beside another, both standardised, with the other's sign chosen to agree. */
export function comparisonChart(dates: string[], own: Labelled, other: Labelled): Block {
  const agreement = correlation(own[1], other[1]);
  const scores = (values: Float64Array, sign: number): Float64Array => {
    const scale = sign * standardDeviation(values);
    return mapped(demeaned(values), (value) => value / scale);
  };
  return chart({
    title: "The first factor through time",
    x: { dates },
    y: { label: "Standard deviations" },
    marks: [
      line(scores(other[1], agreement < 0 ? -1 : 1), { label: other[0], tone: "muted" }),
      line(scores(own[1], 1), { label: own[0] }),
      level(0),
    ],
    note: `Their correlation is ${fixed(Math.abs(agreement))}. Both are hindsight: they draw on the whole sample.`,
  });
}

/** A backtest of a method, with its present options, against others. */
export function backtestAgainst(method: string, options: object, rivals: JobChange[]): JobChange {
  return { method: "backtest", options: { models: [{ method, options: toJson(options) }, ...rivals] } };
}

function criterionChart({ criterion, nFactors }: ThreePassValues): Block[] {
  if (!criterion) return [];
  const axis = { label: "Factors", style: "integer" } as const;
  const grid = { axis, values: range(1, criterion.length + 1), chosen: nFactors, sets: "options.factors" };
  const curve = {
    title: "BIC against the number of factors",
    label: "Penalised mean squared error",
    scores: criterion,
  };
  return [scoreChart(grid, curve)];
}

export function presentThreePass(values: ThreePassValues, sample: Sample, options: ThreePassOptions): Block[] {
  const { data, residuals } = values.details;
  const { design, x } = data;
  const dates = datesOf(sample.calendar, design.rows);
  const aim = options.proxies?.length ? listed(options.proxies) : sample.target.name;
  const component = extractFactors(x, { factors: 1, maxFactors: 1, standardize: false }).factors.data;
  const titles = drawnFactorNames(values.nFactors);
  const loadings = columnsOf(values.loadings);
  const backtest = backtestAgainst("three-pass", options, [{ method: "pca" }, { method: "ar" }]);
  const fit = fitSummary(sample, design, residuals, [
    ["R² in sample", { value: values.rSquared, style: "percent" }],
    ["Forecast", values.forecast],
  ]);
  return [
    verdict(
      `With ${counted(values.nFactors, "factor")} aimed at ${aim}, from ${seriesCount(x.cols)}, the filter ${forecastPhrase(sample, values.forecast)}.`,
    ),
    comparisonChart(dates, ["Targeted factor", column(values.factors, 0)], ["First principal component", component]),
    panels({
      title: "The largest loadings",
      layout: "choice",
      plots: titles.map((title, k) =>
        rankedPlot(title, namesOf(sample.predictors), loadings[k], { label: "Slope on the proxy" }),
      ),
    }),
    ...criterionChart(values),
    note(
      "The factors are built to fit the target, so the fit flatters. Only a backtest can tell whether they forecast it.",
    ),
    ...(sample.horizon > 0 ? [action("Backtest against principal components and an autoregression", backtest)] : []),
    ...offerFactors("targeted", dates, values.factors),
    ...section("Fit", fit),
  ];
}
