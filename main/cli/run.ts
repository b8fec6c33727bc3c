import { dirname } from "node:path";
import type { Result } from "../../engine/job/execute.ts";
import { readBytes } from "../files.ts";
import { readJob } from "../import/job-file.ts";
import { Pool } from "../jobs/pool.ts";
import { withProgressBar } from "./progress-bar.ts";

export interface RunFlags {
  json?: boolean;
  threads?: number;
  project?: string;
  report?: string;
  titleFile?: string;
  compare?: string;
}

/** In pieces, because one letter beyond Latin-1 makes V8 hold a whole string at two bytes a letter, and halves its speed. */
function jsonOf({ values, blocks, ...rest }: Result): Buffer {
  const listed = blocks.map((block, i) => (i === 0 ? "" : ",") + JSON.stringify(block));
  const pieces = [
    JSON.stringify(rest).slice(0, -1),
    ',"values":',
    JSON.stringify(values),
    ',"blocks":[',
    ...listed,
    "]}\n",
  ];
  return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
}

export async function printResult(result: Result, json: boolean | undefined): Promise<void> {
  if (json) process.stdout.write(jsonOf(result));
  else console.log((await import("./terminal.ts")).resultText(result));
}

export async function withPool<T>(threads: number | undefined, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool({ threads });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

function readTitle(path: string): string | undefined {
  const [line] = new TextDecoder().decode(readBytes(path, 100_000)).split(/\r?\n/);
  return line.trim().slice(0, 300) || undefined;
}

export async function run(path: string, flags: RunFlags): Promise<void> {
  const job = readJob(path);
  const title = flags.titleFile === undefined ? undefined : readTitle(flags.titleFile);
  const comparing = flags.compare === undefined ? null : await import("./compare-values.ts");
  const expected = comparing?.readValues(flags.compare!);
  await withPool(flags.threads, async (pool) => {
    if (flags.report) (await import("./report.ts")).prepareReport(flags.report);
    const reading = pool.call("read", { job, folder: dirname(path) });
    pool.expect(job);
    const read = await reading;
    const request = { job, dataset: read?.loaded.dataset ?? null, warnings: read?.loaded.warnings };
    const result = await withProgressBar(async (onProgress) => {
      if (!flags.project) return pool.run({ ...request, onProgress });
      return (await import("./run-in-project.ts")).runInProject(
        pool,
        flags.project,
        { ...request, onProgress },
        read,
        title,
      );
    });
    await printResult(result, flags.json);
    comparing?.reportAgreement(result.values, expected, flags.compare!);
    if (flags.report) await (await import("./report.ts")).reportResult(result, read, flags.report);
  });
}
