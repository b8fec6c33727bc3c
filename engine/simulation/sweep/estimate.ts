import type { SeriesSet } from "../../data/sample.ts";
import { describeMethod } from "../../job/describe.ts";
import { estimate, prepare } from "../../job/execute.ts";
import type { Headline, JobRun, Method } from "../../job/method.ts";
import { numberAt, valueAt } from "../../job/paths.ts";
import { toJson, type Json, type JsonObject } from "../../output/json.ts";
import { attempt, Refusal, unlessRefused } from "../../refusal.ts";
import { variedLabel } from "../../settings/sweep-labels.ts";
import { holmAdjusted, yekutieliAdjusted } from "../../stats/multiple-testing.ts";
import { counted, listed, quoted } from "../../words.ts";
import { expandGrid, settingText, type Grid } from "../grid.ts";
import { describeSettings } from "./labels.ts";
import type { SweepOptions } from "./options.ts";
import { resolveGrid, variedJob } from "./variations.ts";

export interface SweepCell {
  settings: JsonObject;
  value: Json;
  pValue: number;
  holm: number;
  fdr: number;
  /** Whether the model had a lower loss than its benchmark. Null if the p-value compares no forecasts. */
  won: boolean | null;
  refusal: string | null;
}

export interface SweepValues {
  nCells: number;
  nSignificant: number;
  nSignificantHolm: number;
  cells: SweepCell[];
  details: Headline & { base: JsonObject; grid: Grid; labels: Record<string, string>; nDone: number; models: string[] };
}

/** All that is kept of a cell's run. */
interface Outcome extends Pick<SweepCell, "value" | "pValue" | "won" | "refusal"> {
  /** The label of the model that the p-value is for. */
  model?: string;
  /** The dates on which its forecasts were scored. */
  scored?: string | null;
  /** The first of its warnings. */
  warning?: string;
  /** The paths that its values lack, with the keys that they have. */
  lacks?: { paths: string[]; keys: string[] };
}

/** The start of a path into a list, such as `models.2.`. */
const ENTRY = /^(\w+)\.\d+\./;
const SIGNIFICANT = 0.05;
const MOST_CELLS = 100_000;
const MOST_CHUNKS = 1024;
const PENDING: Outcome = { value: null, pValue: NaN, won: null, refusal: null };

/** Where only one path is given, the other follows it to the same entry of a list, such as the same model. */
function resolveHeadline(
  { headline = { show: "statistic", test: "pValue" } }: Method,
  { show, test }: SweepOptions,
): Headline {
  const follow = (usual: string, given: string | undefined): string => {
    const [own, other] = [usual, given ?? usual].map((path) => ENTRY.exec(path));
    return own && other && own[1] === other[1] ? usual.replace(own[0], other[0]) : usual;
  };
  return { show: show ?? follow(headline.show, test), test: test ?? follow(headline.test, show) };
}

/** The value under a key, in the innermost object on the way to a path that has it. */
function nearest(values: object, path: string, key: string): unknown {
  const steps = path.split(".");
  const owners = steps.map((_, i) => valueAt(values, [...steps.slice(0, i), key].join(".")));
  return owners.findLast((value) => value !== undefined);
}

/** Whether a p-value counts as a finding. A model that lost to its benchmark has none, however small its p. */
export function isSignificant({ won }: Pick<SweepCell, "won">, pValue: number): boolean {
  return won !== false && pValue <= SIGNIFICANT;
}

/** The base job with the options that make its cells comparable, unless the sweep varies the rows themselves. */
function withCommonOptions(base: JsonObject, settings: readonly JsonObject[], method: Method, run: JobRun): JsonObject {
  if (!method.commonOptions || Object.keys(settings[0]).some((path) => path.startsWith("sample"))) return base;
  const { dataset, methods } = run.context;
  const cells = settings.flatMap((cell) => unlessRefused(() => prepare(variedJob(base, cell), dataset, methods)) ?? []);
  const common = method.commonOptions(cells);
  for (const [key, value] of Object.entries(common)) {
    run.warn(`So that they can be compared, all the specifications use ${settingText(value)} as \`${key}\`.`);
  }
  return { ...base, options: { ...(base.options as JsonObject), ...common } };
}

function runCell(job: JsonObject, { show, test }: Headline, run: JobRun): Outcome {
  const { dataset, methods } = run.context;
  const outcome = attempt((): Outcome => {
    const prepared = prepare(job, dataset.series.length > 0 ? dataset : null, methods);
    const own = run.child(prepared.job.seed);
    const full = estimate(prepared, own);
    const values = { ...full, details: undefined };
    const won = nearest(values, test, "won") as boolean | undefined;
    const paths = [show, test].filter((path) => valueAt(values, path) === undefined);
    const lacks = paths.length > 0 ? { paths, keys: Object.keys(toJson(values) as JsonObject) } : undefined;
    return {
      value: toJson(valueAt(values, show)),
      pValue: numberAt(values, test),
      won: won ?? null,
      model: won === undefined ? undefined : String(valueAt(values, `${ENTRY.exec(test)?.[0]}label`)),
      scored: prepared.method.coverage?.(full, prepared.sample, prepared.options).scored,
      refusal: null,
      warning: own.warnings[0] ?? prepared.warnings[0],
      lacks,
    };
  });
  return outcome instanceof Refusal ? { ...PENDING, refusal: outcome.message } : outcome;
}

