import { datesOf } from "../../data/calendar.ts";
import { forecastOrigins } from "../../forecast/schedule.ts";
import { mapped } from "../../linalg/vector.ts";
import type { Block, Mark, Plot } from "../../output/blocks.ts";
import { chart, heatmap, panels } from "../../output/compose.ts";
import { outcomeLabel } from "../../output/forecasts.ts";
import { percent } from "../../output/format.ts";
import { band, bars, level, line } from "../../output/marks.ts";
import type { BacktestValues } from "./estimate.ts";
import type { BacktestOptions } from "./options.ts";
import { ranked } from "./tables.ts";
import { shownName } from "./verdict.ts";

type Rival = BacktestValues["models"][number];

const LINES_SHOWN = 6;
const MOST_PLOTTED = 40;

function scoredDates({ details }: BacktestValues): string[] {
  return datesOf(details.sample.calendar, details.origins, details.sample.horizon);
}

/** A line for each model in a colour that it keeps in every chart. Only the most accurate start switched on. */
function linePerModel(values: BacktestValues, heights: (model: Rival) => ArrayLike<number> | undefined): Mark[] {
  return ranked(values.models)
    .slice(0, MOST_PLOTTED)
    .flatMap((model, rank) => {
      const y = heights(model);
      return y ? [line(y, { label: shownName(values, model), tone: rank, hidden: rank >= LINES_SHOWN })] : [];
    });
}

export function cumulativeChart(values: BacktestValues): Block {
  const clause = values.models.length > LINES_SHOWN ? ` The ${LINES_SHOWN} most accurate models are drawn.` : "";
  return chart({
    title: "Cumulative gain in squared error over the benchmark",
    x: { dates: scoredDates(values) },
    y: { label: "Gain so far" },
    marks: [...linePerModel(values, (model) => model.cumulativeSseDifference), level(0)],
    note: `A line rises while its model beats the benchmark.${clause}`,
  });
}

export function forecastCharts(values: BacktestValues, { intervals }: BacktestOptions): Block {
  const plots = [...ranked(values.models).slice(0, MOST_PLOTTED), values.benchmark].map((model): Plot => ({
    title: shownName(values, model),
    x: { dates: values.dates },
    y: { label: outcomeLabel(values.details.sample) },
    marks: [
      band(model.intervals.lower, model.intervals.upper, { label: `${percent(intervals.level, 0)} interval`, tone: 0 }),
      line(values.actual, { label: "Outcome", tone: "muted" }),
      line(model.forecasts, { label: "Forecast", tone: 0 }),
    ],
  }));
  return panels({ title: "Forecasts and outcomes", layout: "choice", plots });
}

export function fluctuationCharts(values: BacktestValues): Block[] {
  const example = values.models.find((model) => model.fluctuation)?.fluctuation;
  if (!example) return [];
  const { path, critical5 } = example;
  return [
    chart({
      title: "Fluctuation test",
      x: { dates: scoredDates(values).slice(-path.length) },
      y: { label: "Standardised gain" },
      marks: [
        ...linePerModel(values, (model) => model.fluctuation?.path),
        level(0),
        level(critical5, { label: "5% critical value" }),
        level(-critical5),
      ],
      note: `Each point covers the ${values.nForecasts - path.length + 1} forecasts up to its date. Above the upper line the model was better; below the lower, the benchmark.`,
    }),
  ];
}

export function subPeriodChart(values: BacktestValues): Block {
  const models = ranked(values.models).slice(0, MOST_PLOTTED);
  const gains = (j: number): number[] => models.map(({ subPeriods }) => subPeriods[j].r2Oos);
  return chart({
    title: "Out-of-sample R² by sub-period",
    x: { categories: models.map((model) => shownName(values, model)) },
    y: { label: "R²", style: "percent" },
    marks: [...models[0].subPeriods.map(({ label }, j) => bars(gains(j), { label })), level(0)],
    horizontal: true,
  });
}

export function investorCharts(values: BacktestValues): Block[] {
  const { investments = [] } = values.details;
  const x = { dates: scoredDates(values) };
  const wealth = (index: number): Float64Array => {
    let value = 1;
    return mapped(investments[index].returns, (earned) => (value *= Math.max(1 + earned, 0)));
  };
  const benchmarkStyle = { label: shownName(values, values.benchmark), tone: "ink", dashed: true } as const;
  const wealthLines = linePerModel(values, (model) => wealth(values.models.indexOf(model) + 1));
  return [
    chart({
      title: "The investor's wealth",
      x,
      y: { label: "Value of 1 invested", log: true },
      marks: [...wealthLines, line(wealth(0), benchmarkStyle)],
    }),
    panels({
      title: "The investor's weight in the asset",
      layout: "choice",
      plots: ranked(values.models)
        .slice(0, MOST_PLOTTED)
        .map(({ label, investor }) => ({
          title: label,
          x,
          y: { label: "Weight", style: "percent" },
          marks: [line(investor?.weights ?? [], { label }), line(investments[0].weights, benchmarkStyle)],
        })),
    }),
  ];
}

/** For each combination whose weights move. */
export function weightCharts({ dates, details }: BacktestValues): Block[] {
  const origins = forecastOrigins(details.schedule);
  return details.models.flatMap((model, i) => {
    const { weights } = details.cells[i];
    if (model.kind === "estimated" || model.options.rule === "mean" || !weights) return [];
    return heatmap({
      title: `The weights of “${model.label}”`,
      x: { dates },
      y: { categories: model.members.map(({ label }) => label) },
      values: model.members.map((_, member) => origins.map((origin) => weights[origin][member])),
      colour: { label: "Weight", style: "percent", scale: "sequential" },
    });
  });
}
