import { column, columnsOf, type Matrix } from "../../../linalg/matrix.ts";
import { range, subtract } from "../../../linalg/vector.ts";
import type { Block, Mark, Plot } from "../../../output/blocks.ts";
import { chart, panels } from "../../../output/compose.ts";
import { band, bars, level, line } from "../../../output/marks.ts";
import type { SteadyStateValues } from "./estimate.ts";
import { expectedPaths } from "./paths.ts";

export const VOLATILITY_LABELS = ["Unexpected growth", "Expected growth", "Expected returns"];
export const CORRELATION_LABELS = ["With unexpected growth", "With expected growth"];

function rates(label: string): Plot["y"] {
  return { label, style: "percent", digits: 1 };
}

function banded(path: Float64Array, limits: Matrix | undefined, label: string, tone: number): Mark[] {
  return [...(limits ? [band(column(limits, 0), column(limits, 1), { tone })] : []), line(path, { label, tone })];
}

export function trendPanels(values: SteadyStateValues, ratio: Float64Array, dates: string[]): Block {
  const { bands } = values;
  const trends = [
    ...banded(values.longRunReturn, bands?.longRunReturn, "Return", 0),
    ...banded(values.longRunGrowth, bands?.longRunGrowth, "Dividend growth", 1),
  ];
  const steadyState = [
    line(ratio, { label: "Actual", tone: "muted" }),
    ...banded(values.longRunPd, bands?.longRunPd, "Steady state", 0),
  ];
  return panels({
    title: "The long run",
    layout: "grid",
    plots: [
      { title: "Long-run return and growth", x: { dates }, y: rates("Log rate"), marks: trends },
      { title: "Price-dividend ratio", x: { dates }, y: { label: "Log ratio" }, marks: steadyState },
    ],
    note: `The first trends are set, not estimated${bands ? ", so the 68% bands begin with no width" : ""}.`,
  });
}

export function premiumChart({ excess, naturalRate }: SteadyStateValues, dates: string[]): Block[] {
  if (!excess || !naturalRate) return [];
  return [
    chart({
      title: "Equity premium and natural rate",
      x: { dates },
      y: rates("Long-run log rate"),
      marks: [
        line(excess.longRunReturn, { label: "Equity premium" }),
        line(naturalRate, { label: "Natural rate" }),
        level(0),
      ],
      note: "The natural rate starts, by assumption, at the mean real rate of the first third of the sample. The fit decides only how it moves from there.",
    }),
  ];
}

export function partsChart({ pdParts }: SteadyStateValues, dates: string[]): Block {
  return chart({
    title: "Why the ratio is away from its steady state",
    x: { dates },
    y: { label: "Log ratio" },
    marks: [
      bars(column(pdParts, 0), { label: "Expected returns" }),
      bars(column(pdParts, 1), { label: "Expected growth" }),
    ],
    stacked: true,
  });
}

export function termPanels({ details, termStructure }: SteadyStateValues, dates: string[], noun: string): Block {
  const [long, short] = [10, 2].map((horizon) => expectedPaths(details.pass, horizon));
  const both = (paths: readonly ArrayLike<number>[], x?: number[]): Mark[] => [
    line(paths[0], { label: "Return", x }),
    line(paths[1], { label: "Dividend growth", x }),
    level(0),
  ];
  const latest = [0, 1].map((series) => termStructure.map((row) => row[series]));
  const y = rates(`Mean a ${noun}`);
  return panels({
    title: "The term structure of expectations",
    layout: "grid",
    plots: [
      { title: `Expected over 10 ${noun}s`, x: { dates }, y, marks: both(long) },
      {
        title: `Slope: 10 ${noun}s less 2`,
        x: { dates },
        y,
        marks: both(long.map((path, j) => subtract(path, short[j]))),
      },
      {
        title: `As of ${dates.at(-1)}`,
        x: { label: `Horizon in ${noun}s`, style: "integer" },
        y,
        marks: both(latest, range(1, termStructure.length + 1)),
      },
    ],
  });
}

export function riskPanels({ volatilities, correlations }: SteadyStateValues, dates: string[]): Block {
  const lines = (paths: Matrix, labels: string[]): Mark[] =>
    columnsOf(paths).map((path, j) => line(path, { label: labels[j] }));
  return panels({
    title: "Risks through time",
    layout: "grid",
    plots: [
      {
        title: "Volatilities",
        x: { dates },
        y: rates("Standard deviation"),
        marks: lines(volatilities, VOLATILITY_LABELS),
      },
      {
        title: "Correlations of expected returns",
        x: { dates },
        y: { label: "Correlation", min: -1, max: 1 },
        marks: [...lines(correlations, CORRELATION_LABELS), level(0)],
      },
    ],
    note: "The data say little about the correlations.",
  });
}
