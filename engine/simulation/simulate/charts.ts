import { mapped, range, tabulate } from "../../linalg/vector.ts";
import type { Block, Plot } from "../../output/blocks.ts";
import { chart, panels } from "../../output/compose.ts";
import type { NumberFormat } from "../../output/format.ts";
import { histogram, level, line, points } from "../../output/marks.ts";
import { countBelow, quantile, sorted } from "../../stats/quantiles.ts";
import { settingAxis, settingsText } from "../grid.ts";
import { namesIn } from "./cells.ts";
import type { SimulateValues } from "./estimate.ts";
import type { SimulateOptions } from "./options.ts";
import type { Estimate } from "./scores.ts";
import type { Tally } from "./tally.ts";

const MOST_PLOTS = 24;

export interface Measure extends NumberFormat {
  path: string;
  title: string;
  /** By cell, then analysis. */
  estimates: (Estimate | undefined)[][];
  /** A level to mark. */
  mark?: [at: number, label: string];
}

/** One score against the grid's last parameter, with a plot for each setting of the others. */
export function curves(
  { cells, details }: SimulateValues,
  { grid }: SimulateOptions,
  { title, estimates, mark, style }: Measure,
): Block[] {
  const [name, values] = Object.entries(grid).findLast(([, listed]) => listed.length > 1) ?? [];
  if (name === undefined || values === undefined) return [];
  const { x, at } = settingAxis(name, values);
  const varied = namesIn(name);
  const plots = range(0, Math.min(cells.length / values.length, MOST_PLOTS)).map((group): Plot => {
    const own = estimates.slice(group * values.length, (group + 1) * values.length);
    const settings = Object.entries(details.settings[group * values.length]);
    const held = Object.fromEntries(settings.filter(([other]) => !varied.includes(other)));
    const marks = cells[0].analyses.flatMap(({ label }, tone) => {
      const heights = own.map((cell) => cell[tone]?.value ?? NaN);
      return heights.some(Number.isFinite)
        ? [line(heights, { label, tone, x: at }), points(heights, { tone, x: at })]
        : [];
    });
    return {
      title: settingsText(held),
      x,
      y: { label: title, style, digits: style && 0 },
      marks: [...marks, ...(mark ? [level(mark[0], { label: mark[1] })] : [])],
    };
  });
  const heading = `${title} against ${name}`;
  return [
    plots.length === 1 ? chart({ ...plots[0], title: heading }) : panels({ title: heading, layout: "grid", plots }),
  ];
}

/**
 * A test's p-value is the upper tail of its nominal distribution at its statistic, so the replications trace it out
 * themselves. Null where they do not, as with a bootstrap, whose null distribution differs from one dataset to the next.
 */
function statisticPlot(title: string, tests: Tally["tests"]): Plot | null {
  const pairs = tests.map(([statistic, pValue]) => [Math.abs(statistic), pValue]).sort(([a], [b]) => a - b);
  if (!pairs.every(([size, pValue], i) => size >= 0 && (i === 0 || pValue <= pairs[i - 1][1] + 1e-12))) return null;
  const sizes = sorted(pairs.map(([size]) => size));
  const [lowest, highest] = [sizes[0], quantile(sizes, 0.97)];
  if (highest <= lowest) return null;
  const tailAt = (size: number): number => {
    const above = Math.max(countBelow(sizes, size), 1);
    const weight = (size - sizes[above - 1]) / (sizes[above] - sizes[above - 1]) || 0;
    return pairs[above - 1][1] + weight * (pairs[above][1] - pairs[above - 1][1]);
  };
  const bars = histogram(sizes, { limits: [lowest, highest], label: "Simulated", tone: "muted" });
  const centres = "x" in bars ? (bars.x as number[]) : [];
  const half = (centres[1] - centres[0]) / 2;
  const nominal = mapped(
    centres,
    (centre) => (tailAt(centre - half) - tailAt(Math.min(centre + half, highest))) / (2 * half),
  );
  const label = tests.some(([statistic]) => statistic < 0) ? "Absolute statistic" : "Statistic";
  return {
    title,
    x: { label },
    y: { label: "Density" },
    marks: [bars, line(nominal, { x: centres, label: "Nominal distribution" })],
  };
}

function pValuePlot(title: string, tests: Tally["tests"]): Plot {
  const bars = histogram(
    tabulate(tests.length, (i) => tests[i][1]),
    { limits: [0, 1], label: "Simulated", tone: "muted" },
  );
  return {
    title,
    x: { label: "p-value" },
    y: { label: "Density" },
    marks: [bars, line([1, 1], { x: [0, 1], label: "Nominal distribution" })],
  };
}

export function nullDistributionPanels({ cells, details: { tallies, settings } }: SimulateValues): Block[] {
  const tested = tallies
    .flatMap((cell, index) =>
      cell.map(({ tests }, i) => ({ tests, title: [cells[index].analyses[i].label, settingsText(settings[index])] })),
    )
    .filter(({ tests }) => tests.length >= 50);
  const plots = tested.slice(0, MOST_PLOTS).map(({ tests, title }) => {
    const name = title.filter(Boolean).join(": ");
    return statisticPlot(name, tests) ?? pValuePlot(name, tests);
  });
  const note = "From the first 2,000 replications at most. The two agree where the null is true and the test is exact.";
  return plots.length === 0
    ? []
    : [panels({ title: "The test against its nominal distribution", layout: "choice", plots, note })];
}
