import { datesOf } from "../../../data/calendar.ts";
import { targetDates } from "../../../data/design.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import { column, columnsOf } from "../../../linalg/matrix.ts";
import { mapped, range } from "../../../linalg/vector.ts";
import type { Block, JobChange } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { action, chart, facts, note, panels, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { fixed } from "../../../output/format.ts";
import { toJson } from "../../../output/json.ts";
import { level, line, marker } from "../../../output/marks.ts";
import { fittedPlot } from "../../../output/plots.ts";
import { rankedPlot } from "../../../output/ranked.ts";
import { correlation, demeaned, standardDeviation } from "../../../stats/moments.ts";
import { counted, listed } from "../../../words.ts";
import { factorNames, MOST_FACTORS_DRAWN, offerFactors, seriesCount } from "../charts.ts";
import { extractFactors } from "../extract.ts";
import type { ThreePassValues } from "./estimate.ts";
import type { ThreePassOptions } from "./options.ts";

/** A factor beside another, both standardised and the other turned to agree with it. */
export function comparisonChart(
  dates: string[],
  own: [label: string, values: Float64Array],
  other: [label: string, values: Float64Array],
): Block {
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
export function raceAgainst(method: string, options: object, rivals: JobChange[]): JobChange {
  return { method: "backtest", options: { models: [{ method, options: toJson(options) }, ...rivals] } };
}

function criterionChart({ criterion, nFactors }: ThreePassValues): Block[] {
  if (!criterion) return [];
  return [
    chart({
      title: "BIC against the number of factors",
      x: { label: "Factors", style: "integer" },
      y: { label: "Penalised mean squared error" },
      marks: [line(criterion, { x: range(1, criterion.length + 1) }), marker(nFactors, { label: "Chosen" })],
      sets: "options.factors",
    }),
  ];
}

export function presentThreePass(values: ThreePassValues, sample: Sample, options: ThreePassOptions): Block[] {
  const { prepared, residuals } = values.details;
  const { design, x } = prepared;
  const dates = datesOf(sample.calendar, design.rows);
  const aim = options.proxies?.length ? listed(options.proxies) : sample.target.name;
  const component = extractFactors(x, { factors: 1, maxFactors: 1, standardize: false }).factors.data;
  const titles = factorNames(Math.min(values.nFactors, MOST_FACTORS_DRAWN));
  const loadings = columnsOf(values.loadings);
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
    ...(sample.horizon > 0
      ? [
          action(
            "Backtest against principal components and an autoregression",
            raceAgainst("three-pass", options, [{ method: "pca" }, { method: "ar" }]),
          ),
        ]
      : []),
    ...offerFactors("targeted", dates, values.factors),
    ...section("Fit", [
      chart(fittedPlot(outcomeLabel(sample), targetDates(sample, design), design.y, residuals)),
      facts("Fit", [
        ["Observations", whole(values.nObs)],
        ["R² in sample", { value: values.rSquared, style: "percent" }],
        ["Forecast", values.forecast],
      ]),
    ]),
  ];
}
