import * as z from "zod";
import { FREQUENCIES, spanOf, type Frequency } from "../../engine/data/calendar.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { DataRequest, Loaded } from "../import/load.ts";
import { sourcesOf, type Source } from "../import/sources.ts";
import { shareDataset, type SharedDataset } from "../jobs/shared-dataset.ts";
import type { Connection } from "./connection.ts";
import { copiesIn, keepCopies, type JoinedCopy } from "./copies.ts";
import type { Documents } from "./documents.ts";
import { parseStored } from "./faults.ts";
import { markOutOfDate } from "./out-of-date.ts";

/** A dataset, as of one of its versions. */
export interface DatasetSummary {
  id: number;
  versionId: number;
  name: string;
  hash: string;
  frequency: Frequency;
  rows: number;
  nSeries: number;
  span: string;
}

/** How a version was made, as a job's `data` and `series`, and what the reader said of it. */
export interface Provenance {
  sources: Source[];
  series: Record<string, string>;
  notes: string[];
  warnings: string[];
}

/** What a new version is made from. */
export interface Revision extends DataRequest {
  copies?: JoinedCopy[];
}

const SUMMARY = `SELECT d.id, v.id AS versionId, d.name, v.data_hash AS hash, v.frequency, v.row_count AS rows, v.span,
  (SELECT count(*) FROM version_columns WHERE version_id = v.id) AS nSeries
  FROM datasets d JOIN versions v ON v.dataset_id = d.id`;
const IS_CURRENT = "NOT d.deleted AND v.id = (SELECT max(id) FROM versions WHERE dataset_id = d.id)";
const MOST_HELD = 3;

function found<T>(row: T | undefined): T {
  if (row === undefined) throw new Refusal("That dataset is no longer in the project.");
  return row;
}

export class Datasets {
  private readonly file: Connection;
  private readonly documents: Documents;
  /** The versions used last, ready for the workers. */
  private readonly held = new Map<number, SharedDataset>();

  constructor(file: Connection, documents: Documents) {
    this.file = file;
    this.documents = documents;
  }

  list(): DatasetSummary[] {
    return this.file.all(`${SUMMARY} WHERE ${IS_CURRENT} ORDER BY d.id`);
  }

  current(id: number): DatasetSummary {
    return found(this.file.first(`${SUMMARY} WHERE d.id = ? AND ${IS_CURRENT}`, id));
  }

  version(versionId: number): DatasetSummary {
    return found(this.file.first(`${SUMMARY} WHERE v.id = ?`, versionId));
  }

  add(name: string, request: Revision, loaded: Loaded): DatasetSummary {
    return this.file.atomically(() =>
      this.revise(this.file.change("INSERT INTO datasets (name) VALUES (?)", name), request, loaded),
    );
  }

  /** Adds a version, and marks the runs whose data it changes. */
  revise(
    id: number,
    { sources, series = {}, files, copies = [] }: Revision,
    { dataset, notes, warnings }: Loaded,
  ): DatasetSummary {
    const { file } = this;
    const { calendar } = dataset;
    return file.atomically(() => {
      const shape = [
        dataset.hash,
        calendar.frequency,
        calendar.periods.length,
        spanOf(calendar),
        file.putBlob(calendar.periods),
      ];
      const provenance = [sources, series, notes, warnings].map((part) => JSON.stringify(part));
      const versionId = file.change(
        "INSERT INTO versions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        id,
        ...shape,
        ...provenance,
      );
      for (const [name, bytes] of files)
        file.change("INSERT INTO version_files VALUES (?, ?, ?)", versionId, name, file.putBlob(bytes));
      dataset.series.forEach(({ name, values, fullSample = false }, position) => {
        const column = [position, name, Number(fullSample), file.putBlob(values)];
        file.change("INSERT INTO version_columns VALUES (?, ?, ?, ?, ?)", versionId, ...column);
      });
      const isWhole = (copy: JoinedCopy): boolean => copy.sources.every((source) => files.has(source.file));
      keepCopies(this.documents, versionId, copies.filter(isWhole));
      markOutOfDate(file, id, versionId);
      return this.version(versionId);
    });
  }