function addWarnings(
  outcomes: readonly Outcome[],
  describe: (cell: number) => string,
  paths: Headline,
  options: SweepOptions,
  run: JobRun,
): void {
  const ran = outcomes.filter(({ refusal }) => refusal === null);
  for (const key of ["show", "test"] as const) {
    const path = paths[key];
    if (ran.length === 0 || !ran.every(({ lacks }) => lacks?.paths.includes(path))) continue;
    const text = `No result has a value at \`${path}\`. Set \`${key}\` to a path under ${quoted(ran[0].lacks!.keys, 12)}.`;
    if (options[key] !== undefined) throw new Refusal(text, `options.${key}`);
    if (key === "show") run.warn(text);
  }
  const [shown, tested] = [paths.show, paths.test].map((path) => ENTRY.exec(path));
  if (shown && tested && shown[1] === tested[1] && shown[0] !== tested[0]) {
    run.warn(
      `\`show\` and \`test\` point to different entries of \`${shown[1]}\`, so each p-value is not that of the value beside it.`,
    );
  }
  const spans = new Set(ran.flatMap(({ scored }) => scored ?? []));
  if (spans.size > 1 && !("horizon" in options.vary)) {
    run.warn(
      `The specifications are scored on different dates (${listed([...spans], 3)}), so their scores do not rank them.`,
    );
  }
  for (const [key, fate] of [
    ["refusal", "refused"],
    ["warning", "run with a warning"],
  ] as const) {
    const first = outcomes.findIndex((outcome) => outcome[key]);
    const count = outcomes.filter((outcome) => outcome[key]).length;
    if (count > 0)
      run.warn(
        `${counted(count, "specification was", "specifications were")} ${fate}. At ${describe(first)}: ${outcomes[first][key]}`,
      );
  }
}

export function estimateSweep(sample: SeriesSet, options: SweepOptions, run: JobRun): SweepValues {
  const method = run.method(options.analysis.method, "options.analysis.method");
  if (method.estimate === estimateSweep)
    throw new Refusal("A sweep cannot repeat a sweep. Vary more paths instead.", "options.analysis.method");
  const given = toJson({
    ...run.context.job,
    data: undefined,
    series: undefined,
    method: method.id,
    options: options.analysis.options ?? {},
  }) as JsonObject;
  const grid = resolveGrid(options, given, method, sample);
  const settings = expandGrid(grid, MOST_CELLS, "options.vary");
  const base = withCommonOptions(given, settings, method, run);
  const paths = resolveHeadline(method, options);
  const schema = describeMethod(method).options;
  const labels = Object.fromEntries(Object.keys(grid).map((path) => [path, variedLabel(path, schema)]));
  const perChunk = Math.ceil(settings.length / MOST_CHUNKS);

  const valuesFrom = (chunks: readonly { from: number; outcomes: Outcome[] }[]): SweepValues => {
    const known = new Map(chunks.flatMap(({ from, outcomes }) => outcomes.map((outcome, i) => [from + i, outcome])));
    const outcomes = settings.map((_, i) => known.get(i) ?? PENDING);
    const pValues = outcomes.map(({ pValue }) => pValue);
    const [holm, fdr] = [holmAdjusted(pValues), yekutieliAdjusted(pValues)];
    return {
      nCells: settings.length,
      nSignificant: outcomes.filter((cell) => isSignificant(cell, cell.pValue)).length,
      nSignificantHolm: outcomes.filter((cell, i) => isSignificant(cell, holm[i])).length,
      cells: outcomes.map(({ value, pValue, won, refusal }, i) => ({
        settings: settings[i],
        value,
        pValue,
        holm: holm[i],
        fdr: fdr[i],
        won,
        refusal,
      })),
      details: {
        ...paths,
        base,
        grid,
        labels,
        nDone: known.size,
        models: [...new Set(outcomes.flatMap(({ model }) => model ?? []))],
      },
    };
  };

  const chunks = run.map({
    label: "Specifications",
    count: Math.ceil(settings.length / perChunk),
    shardable: true,
    compute: (chunk) => {
      const from = chunk * perChunk;
      return {
        from,
        outcomes: settings.slice(from, from + perChunk).map((cell) => runCell(variedJob(base, cell), paths, run)),
      };
    },
    preview: valuesFrom,
  });
  addWarnings(
    chunks.flatMap(({ outcomes }) => outcomes),
    (cell) => describeSettings(settings[cell], labels),
    paths,
    options,
    run,
  );
  return valuesFrom(chunks);
}
