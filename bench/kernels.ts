// The WebAssembly kernels beside OpenBLAS. Each side times single calls inside its own process.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { symmetricEigen } from "../engine/linalg/eigen.ts";
import { columnRange, fromRows, type Matrix } from "../engine/linalg/matrix.ts";
import { crossProduct } from "../engine/linalg/product.ts";
import { range } from "../engine/linalg/vector.ts";
import type { Benchmark, Showing } from "./benchmark.ts";
import { folder, numbersPrinted, peerRun, quickest, timed } from "./processes.ts";

const MILLISECONDS = 1000;
/** The sides take turns, so that a busy spell falls on both. */
const ROUNDS = 4;

function series(count: number): Matrix {
  const [, ...lines] = readFileSync(join(folder, "wide.csv"), "utf8").trim().split("\n");
  return columnRange(fromRows(lines.map((line) => line.split(",").slice(1).map(Number))), 0, count);
}

function bestCall(call: () => Float64Array): Showing {
  let best = Infinity;
  for (const end = performance.now() + MILLISECONDS; performance.now() < end;) {
    const before = performance.now();
    call();
    best = Math.min(best, performance.now() - before);
  }
  return { seconds: best / 1000, numbers: [...call()] };
}

function peerCall(kind: string, size: number): Showing {
  const [seconds, ...numbers] = numbersPrinted(timed(peerRun("kernels.py", kind, String(size))));
  return { seconds, numbers };
}

function kernel(kind: string, size: number, work: string, callOn: (x: Matrix) => () => Float64Array): Benchmark {
  return {
    name: `${kind}-${size}`,
    work,
    beside: "OpenBLAS, one thread",
    goal: { within: 3 },
    tolerance: 1e-12,
    peer: "kernels.py",
    hold() {
      const call = callOn(series(size));
      const rounds = range(0, ROUNDS).map(() => [bestCall(call), peerCall(kind, size)]);
      return [quickest(rounds.map(([ours]) => ours)), quickest(rounds.map(([, theirs]) => theirs))];
    },
  };
}

export const kernels: Benchmark[] = [
  ...[120, 500].map((size) => kernel("gram", size, `X′X at 720×${size}`, (x) => () => crossProduct(x).data)),
  ...[120, 500].map((size) =>
    kernel("eigen", size, `symmetric eigenvalues and vectors at ${size}`, (x) => {
      const gram = crossProduct(x);
      return () => symmetricEigen(gram).values;
    }),
  ),
];
