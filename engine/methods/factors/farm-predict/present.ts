import { datesOf } from "../../../data/calendar.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import type { BacktestPath } from "../../../forecast/trace.ts";
import { at } from "../../../linalg/matrix.ts";
import { range, type Vector } from "../../../linalg/vector.ts";
import type { Block, Cell } from "../../../output/blocks.ts";
import { section, table, verdict } from "../../../output/compose.ts";
import { forecastPhrase } from "../../../output/forecasts.ts";
import { scoreChart } from "../../../output/score-chart.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { counted, listed } from "../../../words.ts";
import { factorBlocks, fittedWithForecast, screeChart, seriesCount } from "../charts.ts";
import type { FarmValues } from "./estimate.ts";
import { MODEL_LABELS, MODELS, type FarmOptions } from "./options.ts";

function headline({ selected, nFactors, forecast }: FarmValues, sample: Sample, { model }: FarmOptions): string {
  const known = [
    ...(sample.lags > 0 ? ["its own past"] : []),
    ...(sample.controls.length > 0 ? ["the controls"] : []),
    ...(model === "farm" && nFactors > 0 ? [counted(nFactors, "factor")] : []),
  ];
  const aim = `${sample.horizon === 0 ? "explain" : "forecast"} ${sample.target.name}`;
  const conclusion =
    selected.length === 0
      ? `no single series helps ${aim}, so the lasso adds nothing`
      : `${seriesCount(selected.length)} ${selected.length === 1 ? "helps" : "help"} ${aim}: ${listed(selected)}`;
  return `Beyond ${listed(known) || "its mean"}, ${conclusion}. The model ${forecastPhrase(sample, forecast)}.`;
}

function modelTable({ stageR2, forecasts }: FarmValues, options: FarmOptions): Block {
  return table({
    title: "The four models",
    columns: [{ label: "Model" }, { label: "R² in sample", style: "percent" }, { label: "Forecast" }],
    rows: MODELS.map((model): Cell[] => [
      { value: MODEL_LABELS[model], emphasis: model === options.model ? "strong" : undefined },
      stageR2[model],
      forecasts[model],
    ]),
  });
}

function lassoTable({ lassoCoefficients: slopes }: FarmValues, sample: Sample, { model }: FarmOptions): Block[] {
  const terms = namesOf(sample.predictors).flatMap((name, i) =>
    range(0, slopes.cols).map((lag) => ({ name, lag, slope: at(slopes, i, lag) })),
  );
  const kept = terms.filter(({ slope }) => slope !== 0).sort((a, b) => Math.abs(b.slope) - Math.abs(a.slope));
  if (kept.length === 0) return [];
  return [
    table({
      title: "The series that the lasso keeps",
      columns: [{ label: "Series" }, { label: "Lag", style: "integer" }, { label: "Slope" }],
      rows: kept.map(({ name, lag, slope }) => [name, lag, slope]),
      note:
        model === "farm"
          ? "Slopes on what the factors leave of each filtered series. Every series also counts through the factors."
          : "Slopes on the filtered series.",
    }),
  ];
}

function bicChart({ details, penalty }: FarmValues, { model }: FarmOptions): Block[] {
  const { search } = details[model];
  if (!search || !(penalty > 0)) return [];
  const grid = { axis: { label: "λ", log: true }, values: search.penalties, chosen: penalty, sets: "options.penalty" };
  return [scoreChart(grid, { title: "BIC against the penalty", label: "BIC", scores: search.bic })];
}

export function presentFarm(values: FarmValues, sample: Sample, options: FarmOptions): Block[] {
  const { design, filtered, filterLags } = values.details;
  return [
    verdict(headline(values, sample, options)),
    modelTable(values, options),
    ...lassoTable(values, sample, options),
    fittedWithForecast(sample, design, values.details[options.model].residuals, values.forecast),
    ...bicChart(values, options),
    ...section("Factors", [
      screeChart(filtered.model.spectrum, values.factorCounts),
      ...factorBlocks("farm", datesOf(sample.calendar).slice(filterLags), filtered.model.factors),
    ]),
  ];
}

/** The paper's Table 6. Only origins at which the model was estimated have all four forecasts. */
export function rankingTable({ label, traces, actual }: BacktestPath<FarmOptions>): Block[] {
  const forecasts = traces.map((trace) => Array.from((trace?.forecasts ?? []) as Vector));
  const fresh = range(0, traces.length).filter(
    (t) => Number.isFinite(forecasts[t][0] + actual[t]) && forecasts[t].join() !== forecasts[t - 1]?.join(),
  );
  if (fresh.length < 2) return [];
  const errors = MODELS.map((_, m) => meanSquare(fresh.map((t) => actual[t] - forecasts[t][m])));
  return [
    table({
      title: `The four models inside ${label}`,
      columns: [
        { label: "Model" },
        { label: "Mean squared error" },
        { label: "Relative to own past", style: "fixed", digits: 3 },
      ],
      rows: range(0, MODELS.length)
        .sort((a, b) => errors[a] - errors[b])
        .map((m) => [MODEL_LABELS[MODELS[m]], errors[m], errors[m] / errors[0]]),
      note: `Over the ${counted(fresh.length, "origin")} at which it was estimated.`,
    }),
  ];
}
