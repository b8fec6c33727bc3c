import { Refusal } from "../refusal.ts";
import { kernelBinary } from "./kernel-binary.ts";

/** The functions of `assembly/`. Matrices are passed as byte addresses in the module's memory. */
interface Kernels {
  memory: WebAssembly.Memory;
  crossProduct(a: number, b: number, out: number, length: number, aCols: number, bCols: number): void;
  cholesky(a: number, size: number, tolerance: number): number;
  forwardSubstitute(r: number, b: number, size: number, cols: number): void;
  inverseDiagonal(r: number, out: number, size: number): void;
  backSubstitute(r: number, b: number, size: number, cols: number): void;
  transposeTimes(a: number, x: number, out: number, rows: number, cols: number): void;
  addTimes(y: number, weight: number, a: number, x: number, rows: number, cols: number): void;
  walkSubsets(tables: number, count: number, minSize: number, maxSize: number, yty: number, weighted: boolean): void;
  solveSubsets(
    gram: number,
    xty: number,
    count: number,
    members: number,
    size: number,
    nSubsets: number,
    tolerance: number,
    out: number,
    work: number,
  ): void;
  startLasso(count: number, xty: number, weights: number, ridge: number, norms: number, slopes: number): void;
  solveLasso(penalty: number, hasRidge: boolean): number;
  explainedByLasso(): number;
  normalise(x: number, length: number): number;
  tridiagonalise(a: number, size: number, diagonal: number, offDiagonal: number, work: number): void;
  applyReflectors(a: number, size: number, vectors: number, cols: number): void;
  multiplyReflectors(a: number, size: number, strips: number): void;
  diagonalise(
    diagonal: number,
    offDiagonal: number,
    size: number,
    strips: number,
    nStrips: number,
    log: number,
    logLength: number,
  ): number;
  readColumn(strips: number, size: number, col: number, out: number): void;
  largestEigenvalues(diagonal: number, offDiagonal: number, size: number, count: number, values: number): void;
  inverseIteration(
    diagonal: number,
    offDiagonal: number,
    size: number,
    values: number,
    count: number,
    vectors: number,
    work: number,
  ): void;
  factorSemiseparable(
    left: number,
    right: number,
    diagonal: number,
    rank: number,
    rows: number,
    gains: number,
    precisions: number,
    work: number,
  ): number;
  solveSemiseparable(
    left: number,
    right: number,
    gains: number,
    precisions: number,
    rank: number,
    rows: number,
    b: number,
    cols: number,
    work: number,
  ): void;
}

const PAGE_BYTES = 65536;
const MAX_BYTES = 2 ** 31;

/** What the kernels call back. Each is set before the kernel that needs it runs. `weigh` must not call `workspace`. */
export const callbacks = {
  weigh: (_size: number, _ssr: number): number => 1,
  writeGramColumn: (_j: number, _address: number): void => undefined,
};

/** All before this address is reserved. */
let firstFree = 1024;
let instance: Kernels | undefined;
let latestBuffer: ArrayBuffer | undefined;
let latestViews: Float64Array[] | undefined;

/** This thread's one instance of the SIMD kernels, compiled on first use. */
export function kernels(): Kernels {
  instance ??= new WebAssembly.Instance(
    new WebAssembly.Module(Uint8Array.from(atob(kernelBinary), (letter) => letter.charCodeAt(0))),
    {
      subsets: { weigh: (size: number, ssr: number) => callbacks.weigh(size, ssr) },
      lasso: { reserve, writeGramColumn: (j: number, address: number) => callbacks.writeGramColumn(j, address) },
    },
  ).exports as unknown as Kernels;
  return instance;
}

function lengthOf(part: Float64Array | number): number {
  return typeof part === "number" ? part : part.length;
}

function paddedBytes(length: number): number {
  return 16 * (Math.floor(length / 2) + 1);
}

/** The kernels' memory, grown to at least so many bytes. Asking WebAssembly for it is slow, so it is kept. */
function ensureMemory(bytes: number): ArrayBuffer {
  if (latestBuffer && bytes <= latestBuffer.byteLength) return latestBuffer;
  if (bytes > MAX_BYTES) throw new Refusal("This job needs a matrix of over 2 GB. Use fewer series or fewer rows.");
  const { memory } = kernels();
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
  return (latestBuffer = memory.buffer);
}

/**
 * Lays arrays out in the kernels' memory: a copy of each array, and uncleared room for each length. A view's
 * `byteOffset` is its address. The views hold until the next call.
 */
export function workspace(...parts: (Float64Array | number)[]): Float64Array[] {
  let bytes = firstFree;
  for (const part of parts) bytes += paddedBytes(lengthOf(part));
  const buffer = ensureMemory(bytes);

  let address = firstFree;
  latestViews = [];
  for (const part of parts) {
    const view = new Float64Array(buffer, address, lengthOf(part));
    if (typeof part !== "number") view.set(part);
    address += paddedBytes(view.length);
    latestViews.push(view);
  }
  return latestViews;
}

/** Whether no other workspace has been laid out over these views. */
export function isCurrentWorkspace(views: Float64Array[]): boolean {
  return views === latestViews;
}

/** The doubles at an address. The view holds until the memory next grows. */
export function doublesAt(address: number, length: number): Float64Array {
  return new Float64Array(ensureMemory(address + 8 * length), address, length);
}

/** The address of a copy of an array, or of uncleared room, which no workspace overwrites. Only for `withReserves`. */
export function reserve(part: Float64Array | number): number {
  const [{ byteOffset, length }] = workspace(part);
  firstFree += paddedBytes(length);
  return byteOffset;
}

/** Frees afterwards all that `work` reserves. */
export function withReserves<T>(work: () => T): T {
  const before = firstFree;
  try {
    return work();
  } finally {
    firstFree = before;
  }
}
