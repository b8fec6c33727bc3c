import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { subtract, sumOfSquares } from "../engine/linalg/vector.ts";
import type { Benchmark, Showing } from "./benchmark.ts";
import { root } from "./processes.ts";

export interface Row {
  cells: string[];
  /** False if the two sides' numbers differ, which makes their times meaningless. */
  sound: boolean;
}

const HEADINGS = ["row", "work", "beside", "Portent", "peer", "ratio", "goal", "met", "numbers differ by"];
const PAGE = join(root, "docs", "performance.md");

function duration(seconds: number): string {
  return seconds < 0.1 ? `${(1000 * seconds).toPrecision(2)} ms` : `${seconds.toFixed(2)} s`;
}

function goalOf({ goal }: Benchmark): string {
  return "faster" in goal ? `${goal.faster}× faster` : `within ${goal.within}×`;
}

/** The length of the difference over the length of the peer's numbers. NaN if one is missing. */
function gapBetween(ours: number[], theirs: number[]): number {
  if (ours.length !== theirs.length || !ours.every(Number.isFinite)) return NaN;
  return ours.length === 0 ? 0 : Math.sqrt(sumOfSquares(subtract(ours, theirs)) / sumOfSquares(theirs));
}

export function measuredRow(benchmark: Benchmark, [ours, theirs]: Showing[]): Row {
  const { name, work, beside, goal, tolerance } = benchmark;
  const speedUp = theirs.seconds / ours.seconds;
  const ratio = speedUp >= 1 ? `${speedUp.toFixed(2)}× faster` : `${(1 / speedUp).toFixed(2)}× slower`;
  const gap = gapBetween(ours.numbers, theirs.numbers);
  const sound = gap <= tolerance;
  const met = sound && speedUp >= ("faster" in goal ? goal.faster : 1 / goal.within);
  const shown = gap === 0 ? "0" : gap.toExponential(0);
  const agreement = ours.numbers.length === 0 ? "" : sound ? shown : `**${shown}: too much**`;
  const times = [duration(ours.seconds), duration(theirs.seconds)];
  return {
    cells: [`\`${name}\``, work, beside, ...times, ratio, goalOf(benchmark), met ? "yes" : "**no**", agreement],
    sound,
  };
}

export function skippedRow(benchmark: Benchmark, missing: string): Row {
  const { name, work, beside } = benchmark;
  return {
    cells: [`\`${name}\``, work, beside, "", "", `skipped: needs ${missing}`, goalOf(benchmark), "", ""],
    sound: true,
  };
}

function hardware(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${memory} GB, ${type()}, Node ${process.versions.node}`;
}

/** The table and what it was measured on, as Markdown. */
export async function tableOf(rows: readonly Row[], peers: readonly string[]): Promise<string> {
  const lines = [HEADINGS, HEADINGS.map(() => "---"), ...rows.map(({ cells }) => cells)];
  const table = lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  const text = `${table}\n\nMeasured on ${[hardware(), ...peers].join("; ")}.`;
  return format(text, { ...(await resolveConfig(PAGE)), parser: "markdown" });
}

/** Replaces what stands under the page's heading "Results". */
export function writePage(table: string): void {
  const page = readFileSync(PAGE, "utf8");
  writeFileSync(
    PAGE,
    page.replace(/(?<=^## Results\n)[^]*?(?=^## )/m, () => `\n${table}\n`),
  );
}
