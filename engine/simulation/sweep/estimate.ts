import type { SeriesSet } from "../../data/sample.ts";
import { describeMethod } from "../../job/describe.ts";
import { prepare } from "../../job/execute.ts";
import type { Headline, JobRun, Method } from "../../job/method.ts";
import { numberAt, valueAt } from "../../job/paths.ts";
import { toJson, type Json, type JsonObject } from "../../output/json.ts";
import { attempt, Refusal } from "../../refusal.ts";
import { holmAdjusted, yekutieliAdjusted } from "../../stats/multiple-testing.ts";
import { counted, quoted } from "../../words.ts";
import { expandGrid, settingsText, type Grid } from "../grid.ts";
import { variedLabel } from "./labels.ts";
import type { SweepOptions } from "./options.ts";
import { resolveGrid, variedJob } from "./variations.ts";

export interface SweepCell {
  settings: JsonObject;
  value: Json;
  pValue: number;
  holm: number;
  fdr: number;
  refusal: string | null;
}

export interface SweepValues {
  nCells: number;
  nSignificant: number;
  nSignificantHolm: number;
  cells: SweepCell[];
  details: Headline & { base: JsonObject; grid: Grid; labels: Record<string, string>; nDone: number };
}

/** All that is kept of a cell's run. */
interface Outcome extends Pick<SweepCell, "value" | "pValue" | "refusal"> {
  /** The first of its warnings. */
  warning?: string;
  /** The paths that its values lack, with the keys that they have. */
  lacks?: { paths: string[]; keys: string[] };
}

export const SIGNIFICANT = 0.05;
const MOST_CELLS = 100_000;
const MOST_CHUNKS = 1024;
const PENDING: Outcome = { value: null, pValue: NaN, refusal: null };

function resolveHeadline({ headline }: Method, { show, test }: SweepOptions): Headline {
  return { ...headline, show: show ?? headline?.show ?? "statistic", test: test ?? headline?.test ?? "pValue" };
}

function runCell(job: JsonObject, { show, test }: Headline, run: JobRun): Outcome {
  const { dataset, methods } = run.context;
  const outcome = attempt((): Outcome => {
    const prepared = prepare(job, dataset.series.length > 0 ? dataset : null, methods);
    const own = run.child(prepared.job.seed);
    const values = { ...prepared.method.estimate(prepared.sample, prepared.options, own), details: undefined };
    const paths = [show, test].filter((path) => valueAt(values, path) === undefined);
    const lacks = paths.length > 0 ? { paths, keys: Object.keys(toJson(values) as JsonObject) } : undefined;
    return {
      value: toJson(valueAt(values, show)),
      pValue: numberAt(values, test),
      refusal: null,
      warning: own.warnings[0],
      lacks,
    };
  });
  return outcome instanceof Refusal ? { ...PENDING, refusal: outcome.message } : outcome;
}

function addWarnings(
  outcomes: readonly Outcome[],
  settings: readonly JsonObject[],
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
  for (const [key, fate] of [
    ["refusal", "refused"],
    ["warning", "run with a warning"],
  ] as const) {
    const first = outcomes.findIndex((outcome) => outcome[key]);
    const count = outcomes.filter((outcome) => outcome[key]).length;
    if (count > 0)
      run.warn(
        `${counted(count, "specification was", "specifications were")} ${fate}. At ${settingsText(settings[first])}: ${outcomes[first][key]}`,
      );
  }
}

export function estimateSweep(sample: SeriesSet, options: SweepOptions, run: JobRun): SweepValues {
  const method = run.method(options.analysis.method, "options.analysis.method");
  if (method.estimate === estimateSweep)
    throw new Refusal("A sweep cannot repeat a sweep. Vary more paths instead.", "options.analysis.method");
  const base = toJson({
    ...run.context.job,
    data: undefined,
    series: undefined,
    method: method.id,
    options: options.analysis.options ?? {},
  }) as JsonObject;
  const grid = resolveGrid(options, base, method, sample);
  const settings = expandGrid(grid, MOST_CELLS, "options.vary");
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
      nSignificant: pValues.filter((pValue) => pValue <= SIGNIFICANT).length,
      nSignificantHolm: holm.filter((pValue) => pValue <= SIGNIFICANT).length,
      cells: outcomes.map(({ value, pValue, refusal }, i) => ({
        settings: settings[i],
        value,
        pValue,
        holm: holm[i],
        fdr: fdr[i],
        refusal,
      })),
      details: { ...paths, base, grid, labels, nDone: known.size },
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
    settings,
    paths,
    options,
    run,
  );
  return valuesFrom(chunks);
}
