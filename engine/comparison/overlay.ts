// The like charts of several results, each drawn as one.
import { parsePeriod } from "../data/calendar.ts";
import type { Block, ChartBlock, Mark, Plot } from "../output/blocks.ts";
import { chart } from "../output/compose.ts";
import { listed } from "../words.ts";

interface Titled {
  title: string;
  blocks: readonly Block[];
}

interface Member {
  plot: Plot;
  /** The place of its result. */
  run: number;
}

type SeriesMark = Extract<Mark, { y: unknown }>;

const MOST_CHARTS = 24;
/** More lines from each run than this start switched off. */
const MOST_SHOWN = 2;

function namesOn({ x }: Plot): string[] | null {
  return "dates" in x ? x.dates : "categories" in x ? x.categories : null;
}

/** Plots with the same key measure the same thing along the same kind of axis. */
function chartKey({ x, y, horizontal }: Plot, panel: string): string {
  const kind =
    "dates" in x
      ? (parsePeriod(x.dates[0] ?? "")?.frequency ?? "undated")
      : "categories" in x
        ? "categories"
        : "numbers";
  return JSON.stringify([kind, x.label, y.label, panel, Boolean(horizontal)]);
}

/** A result's plots by their key. Those that are alike within it are told apart by their order. */
function plotsOf({ blocks }: Titled): [key: string, plot: Plot][] {
  const plots = blocks.flatMap((block): [string, Plot][] => {
    if (block.type === "chart") return [[chartKey(block, ""), block]];
    if (block.type !== "panels") return [];
    return block.plots.map((plot) => [chartKey(plot, plot.title), { ...plot, title: `${block.title}: ${plot.title}` }]);
  });
  return plots
    .filter(([, { stacked }]) => !stacked)
    .map(([key, plot], i, all) => [key + all.slice(0, i).filter(([other]) => other === key).length, plot]);
}

function jointNames(plots: readonly Plot[]): string[] | null {
  if (!namesOn(plots[0])) return null;
  const names = [...new Set(plots.flatMap((plot) => namesOn(plot) ?? []))];
  const place = (name: string): number => parsePeriod(name)?.period ?? Number(name);
  return "dates" in plots[0].x ? names.sort((a, b) => place(a) - place(b)) : names;
}

/** A plot's series, moved to their places among the joint names. */
function seriesOf(plot: Plot, places: Map<string, number> | null): SeriesMark[] {
  const own = namesOn(plot);
  const series = plot.marks.filter((mark) => "y" in mark);
  if (!own || !places) return series;
  const moved = (position: number | null): number | null => {
    const nearest = Math.round(position ?? NaN);
    return places.has(own[nearest]) ? places.get(own[nearest])! + position! - nearest : null;
  };
  return series.map((mark) => ({ ...mark, x: (mark.x ?? [...mark.y.keys()]).map(moved) }));
}

function overlay(members: readonly Member[], results: readonly Titled[]): ChartBlock {
  const plots = members.map(({ plot }) => plot);
  const names = jointNames(plots);
  const places = names && new Map(names.map((name, place) => [name, place]));
  const series = plots.map((plot) => seriesOf(plot, places));
  const print = ({ x, y }: SeriesMark): string => JSON.stringify([x, y]);
  const prints = series.map((marks) => new Set(marks.map(print)));
  // What every run draws alike, such as the outcome, is drawn once.
  const isCommon = (mark: SeriesMark): boolean => prints.every((own) => own.has(print(mark)));
  const own = members.flatMap(({ run }, i) =>
    series[i]
      .filter((mark) => !isCommon(mark))
      .map((mark, order, all): Mark => ({
        ...mark,
        label: `(${run + 1}) ${mark.label ?? results[run].title}`,
        tone: all.length === 1 ? run : undefined,
        ...(mark.mark === "line" && { hidden: mark.hidden || order >= MOST_SHOWN }),
      })),
  );
  const common = series[0].filter(isCommon).map((mark) => ({
    ...mark,
    tone: "muted" as const,
    ...(mark.mark === "line" &&
      mark.tone !== "muted" &&
      mark.tone !== "ink" &&
      series[0].length > MOST_SHOWN && { hidden: true }),
  }));
  const levels = plots[0].marks.filter(
    (mark) =>
      mark.mark === "rule" &&
      mark.axis === "y" &&
      plots.every(({ marks }) => marks.some((other) => other.mark === "rule" && other.at === mark.at)),
  );
  const [{ x, y, horizontal }] = plots;
  return chart({
    title: listed([...new Set(plots.map(({ title }) => title))], 3),
    x: !names
      ? { ...x, min: undefined, max: undefined }
      : "dates" in x
        ? { ...x, dates: names }
        : { ...x, categories: names },
    y: { ...y, min: undefined, max: undefined },
    horizontal,
    marks: own.length > 0 ? [...levels, ...common, ...own] : [],
    note: plots.some(({ marks }) => marks.some(({ mark }) => mark === "band")) ? "Bands are left out." : undefined,
  });
}

/** A chart for each thing that at least two of the results plot, and plot differently. */
export function overlaidCharts(results: readonly Titled[]): ChartBlock[] {
  const alike = new Map<string, Member[]>();
  results.forEach((result, run) => {
    for (const [key, plot] of plotsOf(result)) alike.set(key, [...(alike.get(key) ?? []), { plot, run }]);
  });
  return [...alike.values()]
    .filter(({ length }) => length > 1)
    .map((members) => overlay(members, results))
    .filter(({ marks }) => marks.length > 0)
    .slice(0, MOST_CHARTS);
}
