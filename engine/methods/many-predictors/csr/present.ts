import { hasForecast, type Sample } from "../../../data/sample.ts";
import { drawTrace } from "../../../forecast/trace-charts.ts";
import { countTrace, type BacktestPath } from "../../../forecast/trace.ts";
import { range } from "../../../linalg/vector.ts";
import type { Block } from "../../../output/blocks.ts";
import { whole } from "../../../output/cells.ts";
import { chart, section, verdict } from "../../../output/compose.ts";
import { forecastPhrase, outcomeLabel } from "../../../output/forecasts.ts";
import { percent } from "../../../output/format.ts";
import { histogram, level, line, marker, points } from "../../../output/marks.ts";
import { scoreChart, type TuningAxis } from "../../../output/score-chart.ts";
import { grouped } from "../../../words.ts";
import { equationTable, fitBlocks } from "../blocks/slopes.ts";
import { SLOPES_TRACE } from "../blocks/traces.ts";
import { pathChart } from "../blocks/tuning.ts";
import type { CsrValues } from "./estimate.ts";
import type { CsrOptions } from "./options.ts";

const SIZE_AXIS = { label: "Predictors in each model, k", style: "integer" } as const;
const MAX_VISIBLE = 5;

function headline(values: CsrValues, sample: Sample, options: CsrOptions): string {
  const { k, nModels, complete, forecast, rSquared } = values;
  const models = `${complete ? "the" : "a random"} ${grouped(nModels)} models of ${k} predictor${k === 1 ? "" : "s"}`;
  const single = k === 0 ? "The model without predictors" : `The one model of ${k} predictor${k === 1 ? "" : "s"}`;
  const outcome = !hasForecast(sample)
    ? `explains ${percent(rSquared)} of ${sample.target.name}`
    : forecastPhrase(sample, forecast);
  const reasons = { forward: "has had the smallest past errors", risk: "has the smallest risk" };
  const reason = typeof options.k === "number" ? "" : `; k = ${k} ${reasons[options.k]}`;
  return `${nModels === 1 ? single : `Averaging ${models}`} ${outcome}${reason}.`;
}

function singlesChart({ forecast, nModels, details: { singleForecasts } }: CsrValues, sample: Sample): Block[] {
  if (singleForecasts.length < 2) return [];
  const strip = singleForecasts.length < 40;
  const ranks = range(1, singleForecasts.length + 1);
  return [
    chart({
      title: "The single models' forecasts",
      x: { label: `Forecast of ${outcomeLabel(sample)}` },
      y: strip ? { label: "Models, from the lowest forecast", style: "integer" } : { label: "Density" },
      marks: [
        strip ? points(ranks, { x: singleForecasts.toSorted((a, b) => a - b) }) : histogram(singleForecasts),
        marker(forecast, { label: "Their average" }),
      ],
      note: singleForecasts.length < nModels ? `A random ${grouped(singleForecasts.length)} of them.` : undefined,
    }),
  ];
}

export function presentCsr(values: CsrValues, sample: Sample, options: CsrOptions): Block[] {
  const { k, scores, nValidation } = values;
  const { design, slopes, slopesByK } = values.details;
  const grid: TuningAxis = { axis: SIZE_AXIS, values: range(0, slopesByK.length), chosen: k, sets: "options.k" };
  const label = nValidation ? "Mean squared forecast error" : "Risk";
  const note = nValidation
    ? `Over the last ${grouped(nValidation)} rows, each forecast from those before it.`
    : undefined;
  return [
    verdict(headline(values, sample, options)),
    ...(scores ? [scoreChart(grid, { title: "Choosing k", label, scores, note })] : []),
    pathChart("Slopes against k", design, grid, slopesByK, slopes),
    ...singlesChart(values, sample),
    ...fitBlocks(design, values, [
      ["Predictors in each model", whole(k)],
      ["Models averaged", whole(values.nModels)],
      ["Collinear subsets skipped", whole(values.nSkipped)],
    ]),
    ...section("Equation", [equationTable(design, values)]),
  ];
}

/** Figures 5 and 7 of the paper, where several models have a given k. */
function acrossSizes(given: readonly BacktestPath<CsrOptions>[]): Block[] {
  if (given.length < 2) return [];
  const x = given.map(({ options }) => Number(options.k));
  const fits = given.map(({ r2Oos }) => r2Oos);
  const step = Math.ceil((given.length - 1) / (MAX_VISIBLE - 1));
  const joined = new Set(x).size === x.length ? [line(fits, { x, tone: 0 })] : [];
  return [
    chart({
      title: "Subset regressions: out-of-sample R² against k",
      x: SIZE_AXIS,
      y: { label: "Out-of-sample R²", style: "percent" },
      marks: [...joined, points(fits, { x, tone: 0 }), level(0)],
      note: 'The best k here is known only in hindsight. A model with `k` set to "forward" shows what could have been had.',
    }),
    chart({
      title: "Subset regressions: forecasts for each k",
      x: { dates: given[0].dates },
      y: { label: outcomeLabel(given[0].sample) },
      marks: given.map(({ forecasts, label }, i) =>
        line(forecasts, { label, hidden: i % step !== 0 && i < given.length - 1 }),
      ),
    }),
  ];
}

/** Of many models with a given k, only the best has its slopes drawn. */
export function presentCsrPaths(paths: readonly BacktestPath<CsrOptions>[]): Block[] {
  const isGiven = ({ options }: BacktestPath<CsrOptions>): boolean => typeof options.k === "number";
  const given = paths.filter(isGiven).sort((a, b) => Number(a.options.k) - Number(b.options.k));
  const best = given.toSorted((a, b) => b.r2Oos - a.r2Oos).slice(0, given.length > 3 ? 1 : 3);
  const shown = paths.filter((path) => !isGiven(path) || best.includes(path));
  return [
    ...acrossSizes(given),
    ...drawTrace(countTrace("k", "the k chosen", SIZE_AXIS.label), paths, "Subset regressions"),
    ...drawTrace(SLOPES_TRACE, shown, "Subset regressions"),
  ];
}
