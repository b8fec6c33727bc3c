// A dataset's description while it is being changed in the dialog.
import { freeName } from "../../../engine/words.ts";
import type { Source } from "../../../main/import/sources.ts";
import { call, upload } from "../../shell/service.ts";

export interface Draft {
  /** The dataset that is being revised, whose stored files need no upload. */
  datasetId?: number;
  data: Source[];
  series: Record<string, string>;
  uploads: Record<string, string>;
}

/** Keys of a source to set, or with `undefined` to leave to Portent. */
export type Patch = Partial<Source>;

export const NO_DATA: Draft = { data: [], series: {}, uploads: {} };

function freeFileName(name: string, { data }: Draft): string {
  const stem = name.replace(/\.[^.]*$/, "");
  return freeName(stem, (candidate) => data.some(({ file }) => file === candidate), name.slice(stem.length));
}

export function withPatch(draft: Draft, index: number, patch: Patch): Draft {
  return { ...draft, data: draft.data.with(index, { ...draft.data[index], ...patch }) };
}

export async function withFile(draft: Draft, file: File): Promise<Draft> {
  const name = freeFileName(file.name, draft);
  return { ...draft, data: [...draft.data, { file: name }], uploads: { ...draft.uploads, [name]: await upload(file) } };
}

/** Every choice carries over but those that count rows from the top, which a longer file would make wrong. */
export async function withNewerFile(draft: Draft, index: number, file: File): Promise<Draft> {
  const old = draft.data[index].file;
  const name = file.name === old ? old : freeFileName(file.name, draft);
  const data = draft.data.map((source) =>
    source.file === old ? { ...source, file: name, lastRow: undefined, skipRows: undefined } : source,
  );
  return { ...draft, data, uploads: { ...draft.uploads, [name]: await upload(file) } };
}

/** Takes in the sources and formulas of another of the project's datasets. */
export async function withDataset(draft: Draft, id: number): Promise<Draft> {
  const lent = await call("lendDataset", { id });
  const names = new Map(lent.sources.map(({ file }) => [file, freeFileName(file, draft)]));
  const formulas = Object.entries(lent.series).filter(([name]) => !Object.hasOwn(draft.series, name));
  return {
    ...draft,
    data: [...draft.data, ...lent.sources.map((source) => ({ ...source, file: names.get(source.file)! }))],
    series: { ...draft.series, ...Object.fromEntries(formulas) },
    uploads: { ...draft.uploads, ...Object.fromEntries([...names].map(([old, name]) => [name, lent.uploads[old]])) },
  };
}

/** A record with one entry set or removed; undefined once it is empty. */
export function withEntry<T>(
  record: Record<string, T> | undefined,
  key: string,
  value: T | undefined,
): Record<string, T> | undefined {
  const entries = Object.entries({ ...record, [key]: value }).filter(([, entry]) => entry !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, T>) : undefined;
}
