// From files to the dataset that a job sees: read and prepare each, join them, fill and delay, then add the formulas.
import type { Dataset } from "../../engine/data/dataset.ts";
import { withFormulas } from "../../engine/data/formula/evaluate.ts";
import { joinOnDates } from "../../engine/data/join.ts";
import { Refusal } from "../../engine/refusal.ts";
import { shareDataset, type SharedDataset } from "../jobs/shared-dataset.ts";
import { readCleanCsv } from "./clean-csv.ts";
import { requireRoom } from "./limits.ts";
import { prepared } from "./prepare.ts";
import { newReading, type Reading } from "./reading.ts";
import { formulasOf, type Source } from "./sources.ts";
import { filledAndDelayed, fillsOrDelays, withFilledDates, withInheritedDelays, type Origins } from "./timing.ts";

/** All that a dataset is made from. A project stores exactly this, so any dataset can be made again. */
export interface DataRequest {
  sources: Source[];
  /** Formulas for new series, in order. */
  series?: Record<string, string>;
  /** The bytes of each source's `file`. */
  files: Map<string, Uint8Array>;
}

/** Where a series that is no formula comes from. */
export interface SeriesSource {
  name: string;
  /** Its source's place in the list, and its name there. */
  source: number;
  ownName: string;
}

export interface Loaded {
  dataset: SharedDataset;
  /** What was decided and what was left out, in words. */
  notes: string[];
  /** What a result computed from this data should repeat. */
  warnings: string[];
  readings: Reading[];
  seriesSources: SeriesSource[];
}

/** The keys that leave the reading of a clean file as it is. */
const AFTER_READING = ["file", "edits", "keep", "convert", "fill", "delays", "rename", "prefix", "fullSample"];

async function readSource(bytes: Uint8Array, source: Source, reading: Reading, explained: boolean): Promise<Dataset> {
  const plain = Object.entries(source).every(([key, value]) => value === undefined || AFTER_READING.includes(key));
  const clean = plain && !explained ? readCleanCsv(bytes) : null;
  return prepared(
    clean ?? (await (await import("./read-table.ts")).readTable(bytes, source, reading)),
    source,
    reading,
  );
}

/** Points a refusal at its source, and names the file where there are several. */
function located(error: unknown, sources: readonly Source[], index: number): unknown {
  if (!(error instanceof Refusal)) return error;
  const several = sources.length > 1;
  const field = ["data", ...(several ? [index] : []), ...(error.field ? [error.field] : [])].join(".");
  return new Refusal(several ? `${sources[index].file}: ${error.message}` : error.message, field);
}

function completed(joined: Dataset, origins: Origins, formulas: Record<string, string>, warnings: string[]): Dataset {
  const count = Object.keys(formulas).length;
  const withOwnFormulas = (dataset: Dataset, sink: string[]): Dataset => {
    if (count === 0) return dataset;
    requireRoom(dataset.calendar.periods.length, dataset.series.length + count);
    return withFormulas(dataset, formulas, (text) => sink.push(text));
  };
  const sources = origins.map(({ source }) => source);
  if (!fillsOrDelays(sources)) return withOwnFormulas(joined, warnings);
  const made = (fills: boolean, sink: string[]): Dataset =>
    withOwnFormulas(filledAndDelayed(joined, origins, { fills }), sink);
  const dataset = withInheritedDelays(made(true, warnings), formulas);
  return sources.some(({ fill }) => fill) ? withFilledDates(dataset, made(false, [])) : dataset;
}

async function combine(
  { sources, series, files }: DataRequest,
  readings: Reading[],
  explained: boolean,
): Promise<Loaded> {
  const formulas = formulasOf(series);
  const parts: (Dataset & { file: string })[] = [];
  const seriesSources: SeriesSource[] = [];
  for (const [index, source] of sources.entries()) {
    const { file, rename = {}, prefix = "", fullSample } = source;
    const bytes = files.get(file)!;
    const reading = newReading(file);
    readings.push(reading);
    const own = await readSource(bytes, source, reading, explained && bytes.length < 2 ** 24).catch(
      (error: unknown) => {
        throw located(error, sources, index);
      },
    );
    const named = own.series.map((one) => {
      const name = Object.hasOwn(rename, one.name) ? rename[one.name] : prefix + one.name;
      seriesSources.push({ name, source: index, ownName: one.name });
      return { ...one, name, ...(fullSample ? { fullSample } : {}) };
    });
    parts.push({ file, calendar: own.calendar, series: named });
  }
  const said = (lines: (reading: Reading) => string[]): string[] =>
    readings.flatMap((reading) =>
      lines(reading).map((line) => (sources.length > 1 ? `${reading.file}: ${line}` : line)),
    );
  const notes = said(({ decisions, remarks }) => [
    ...decisions.flatMap((one) => (one.routine ? [] : one.text)),
    ...remarks,
  ]);
  const warnings = said((reading) => reading.warnings);

  const origins = seriesSources.map(({ source, ownName }) => ({ source: sources[source], ownName }));
  const dataset = completed(joinOnDates(parts, requireRoom), origins, formulas, warnings);
  return { dataset: shareDataset(dataset), notes, warnings, readings, seriesSources };
}

export function loadData(request: DataRequest): Promise<Loaded> {
  return combine(request, [], false);
}

export interface Trial {
  /** As far as each file was read, with even the routine decisions. */
  readings: Reading[];
  loaded: Loaded | null;
  refusal: { message: string; field?: string } | null;
}

/** For the import dialog, which must offer the choices that would settle a refusal. */
export async function tryLoading(request: DataRequest): Promise<Trial> {
  const readings: Reading[] = [];
  try {
    return { readings, loaded: await combine(request, readings, true), refusal: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { readings, loaded: null, refusal: { message: error.message, field: error.field } };
  }
}
