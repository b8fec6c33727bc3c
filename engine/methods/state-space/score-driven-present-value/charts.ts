import { column, columnsOf, type Matrix } from "../../../linalg/matrix.ts";
import { range, subtract } from "../../../linalg/vector.ts";
import type { Block, Mark, Plot } from "../../../output/blocks.ts";
import { chart } from "../../../output/compose.ts";
import { band, bars, level, line } from "../../../output/marks.ts";
import { datedPlot, smallMultiples } from "../../../output/paths.ts";
import type { SteadyStateValues } from "./estimate.ts";
import { expectedPaths } from "./paths.ts";

export const VOLATILITY_LABELS = ["Unexpected growth", "Expected growth", "Expected returns"];
export const CORRELATION_LABELS = ["With unexpected growth", "With expected growth"];

function ratePlot(title: string, x: Plot["x"], label: string, marks: Mark[]): Plot {
  return { title, x, y: { label, style: "percent", digits: 1 }, marks };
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
  const plots = [
    ratePlot("Long-run return and growth", { dates }, "Log rate", trends),
    datedPlot("Price-dividend ratio", dates, "Log ratio", steadyState),
  ];
  const note = `The first trends are set, not estimated${bands ? ", so the 68% bands begin with no width" : ""}.`;
  return smallMultiples("The long run", plots, note);
}

export function premiumChart({ excess, naturalRate }: SteadyStateValues, dates: string[]): Block[] {
  if (!excess || !naturalRate) return [];
  const marks = [line(excess.longRunReturn, { label: "Equity premium" }), line(naturalRate, { label: "Natural rate" })];
  const plot = ratePlot("Equity premium and natural rate", { dates }, "Long-run log rate", [...marks, level(0)]);
  const note =
    "The natural rate starts, by assumption, at the mean real rate of the first third of the sample. The fit decides only how it moves from there.";
  return [chart({ ...plot, note })];
}

export function decompositionChart({ pdParts }: SteadyStateValues, dates: string[]): Block {
  const marks = ["Expected returns", "Expected growth"].map((label, j) => bars(column(pdParts, j), { label }));
  const plot = datedPlot("Why the ratio is away from its steady state", dates, "Log ratio", marks);
  return chart({ ...plot, stacked: true });
}

export function termPanels({ details, termStructure }: SteadyStateValues, dates: string[], noun: string): Block {
  const [long, short] = [10, 2].map((horizon) => expectedPaths(details.filtered, horizon));
  const both = (paths: readonly ArrayLike<number>[], x?: number[]): Mark[] => [
    line(paths[0], { label: "Return", x }),
    line(paths[1], { label: "Dividend growth", x }),
    level(0),
  ];
  const latest = [0, 1].map((series) => termStructure.map((row) => row[series]));
  const slopes = long.map((path, j) => subtract(path, short[j]));
  const [label, horizons] = [`Mean a ${noun}`, range(1, termStructure.length + 1)];
  return smallMultiples("The term structure of expectations", [
    ratePlot(`Expected over 10 ${noun}s`, { dates }, label, both(long)),
    ratePlot(`Slope: 10 ${noun}s less 2`, { dates }, label, both(slopes)),
    ratePlot(
      `As of ${dates.at(-1)}`,
      { label: `Horizon in ${noun}s`, style: "integer" },
      label,
      both(latest, horizons),
    ),
  ]);
}

export function riskPanels({ volatilities, correlations }: SteadyStateValues, dates: string[]): Block {
  const lines = (paths: Matrix, labels: string[]): Mark[] =>
    columnsOf(paths).map((path, j) => line(path, { label: labels[j] }));
  const marks = [...lines(correlations, CORRELATION_LABELS), level(0)];
  const plots = [
    ratePlot("Volatilities", { dates }, "Standard deviation", lines(volatilities, VOLATILITY_LABELS)),
    { title: "Correlations of expected returns", x: { dates }, y: { label: "Correlation", min: -1, max: 1 }, marks },
  ];
  return smallMultiples("Risks through time", plots, "The data say little about the correlations.");
}
