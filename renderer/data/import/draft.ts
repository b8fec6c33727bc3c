// A dataset's description while it is being changed in the dialog.
import { withNames } from "../../../engine/data/formula/parse.ts";
import { freeName, listed } from "../../../engine/words.ts";
import type { Source } from "../../../main/import/sources.ts";
import type { Replaced } from "../../../main/service/replacement.ts";
import type { JoinedCopy } from "../../../main/store/copies.ts";

export interface Draft {
  /** The dataset that is being revised, whose stored files need no upload, and the version that the draft began as. */
  datasetId?: number;
  versionId?: number;
  data: Source[];
  series: Record<string, string>;
  uploads: Record<string, string>;
  copies: JoinedCopy[];
  /** Files that have taken the place of others, with the series that those gave. */
  replaced: Replaced[];
  /** What was decided for the user on the way. */
  remarks: string[];
}

/** A file that the service holds under a key. */
export interface Upload {
  name: string;
  key: string;
}

/** Keys of a source to set, or with `undefined` to leave to Portent. */
export type Patch = Partial<Source>;

export const NO_DATA: Draft = { data: [], series: {}, uploads: {}, copies: [], replaced: [], remarks: [] };

/** What the service takes. */
export function requestOf({ remarks: _remarks, ...request }: Draft): Omit<Draft, "remarks"> {
  return request;
}

export function freeFileName(name: string, taken: readonly { file: string }[]): string {
  const stem = name.replace(/\.[^.]*$/, "");
  const isTaken = (candidate: string): boolean =>
    taken.some(({ file }) => file.toLowerCase() === candidate.toLowerCase());
  return freeName(stem, isTaken, name.slice(stem.length));
}

/** The name that a source's series has in the dataset. */
export function finalName({ rename = {}, prefix = "" }: Source, ownName: string): string {
  return Object.hasOwn(rename, ownName) ? rename[ownName] : prefix + ownName;
}

/**
 * Formulas follow a series that the patch renames. While two sources give the same name, a formula means the one that
 * it came with. `ownNames` lists each source's series.
 */
export function withPatch(draft: Draft, index: number, patch: Patch, ownNames: readonly string[][]): Draft {
  const data = draft.data.with(index, { ...draft.data[index], ...patch });
  const copyWithFormula = (name: string): unknown =>
    draft.copies.find((copy) => Object.values(copy.formulas).includes(name));
  const givers = draft.data.flatMap((source, at) => {
    const copy = draft.copies.find(({ sources }) => sources.some(({ file }) => file === source.file));
    return (source.keep ?? ownNames[at] ?? []).map((own) => ({ at, own, copy, name: finalName(source, own) }));
  });
  const followed = (used: string, copy: unknown): string => {
    const isFormula = Object.hasOwn(draft.series, used);
    if (isFormula && copyWithFormula(used) === copy) return used;
    const named = givers.filter(({ name }) => name === used);
    const giver = named.find((one) => one.copy === copy) ?? (isFormula ? undefined : named[0]);
    return giver ? finalName(data[giver.at], giver.own) : used;
  };
  const formulas = Object.entries(draft.series).map(([name, formula]) => [
    name,
    withNames(formula, (used) => followed(used, copyWithFormula(name))),
  ]);
  return { ...draft, data, series: Object.fromEntries(formulas) as Draft["series"] };
}

export function withFile(draft: Draft, { name, key }: Upload): Draft {
  const file = freeFileName(name, draft.data);
  return { ...draft, data: [...draft.data, { file }], uploads: { ...draft.uploads, [file]: key } };
}

/** Every choice carries over but the last row, which would cut off what is new. */
export function withNewerFile(draft: Draft, old: Replaced, { name, key }: Upload): Draft {
  const isOld = ({ file }: { file: string }): boolean => file === old.file;
  const file = freeFileName(
    name,
    draft.data.filter((source) => !isOld(source)),
  );
  const remarks = draft.data
    .filter(isOld)
    .flatMap(({ lastRow, skipRows = [] }) => [
      ...(lastRow ? [`“Last row” was ${lastRow}. It has been cleared, since ${file} may be longer.`] : []),
      ...(skipRows.length > 0
        ? [`“Rows to skip” is still ${listed(skipRows.map(String))}. Check that ${file} numbers its rows as before.`]
        : []),
    ]);
  // A file that is replaced twice is still held to the stored one's series.
  const series = draft.replaced.find(isOld)?.series ?? old.series;
  return {
    ...draft,
    data: draft.data.map((source) => (isOld(source) ? { ...source, file, lastRow: undefined } : source)),
    uploads: { ...draft.uploads, [file]: key },
    copies: draft.copies.filter(({ sources }) => !sources.some(isOld)),
    replaced: [...draft.replaced.filter((other) => !isOld(other)), { file, series }],
    remarks: [...draft.remarks, ...remarks],
  };
}

/** The series that a source's steps name, and that its file does not have. */
export function absentSeries(
  { keep = [], convert, fill, delays, rename }: Source,
  present: readonly string[],
): string[] {
  const named = new Set([...keep, ...Object.keys({ ...convert?.series, ...fill, ...delays, ...rename })]);
  return [...named].filter((name) => name !== "*" && !present.includes(name));
}

/** The patch that takes some series out of every step. */
export function withoutSeries({ keep, convert, fill, delays, rename }: Source, names: readonly string[]): Patch {
  const without = <T>(byName: Record<string, T> | undefined): Record<string, T> | undefined =>
    names.reduce((rest, name) => withEntry(rest, name, undefined), byName);
  const kept = keep?.filter((name) => !names.includes(name));
  return {
    keep: kept?.length ? kept : undefined,
    convert: convert && { ...convert, series: without(convert.series) },
    fill: without(fill),
    delays: without(delays),
    rename: without(rename),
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
