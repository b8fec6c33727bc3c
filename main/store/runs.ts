import * as z from "zod";
import { coverageSchema } from "../../engine/job/coverage.ts";
import type { Result } from "../../engine/job/execute.ts";
import { requireJobShape } from "../../engine/job/parse.ts";
import { referenceSchema } from "../../engine/job/reference.ts";
import { blockSchema } from "../../engine/output/blocks.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Chunks } from "../jobs/messages.ts";
import { VERSION } from "../paths.ts";
import type { Connection } from "./connection.ts";
import { parseStored } from "./faults.ts";
import { isAlive, THIS_PROCESS } from "./owner.ts";

/** `stopped` was cancelled by the user, and `interrupted` by a quit or a crash. Both can be resumed. */
export type RunStatus = "running" | "finished" | "failed" | "stopped" | "interrupted";

export interface RunSummary {
  id: number;
  datasetId: number | null;
  versionId: number | null;
  method: string;
  title: string;
  notes: string;
  status: RunStatus;
  /** Why it failed, and the field of the job at fault. */
  message: string | null;
  field: string | null;
  outOfDate: boolean;
  createdAt: string;
  seconds: number | null;
  /** What computed it. The last digits of a result can depend on all three. */
  portent: string;
  v8: string;
  platform: string;
}

export const THIS_ENGINE = {
  portent: VERSION,
  v8: process.versions.v8,
  platform: `${process.platform}-${process.arch}`,
};
const ENGINE = Object.values(THIS_ENGINE);

const SUMMARY = `SELECT r.id, v.dataset_id AS datasetId, r.version_id AS versionId, r.method, r.title, r.notes, r.status,
  r.owner, r.message, r.field, r.out_of_date AS outOfDate, r.created_at AS createdAt, r.seconds, r.portent, r.v8, r.platform
  FROM runs r LEFT JOIN versions v ON v.id = r.version_id LEFT JOIN datasets d ON d.id = v.dataset_id
  WHERE NOT r.deleted AND d.deleted IS NOT 1`;

type Row = Omit<RunSummary, "outOfDate"> & { owner: string; outOfDate: number };

function summaryOf({ owner, ...row }: Row): RunSummary {
  const status = row.status === "running" && !isAlive(owner) ? "interrupted" : row.status;
  return { ...row, status, outOfDate: row.outOfDate === 1 };
}

const jsonObject = z.record(z.string(), z.unknown()) as z.ZodType<JsonObject>;

export class Runs {
  private readonly file: Connection;

  constructor(file: Connection) {
    this.file = file;
  }

  /** Oldest first. No result is read. */
  list(): RunSummary[] {
    return this.file.all<Row>(`${SUMMARY} ORDER BY r.id`).map(summaryOf);
  }

  summary(id: number): RunSummary {
    const row = this.file.first<Row>(`${SUMMARY} AND r.id = ?`, id);
    if (!row) throw new Refusal("That run is no longer in the project.");
    return summaryOf(row);
  }

  job(id: number): JsonObject {
    const { job = "" } = this.file.first<{ job: string }>("SELECT job FROM runs WHERE id = ?", id) ?? {};
    return requireJobShape(parseStored(jsonObject, job, `The job of run ${id}`));
  }

  /** The result of a finished run, under the run's present title. */
  result(id: number): Result {
    const { method, title } = this.summary(id);
    type Stored = Record<"citations" | "blocks" | "values", string> & { coverage: string | null };
    const stored = this.file.first<Stored>(
      'SELECT citations, blocks, coverage, result_values AS "values" FROM results WHERE run_id = ?',
      id,
    );
    const what = `The result of "${title}"`;
    const blocks = parseStored(z.array(blockSchema), stored?.blocks ?? "", what);
    return {
      method,
      title,
      job: this.job(id) as Result["job"],
      ...(stored!.coverage && { coverage: parseStored(coverageSchema, stored!.coverage, what) }),
      values: parseStored(jsonObject, stored!.values, what),
      warnings: blocks.flatMap((block) => (block.type === "warning" ? [block.text] : [])),
      blocks,
      references: parseStored(z.array(referenceSchema), stored!.citations, what),
    };
  }

