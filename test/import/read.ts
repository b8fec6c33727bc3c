import { readFileSync } from "node:fs";
import { datesOf } from "../../engine/data/calendar.ts";
import { toJson } from "../../engine/output/json.ts";
import { loadData, tryLoading } from "../../main/import/load.ts";
import { sourcesOf } from "../../main/import/sources.ts";

/** Each source is its keys with the file's `content`, as text or bytes. */
export function requestOf(given, series?) {
  const named = given.map((source, i) => ({ ...source, file: `file${i + 1}` }));
  const files = new Map(named.map(({ file, content }) => [file, Buffer.from(content)]));
  return { sources: sourcesOf(named.map(({ content, ...keys }) => keys)), series, files };
}

export function plain({ calendar, series }) {
  const columns = Object.fromEntries(series.map(({ name, values }) => [name, toJson(values)]));
  return { frequency: calendar.frequency, dates: datesOf(calendar), columns };
}

export function load(content, keys = {}, series?) {
  return loadData(requestOf([{ content, ...keys }], series));
}

export async function read(content, keys = {}, series?) {
  return plain((await load(content, keys, series)).dataset);
}

export async function refusal(content, keys = {}, series?) {
  return (await tryLoading(requestOf([{ content, ...keys }], series))).refusal;
}

export const lines = (...rows) => `${rows.join("\n")}\n`;

/** A file of one series that counts the rows under the given dates. */
export const dated = (dates, heading = "date") => lines(`${heading};x`, ...dates.map((date, i) => `${date};${i}`));

/** A file of `files/`. All of them hold made-up numbers. */
export const fixture = (name) => readFileSync(new URL(`files/${name}`, import.meta.url));

/** All that the reader says of a file. */
export async function said(content, keys = {}) {
  const { notes, warnings } = await load(content, keys);
  return [...notes, ...warnings].join("\n");
}