  /** Refuses a change that was made for another version than the present one, or than one made in the same way. */
  requireVersion(id: number, versionId: number): void {
    const { name, versionId: present } = this.current(id);
    const making = (version: number): string =>
      JSON.stringify([
        this.file.first("SELECT dataset_id, sources, formulas FROM versions WHERE id = ?", version),
        this.file.all("SELECT name, blob FROM version_files WHERE version_id = ? ORDER BY name", version),
      ]);
    if (versionId !== present && making(versionId) !== making(present))
      throw new Refusal(`“${name}” has been changed in the meantime, so this was not done.`, "versionId");
  }

  /** Makes an earlier version the present one, as a copy: a dataset's latest version is always its current one. */
  restore(id: number, earlierId: number): DatasetSummary {
    const { file } = this;
    if (this.version(earlierId).id !== id) throw new Refusal("That is a version of another dataset.");
    return file.atomically(() => {
      const copy = (table: string, columns: string, key: string, first: number | null): number =>
        file.change(`INSERT INTO ${table} SELECT ?, ${columns} FROM ${table} WHERE ${key} = ?`, first, earlierId);
      const described =
        "dataset_id, data_hash, frequency, row_count, span, periods, sources, formulas, notes, warnings";
      const versionId = copy("versions", described, "id", null);
      copy("version_files", "name, blob", "version_id", versionId);
      copy("version_columns", "position, name, full_sample, blob", "version_id", versionId);
      keepCopies(this.documents, versionId, this.copies(earlierId));
      markOutOfDate(file, id, versionId);
      return this.version(versionId);
    });
  }

  rename(id: number, name: string): void {
    this.file.change("UPDATE datasets SET name = ? WHERE id = ?", name, id);
  }

  /** Its runs go, and come back, with it. */
  setDeleted(id: number, deleted: boolean): void {
    this.file.change("UPDATE datasets SET deleted = ? WHERE id = ?", Number(deleted), id);
  }

  provenance(versionId: number): Provenance {
    type Row = Record<"sources" | "formulas" | "notes" | "warnings", string>;
    const row = found(
      this.file.first<Row>("SELECT sources, formulas, notes, warnings FROM versions WHERE id = ?", versionId),
    );
    const what = "A dataset's description";
    return {
      sources: sourcesOf(parseStored(z.unknown(), row.sources, what)),
      series: parseStored(z.record(z.string(), z.string()), row.formulas, what),
      notes: parseStored(z.array(z.string()), row.notes, what),
      warnings: parseStored(z.array(z.string()), row.warnings, what),
    };
  }

  seriesNames(versionId: number): string[] {
    const query = "SELECT name FROM version_columns WHERE version_id = ?";
    return this.file.all<{ name: string }>(query, versionId).map(({ name }) => name);
  }

  copies(versionId: number): JoinedCopy[] {
    return copiesIn(this.documents, versionId);
  }

  /** The original files, by the names that the version's sources give them. */
  files(versionId: number): Map<string, Uint8Array> {
    const rows = this.file.all<{ name: string; blob: string }>(
      "SELECT name, blob FROM version_files WHERE version_id = ?",
      versionId,
    );
    return new Map(rows.map(({ name, blob }) => [name, this.file.blob(blob)]));
  }

  columns(versionId: number): SharedDataset {
    const dataset = this.held.get(versionId) ?? this.read(versionId);
    this.held.delete(versionId);
    this.held.set(versionId, dataset);
    if (this.held.size > MOST_HELD) this.held.delete(this.held.keys().next().value!);
    return dataset;
  }

  private read(versionId: number): SharedDataset {
    const { file } = this;
    const { frequency, periods } = found(
      file.first<{ frequency: Frequency; periods: string }>(
        "SELECT frequency, periods FROM versions WHERE id = ?",
        versionId,
      ),
    );
    const columns = file
      .all<{ name: string; fullSample: number; blob: string }>(
        "SELECT name, full_sample AS fullSample, blob FROM version_columns WHERE version_id = ? ORDER BY position",
        versionId,
      )
      .map((column) => ({ ...column, bytes: file.blob(column.blob) }));
    const dates = file.blob(periods);
    if (
      !FREQUENCIES.includes(frequency) ||
      dates.length % 4 ||
      columns.some(({ bytes }) => bytes.length !== 2 * dates.length)
    ) {
      throw new Refusal("This dataset is damaged in the project file. Import it again.");
    }
    return shareDataset({
      calendar: { frequency, periods: new Int32Array(dates.buffer) },
      series: columns.map(({ name, fullSample, bytes }) => ({
        name,
        values: new Float64Array(bytes.buffer),
        fullSample: fullSample === 1,
      })),
    });
  }
}
