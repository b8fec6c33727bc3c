import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Result } from "../../engine/job/execute.ts";
import { attempt } from "../../engine/refusal.ts";
import { Connection } from "./connection.ts";
import { Datasets, type DatasetSummary, type Provenance } from "./datasets.ts";
import { Documents } from "./documents.ts";
import { copyDatabase, ensureDatabase, memoryDatabase, openDatabase } from "./open.ts";
import { Runs, type RunSummary } from "./runs.ts";

/** All that is known of a finished run: what a report is made from. */
export interface RunRecord extends RunSummary {
  result: Result;
  data: (DatasetSummary & Provenance) | null;
  seriesNames: string[];
}

/** One `.portent` file. Every change is committed as it is made. */
export class Project {
  readonly datasets: Datasets;
  readonly runs: Runs;
  readonly documents: Documents;
  private readonly file: Connection;

  private constructor(file: Connection) {
    this.file = file;
    this.documents = new Documents(file);
    this.datasets = new Datasets(file, this.documents);
    this.runs = new Runs(file);
  }

  static open(path: string): Project {
    return new Project(new Connection(openDatabase(resolve(path)), resolve(path)));
  }

  static openOrCreate(path: string): Project {
    ensureDatabase(resolve(path));
    return Project.open(path);
  }

  static inMemory(): Project {
    return new Project(new Connection(memoryDatabase(), "The project"));
  }

  get path(): string {
    return this.file.path;
  }

  record(runId: number): RunRecord {
    const summary = this.runs.summary(runId);
    const { versionId } = summary;
    const data =
      versionId === null ? null : { ...this.datasets.version(versionId), ...this.datasets.provenance(versionId) };
    const seriesNames = versionId === null ? [] : this.datasets.seriesNames(versionId);
    return { ...summary, result: this.runs.result(runId), data, seriesNames };
  }

  /** Copies the project, and goes on in the copy. */
  saveAs(path: string): void {
    const target = resolve(path);
    if (target === this.path && existsSync(target)) return;
    copyDatabase(this.file.database, target);
    this.file.moveTo(openDatabase(target), target);
  }

  /** Makes deletions final, and drops what nothing refers to any longer. A file that cannot be written is left alone. */
  purge(): void {
    const { file } = this;
    const unusedVersions = `FROM versions WHERE id NOT IN (SELECT max(id) FROM versions GROUP BY dataset_id)
      AND id NOT IN (SELECT version_id FROM runs WHERE version_id IS NOT NULL)`;
    const orphanedDrafts = `FROM documents WHERE kind = 'draft'
      AND iif(json_valid(body), body ->> 'datasetId', NULL) IN (SELECT id FROM datasets WHERE deleted)`;
    const waste = [orphanedDrafts, "FROM runs WHERE deleted", "FROM datasets WHERE deleted", unusedVersions];
    attempt(() => {
      if (!waste.some((rows) => file.first(`SELECT 1 ${rows}`))) return;
      file.atomically(() => {
        for (const rows of waste) file.change(`DELETE ${rows}`);
        file.change(
          "DELETE FROM documents WHERE kind = 'copies' AND name NOT IN (SELECT format('%d', id) FROM versions)",
        );
        file.change(`DELETE FROM blobs WHERE hash NOT IN
          (SELECT blob FROM version_columns UNION SELECT blob FROM version_files UNION SELECT periods FROM versions)`);
      });
      // A project is mailed to others, so deleted data must not linger in it.
      file.change("VACUUM");
    });
  }

  close(): void {
    this.file.database.close();
  }
}
