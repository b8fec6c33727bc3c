import * as z from "zod";
import type { SeriesSet } from "../../data/sample.ts";
import { argMax, argMin, minimum, range } from "../../linalg/vector.ts";
import type { Block } from "../../output/blocks.ts";
import { facts, offer, section, table, verdict } from "../../output/compose.ts";
import { percent, significant } from "../../output/format.ts";
import { counted, grouped } from "../../words.ts";
import { settingsText, settingText } from "../grid.ts";
import { curves, nullDistributionPanels, type Measure } from "./charts.ts";
import type { SimulateValues } from "./estimate.ts";
import type { SimulateOptions } from "./options.ts";
import { comparisonBlocks } from "./present-published.ts";
import { unlessEdited } from "./published.ts";
import { describeScore, estimateAt, SCORES } from "./scores.ts";

const MOST_OFFERED = 200_000;

/** The scores that some analysis has. Those of a paper's figures come first, and then those that were asked for. */
function availableMeasures({ details: { tallies, design } }: SimulateValues, options: SimulateOptions): Measure[] {
  const { analyses, published, level, benchmark = "the mean" } = options;
  const usual = Object.entries(SCORES).map(([name, { listFrom }]) =>
    listFrom ? `${name}.${Number(listFrom === "intercept")}` : name,
  );
  const asked = [
    ...(published?.figures ?? []).map(({ score }) => score),
    ...analyses.flatMap(({ track = [] }) => track),
  ];
  const marks: Record<string, Measure["mark"]> = {
    rejectionRate: [level, "Level"],
    relativeMsfe: [1, "Benchmark"],
    "coverage.0": [1 - level, "Nominal"],
  };
  const measures = [...new Set([...asked, ...usual])].map((path): Measure => {
    const { title, style } = describeScore(path, design);
    const estimates = tallies.map((cell) => cell.map((tally, i) => estimateAt(tally, analyses[i], path)));
    return { path, title: title.replace("the benchmark", benchmark), style, estimates, mark: marks[path] };
  });
  return measures.filter(({ estimates }) => estimates.flat().some(Boolean));
}

/** Cells down and analyses across, as papers lay them out. */
function measureTable({ cells, details }: SimulateValues, { title, style, estimates }: Measure): Block {
  const shown = range(0, cells[0].analyses.length).filter((i) => estimates.some((cell) => cell[i]));
  return table({
    title,
    columns: [
      ...Object.keys(details.settings[0]).map((label) => ({ label })),
      ...shown.map((i) => ({ label: cells[0].analyses[i].label, style, digits: style ? 1 : 3 })),
    ],
    rows: details.settings.map((setting, index) => [
      ...Object.values(setting).map(settingText),
      ...shown.map((i) => ({ value: estimates[index][i]?.value ?? NaN, standardError: estimates[index][i]?.se })),
    ]),
    note: "Monte Carlo standard errors are in brackets.",
  });
}

function headline({ cells, details }: SimulateValues, { level }: SimulateOptions, lead: Measure | undefined): string {
  if (!lead) return "No analysis has returned anything to score";
  const entries = lead.estimates.flatMap((cell, index) =>
    cell.flatMap((estimate, i) => (estimate ? [{ ...estimate, index, label: cells[index].analyses[i].label }] : [])),
  );
  type Entry = (typeof entries)[number];
  const extremes = (among: Entry[]): Entry[] =>
    [argMin, argMax].map((choose) => among[choose(among.map(({ value }) => value))]);
  const figure = ({ value }: Entry): string => (lead.style ? percent(value) : significant(value, 3));
  const place = ({ index }: Entry): string => (cells.length > 1 ? ` at ${settingsText(details.settings[index])}` : "");
  const whose = (entry: Entry): string => `${figure(entry)} for “${entry.label}”${place(entry)}`;

  const isTest = lead.path === "rejectionRate";
  const underNull = entries.filter(({ index }) => isTest && details.unpredictable[index]);
  const [low, high] = extremes(underNull.length > 0 ? underNull : entries);
  const test = `${percent(level, Number.isInteger(level * 100) ? 0 : 1)} test`;
  if (underNull.length > 0) {
    const [least] = extremes(underNull.filter(({ index }) => index === high.index));
    const best = least === high ? "" : `, against ${figure(least)} for “${least.label}”`;
    return `Where nothing predicts, a ${test} by “${high.label}” rejects ${figure(high)} of the time${place(high)}${best}`;
  }
  const title = isTest ? `Rejection rate of a ${test}` : lead.title;
  return `${title}: ${low === high ? whose(low) : `from ${whose(low)} to ${whose(high)}`}`;
}

function drawOffer({ details: { firstDraw } }: SimulateValues): Block[] {
  const { rows, series } = firstDraw;
  if (rows * series.length > MOST_OFFERED) return [];
  return [
    offer({
      label: "Add the first draw to the project",
      kind: "draw",
      dates: range(1, rows + 1).map(String),
      series: series.map(({ name, values }) => ({ name, values: values.subarray(0, rows) })),
    }),
  ];
}

function designTable({ cells, details: { design } }: SimulateValues): Block {
  const rows = Object.entries(design.parameters.shape).flatMap(([name, schema]): [string, string][] => {
    const given = cells.map(({ parameters }) => parameters[name]).filter((value) => value !== undefined);
    const texts = [...new Set(given.map(settingText))];
    const { title = name } = z.globalRegistry.get(schema as z.ZodType) ?? {};
    return texts.length > 0 ? [[title === name ? name : `${title} (${name})`, texts.join("; ")]] : [];
  });
  return facts(design.title, rows, design.summary);
}

export function presentSimulation(values: SimulateValues, _data: SeriesSet, given: SimulateOptions): Block[] {
  const options = unlessEdited(given);
  const [lead, ...others] = availableMeasures(values, options);
  const done = minimum(values.details.tallies.map(([{ runs }]) => runs));
  const effort =
    done < options.replications
      ? `${grouped(done)} of ${grouped(options.replications)} replications so far`
      : counted(done, "replication");
  return [
    ...(options.published
      ? comparisonBlocks(values, options.published, effort)
      : [verdict(`${headline(values, options, lead)} (${effort}).`)]),
    ...(lead ? [measureTable(values, lead), ...curves(values, options, lead)] : []),
    ...nullDistributionPanels(values),
    ...drawOffer(values),
    ...section(
      "More scores",
      others.map((measure) => measureTable(values, measure)),
    ),
    ...section("Design", [designTable(values)]),
  ];
}