  /** Records that a run has begun. Unless it is `named`, its title gives way to its result's. */
  begin(versionId: number | null, job: JsonObject, title: string, named: boolean): number {
    return this.file.change(
      `INSERT INTO runs (version_id, method, title, named, status, owner, created_at, job, portent, v8, platform)
       VALUES (?, ?, ?, ?, 'running', ?, ?, ?, ?, ?, ?)`,
      ...[
        versionId,
        String(job.method),
        title,
        Number(named),
        THIS_PROCESS,
        new Date().toISOString(),
        JSON.stringify(job),
      ],
      ...ENGINE,
    );
  }

  /** Takes up an unfinished run again. Returns its finished chunks, unless other code computed them. */
  resume(id: number): Chunks {
    const { file } = this;
    return file.atomically(() => {
      const { status, portent, v8, platform } = this.summary(id);
      if (status === "finished" || status === "running") throw new Refusal(`That run is already ${status}.`);
      if (String([portent, v8, platform]) !== String(ENGINE)) file.change("DELETE FROM chunks WHERE run_id = ?", id);
      file.change(
        "UPDATE runs SET status = 'running', message = NULL, field = NULL, owner = ?, portent = ?, v8 = ?, platform = ? WHERE id = ?",
        ...[THIS_PROCESS, ...ENGINE, id],
      );
      const rows = file.all<{ key: string; bytes: Uint8Array }>("SELECT key, bytes FROM chunks WHERE run_id = ?", id);
      return new Map(rows.map(({ key, bytes }) => [key, new Uint8Array(bytes)]));
    });
  }

  keepChunks(id: number, chunks: Chunks): void {
    this.file.atomically(() => {
      for (const [key, bytes] of chunks)
        this.file.change("INSERT OR REPLACE INTO chunks VALUES (?, ?, ?)", id, key, bytes);
    });
  }

  finish(id: number, { title, job, references, blocks, values, coverage }: Result, seconds: number): void {
    const { file } = this;
    file.atomically(() => {
      file.change(
        "UPDATE runs SET status = 'finished', title = iif(named, title, ?), job = ?, seconds = ? WHERE id = ?",
        ...[title, JSON.stringify(job), seconds, id],
      );
      file.change(
        "INSERT OR REPLACE INTO results VALUES (?, ?, ?, ?, ?)",
        id,
        ...[references, blocks, values].map((part) => JSON.stringify(part)),
        coverage ? JSON.stringify(coverage) : null,
      );
      file.change("DELETE FROM chunks WHERE run_id = ?", id);
    });
  }

  /** A run that was computed before it had a place in the project. */
  addFinished(versionId: number | null, result: Result, seconds: number): number {
    return this.file.atomically(() => {
      const id = this.begin(versionId, result.job as JsonObject, result.title, false);
      this.finish(id, result, seconds);
      return id;
    });
  }

  abandon(id: number, status: Exclude<RunStatus, "running" | "finished">, refusal?: Refusal): void {
    const cause = [refusal?.message ?? null, refusal?.field ?? null];
    this.file.change("UPDATE runs SET status = ?, message = ?, field = ? WHERE id = ?", status, ...cause, id);
  }

  rename(id: number, title: string): void {
    this.file.change("UPDATE runs SET title = ?, named = 1 WHERE id = ?", title, id);
  }

  /** Of a deleted run too, which may be brought back. */
  notes(id: number): string {
    const row = this.file.first<{ notes: string }>("SELECT notes FROM runs WHERE id = ?", id);
    if (!row) throw new Refusal("That run is no longer in the project.");
    return row.notes;
  }

  annotate(id: number, notes: string): void {
    this.file.change("UPDATE runs SET notes = ? WHERE id = ?", notes, id);
  }

  setDeleted(ids: readonly number[], deleted: boolean): void {
    this.file.change(
      "UPDATE runs SET deleted = ? WHERE id IN (SELECT value FROM json_each(?))",
      Number(deleted),
      JSON.stringify(ids),
    );
  }
}
