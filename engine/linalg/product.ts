import { isCurrentWorkspace, kernels, workspace } from "./kernels.ts";
import { transpose, type Matrix } from "./matrix.ts";
import { dot, type Vector } from "./vector.ts";

/** A′B (k×m) for an n×k A and an n×m B, or the Gram matrix A′A with one argument. */
export function crossProduct(a: Matrix, b: Matrix = a): Matrix {
  const [out, left, right = left] = workspace(a.cols * b.cols, ...(a === b ? [a.data] : [a.data, b.data]));
  kernels().crossProduct(left.byteOffset, right.byteOffset, out.byteOffset, a.rows, a.cols, b.cols);
  return { rows: a.cols, cols: b.cols, data: out.slice() };
}

/** AB (n×m) for an n×k A and a k×m B. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  return crossProduct(transpose(a), b);
}

/** Ax (n) for an n×k A. Entries of x beyond the first k are ignored. */
export function times({ rows, cols, data }: Matrix, x: Vector): Float64Array {
  const result = new Float64Array(rows);
  for (let j = 0; j < cols; j++) {
    const weight = x[j];
    for (let i = 0, entry = j * rows; i < rows; i++, entry++) result[i] += weight * data[entry];
  }
  return result;
}

/** A′x (k) for an n×k A and an x of length n. */
export function transposeTimes({ rows, cols, data }: Matrix, x: Vector): Float64Array {
  const result = new Float64Array(cols);
  for (let j = 0; j < cols; j++) {
    let total = 0;
    for (let i = 0, entry = j * rows; i < rows; i++, entry++) total += x[i] * data[entry];
    result[j] = total;
  }
  return result;
}

export interface Multiplier {
  times(x: Vector): Float64Array;
  transposeTimes(x: Vector): Float64Array;
}

/** For many products with one matrix, which stays in the kernels' memory for as long as nothing else needs it. */
export function multiplier({ rows, cols, data }: Matrix): Multiplier {
  let views: Float64Array[] = [];
  const laidOut = (): Float64Array[] => (isCurrentWorkspace(views) ? views : (views = workspace(data, rows, cols)));
  return {
    times(x) {
      const [a, out, input] = laidOut();
      input.set(x);
      kernels().addTimes(out.fill(0).byteOffset, 1, a.byteOffset, input.byteOffset, rows, cols);
      return out.slice();
    },
    transposeTimes(x) {
      const [a, input, out] = laidOut();
      input.set(x);
      kernels().transposeTimes(a.byteOffset, input.byteOffset, out.byteOffset, rows, cols);
      return out.slice();
    },
  };
}

/** The dot product of each row of A with the same row of B, both n×k. */
export function rowProducts({ rows, cols, data }: Matrix, b: Matrix): Float64Array {
  const result = new Float64Array(rows);
  for (let j = 0, entry = 0; j < cols; j++) {
    for (let i = 0; i < rows; i++, entry++) result[i] += data[entry] * b.data[entry];
  }
  return result;
}

/** x′Ax for an n×n A. */
export function quadraticForm(a: Matrix, x: Vector): number {
  return dot(x, transposeTimes(a, x));
}

/** A ← A + weight·xx′ for an n×n A, in place. */
export function addOuterProduct({ rows, data }: Matrix, x: Vector, weight: number = 1): void {
  for (let j = 0; j < rows; j++) {
    const factor = weight * x[j];
    for (let i = 0, entry = j * rows; i < rows; i++, entry++) data[entry] += factor * x[i];
  }
}
