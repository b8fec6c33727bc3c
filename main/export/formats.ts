// What a report can be made into.
import type { Project } from "../store/project.ts";
import { bibtex } from "./citations.ts";
import type { Files } from "./files.ts";
import { recordsOf, type ReportSource } from "./gather.ts";
import { typeset } from "./typesetter.ts";

export const REPORT_FORMATS = ["pdf", "tex", "xlsx", "bib"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function citationsOf(source: ReportSource): string {
  return bibtex(recordsOf(source).flatMap(({ result }) => result.references));
}

/** The file of the given name comes last, after any that it refers to. */
export async function reportFiles(source: ReportSource, format: ReportFormat, name: string): Promise<Files> {
  if (format === "tex") return typeset("tex", { source, name });
  return new Map([[name, format === "bib" ? Buffer.from(citationsOf(source)) : await typeset(format, source)]]);
}

export function replicationOf({ datasets }: Project, source: ReportSource): Promise<Files> {
  const provenances = new Map(recordsOf(source).flatMap(({ data }) => (data ? [[data.versionId, data] as const] : [])));
  const data = new Map(
    [...provenances].map(([id, { sources, series }]) => [id, { sources, series, files: datasets.files(id) }]),
  );
  return typeset("replication", { source, data });
}
