// Two sets of changes to one description, made into one.
import type { Source } from "../../../main/import/sources.ts";
import type { Draft } from "./draft.ts";

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function isRecord(value: unknown): value is Record<string, unknown> | undefined {
  return value === undefined || (typeof value === "object" && value !== null && !Array.isArray(value));
}

/** A three-way merge. Objects merge by key and lists as sets. Where both change one value, `ours` wins. */
function merged<T>(base: T, ours: T, theirs: T): T {
  if (isSame(base, ours)) return theirs;
  if (isSame(base, theirs) || ours === undefined) return ours;
  if (isRecord(base) && isRecord(ours) && isRecord(theirs)) {
    const keys = Object.keys({ ...theirs, ...ours });
    const entries = keys.map((key) => [key, merged(base?.[key], ours[key], theirs?.[key])]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
  }
  if (!Array.isArray(ours) || !Array.isArray(theirs)) return ours;
  const has = (list: unknown, item: unknown): boolean => Array.isArray(list) && list.some((one) => isSame(one, item));
  const stays = theirs.filter((item) => has(ours, item) || !has(base, item));
  return [...stays, ...ours.filter((item) => !has(base, item) && !has(theirs, item))] as T;
}

/** Sources are matched by their place, unless one has been removed. */
export function mergedSources(base: Source[], ours: Source[], theirs: Source[]): Source[] {
  if (Math.min(ours.length, theirs.length) < base.length) return merged(base, ours, theirs);
  const shared = base.map((source, i) => merged(source, ours[i], theirs[i]));
  return [...shared, ...theirs.slice(base.length), ...ours.slice(base.length)];
}

/** The changes from `base` to `ours`, made to the dataset as it is now. */
export function rebased(base: Draft, ours: Draft, present: Draft): Draft {
  return {
    ...ours,
    versionId: present.versionId,
    data: mergedSources(base.data, ours.data, present.data),
    series: merged(base.series, ours.series, present.series),
    copies: merged(base.copies, ours.copies, present.copies),
  };
}
