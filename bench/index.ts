// Times Portent beside its peers: `npm run bench -- [ROW…] [--write]`. See docs/performance.md.
import { parseArgs } from "node:util";
import type { Benchmark } from "./benchmark.ts";
import { kernels } from "./kernels.ts";
import { missingFor, peerRun, timed, writeData } from "./processes.ts";
import { races, start, threads } from "./races.ts";
import { measuredRow, skippedRow, tableOf, writePage, type Row } from "./table.ts";

const BENCHMARKS = [...races, ...kernels, threads, start];

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function rowFor(benchmark: Benchmark): Row {
  process.stderr.write(`${benchmark.name}: `);
  const missing = benchmark.peer && missingFor(benchmark.peer);
  const row = missing ? skippedRow(benchmark, missing) : measuredRow(benchmark, benchmark.hold());
  console.error(row.cells.slice(3).filter(Boolean).join(", "));
  return row;
}

function peerVersions(): string[] {
  return ["versions.py", "versions.R"].flatMap((file) =>
    missingFor(file) ? [] : [timed(peerRun(file)).output.trim()],
  );
}

const { values, positionals: chosen } = parseArgs({ strict: false });
const names = BENCHMARKS.map(({ name }) => name);
if (chosen.some((name) => !names.includes(name)) || Object.keys(values).some((flag) => flag !== "write")) {
  refuse(`Usage: npm run bench -- [ROW…] [--write]\nThe rows are ${names.join(", ")}.`);
}
if (values.write && chosen.length > 0) refuse("`--write` replaces the whole table: name no rows with it.");

writeData();
const rows = BENCHMARKS.filter(({ name }) => chosen.length === 0 || chosen.includes(name)).map(rowFor);
const table = await tableOf(rows, peerVersions());
console.log(`\n${table}`);
if (values.write) writePage(table);
if (rows.some(({ sound }) => !sound)) process.exitCode = 1;
