// A newer download in the place of one of a dataset's files.
import * as z from "zod";
import { Refusal } from "../../engine/refusal.ts";
import { quoted } from "../../engine/words.ts";
import type { DataRequest, Loaded } from "../import/load.ts";
import type { Source } from "../import/sources.ts";
import type { Pool } from "../jobs/pool.ts";
import { compareSeries } from "./differences.ts";
import type { NamedBytes } from "./transfers.ts";

/** A file, with the series that the dataset has had from it or from the file that it replaces. */
export const replacedSchema = z.strictObject({ file: z.string(), series: z.array(z.string()) });
export type Replaced = z.output<typeof replacedSchema>;

interface Agreement extends Replaced {
  nSeries: number;
  nValues: number;
}

/** A newer download that has none of the old series is most likely the wrong file. */
export function requireOldSeries(sources: readonly Source[], replaced: readonly Replaced[], loaded: Loaded): void {
  for (const { file, series } of replaced) {
    const given = loaded.seriesSources.filter(({ source }) => sources[source].file === file);
    if (given.length === 0 || series.length === 0 || given.some(({ name }) => series.includes(name))) continue;
    throw new Refusal(
      `${file} has none of the series that it would replace: ${quoted(series)}. Choose another file, or give its series their old names under “Preparing”.`,
    );
  }
}

/** The series that a file gives, and how many of them and of their values a newer one has too. */
async function agreement(
  pool: Pool,
  { sources, files }: DataRequest,
  file: string,
  newer?: Uint8Array,
): Promise<Agreement> {
  const load = async (source: Source, bytes: Uint8Array): Promise<Loaded | null> =>
    (await pool.call("tryLoading", { sources: [source], files: new Map([[file, bytes]]) })).loaded;
  const found: Agreement = { file, series: [], nSeries: 0, nValues: 0 };
  for (const source of sources.filter((one) => one.file === file)) {
    const { keep, rename, prefix, convert: _convert, fill: _fill, delays: _delays, edits: _edits, ...reading } = source;
    const old = await load({ ...reading, keep, rename, prefix }, files.get(file)!);
    found.series.push(...(old?.seriesSources ?? []).map(({ name }) => name));
    const now = old && newer && (await load({ ...reading, lastRow: undefined }, newer));
    if (!now) continue;
    const series = old.dataset.series.map((one, j) => ({ ...one, name: old.seriesSources[j].ownName }));
    const shared = compareSeries({ ...old.dataset, series }, now.dataset);
    found.nSeries += shared.length;
    found.nValues += shared.reduce((sum, { nEqual }) => sum + nEqual, 0);
  }
  return found;
}

/** Of `candidates`, the file with most values in common with the newer one, or most series, or the closest name. */
export async function likeliestFile(
  pool: Pool,
  request: DataRequest,
  candidates: readonly string[],
  { name, bytes }: NamedBytes,
): Promise<Replaced> {
  const newer = candidates.length > 1 ? bytes : undefined;
  const found = await Promise.all(candidates.map((file) => agreement(pool, request, file, newer)));
  const nLetters = ({ file }: Agreement): number => [...file, ""].findIndex((letter, i) => letter !== name[i]);
  const [{ file, series }] = found.sort(
    (a, b) => b.nValues - a.nValues || b.nSeries - a.nSeries || nLetters(b) - nLetters(a),
  );
  return { file, series };
}
