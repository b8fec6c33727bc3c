// A dataset's files under names that hold on any machine, and its description as the fields of a job.
import { parse } from "node:path";
import type { JsonObject } from "../../engine/output/json.ts";
import { freeName } from "../../engine/words.ts";
import type { DataRequest } from "../import/load.ts";
import type { Provenance } from "./datasets.ts";

/** A free name where capitals make no difference, as on many file systems. */
export function unusedName(name: string, taken: Iterable<string>, extension: string = ""): string {
  const names = new Set(Array.from(taken, (other) => other.toLowerCase()));
  return freeName(name, (candidate) => names.has(candidate.toLowerCase()), extension);
}

/** The same request with plain, distinct file names in place of paths. */
export function withPlainNames({ sources, series, files }: DataRequest): DataRequest {
  const renamed = new Map<string, string>();
  for (const path of files.keys()) {
    const { name, ext } = parse(path.replace(/^.*[/\\]/s, "").replace(/[<>:"|?*\p{Cc}]|^\.+/gu, "_") || "data");
    renamed.set(path, unusedName(name, renamed.values(), ext));
  }
  return {
    sources: sources.map((source) => ({ ...source, file: renamed.get(source.file) ?? source.file })),
    series,
    files: new Map([...files].map(([path, bytes]) => [renamed.get(path)!, bytes])),
  };
}

/** `data` and `series` in their shortest form. */
export function dataFields({ sources, series }: Pick<Provenance, "sources" | "series">): JsonObject {
  const short = sources.map((source) => (Object.keys(source).length === 1 ? source.file : source));
  return {
    data: short.length === 1 ? short[0] : short,
    ...(Object.keys(series).length > 0 && { series }),
  } as JsonObject;
}
