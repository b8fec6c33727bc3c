import type * as z from "zod";
import type { Connection } from "./connection.ts";
import { parseStored } from "./faults.ts";

type Kind = "report" | "setting" | "draft" | "copies";

/** Small JSON documents: report outlines, drafts of analyses, what was joined to a dataset, and the project's settings. */
export class Documents {
  private readonly file: Connection;

  constructor(file: Connection) {
    this.file = file;
  }

  names(kind: Kind): string[] {
    return this.file
      .all<{ name: string }>("SELECT name FROM documents WHERE kind = ? ORDER BY rowid", kind)
      .map(({ name }) => name);
  }

  get<T>(kind: Kind, name: string, schema: z.ZodType<T>): T | undefined {
    const row = this.file.first<{ body: string }>("SELECT body FROM documents WHERE kind = ? AND name = ?", kind, name);
    return row && parseStored(schema, row.body, `The ${kind} "${name}"`);
  }

  put(kind: Kind, name: string, body: unknown): void {
    const sql = "INSERT INTO documents VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET body = excluded.body";
    this.file.change(sql, kind, name, JSON.stringify(body));
  }

  remove(kind: Kind, name: string): void {
    this.file.change("DELETE FROM documents WHERE kind = ? AND name = ?", kind, name);
  }
}
