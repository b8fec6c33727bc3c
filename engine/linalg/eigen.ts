import { kernels, workspace } from "./kernels.ts";
import { columnRange, type Matrix } from "./matrix.ts";
import { mapped, pick, range } from "./vector.ts";

/** Eigenvalues from the largest down, with a unit eigenvector in each column of `vectors`. */
export interface Eigen {
  values: Float64Array;
  vectors: Matrix;
}

/** The rows in a strip of eigenvectors: see `assembly/householder.ts`. */
const STRIP = 8;
/** How many QL sweeps are gathered before the eigenvectors are rotated. */
const SWEEPS_LOGGED = 32;

interface Tridiagonal {
  /** The power of two by which the matrix was divided. */
  scale: number;
  reflectors: number;
  diagonal: Float64Array;
  offDiagonal: Float64Array;
  /** Workspace of the further lengths that were asked for. */
  scratch: Float64Array[];
}

function tridiagonalise({ rows, data }: Matrix, ...lengths: number[]): Tridiagonal {
  const [reduced, diagonal, offDiagonal, work, ...scratch] = workspace(data, rows, rows, 2 * rows, ...lengths);
  const reflectors = reduced.byteOffset;
  const scale = kernels().normalise(reflectors, data.length);
  kernels().tridiagonalise(reflectors, rows, diagonal.byteOffset, offDiagonal.byteOffset, work.byteOffset);
  return { scale, reflectors, diagonal, offDiagonal, scratch };
}

function decompose(a: Matrix, withVectors: boolean): Eigen {
  const size = a.rows;
  const rows = withVectors ? size : 0;
  const nStrips = Math.ceil(rows / STRIP);
  const logLength = 2 * size * SWEEPS_LOGGED;
  const { scale, reflectors, diagonal, offDiagonal, scratch } = tridiagonalise(
    a,
    nStrips * STRIP * size,
    logLength,
    rows * size,
  );
  const [strips, log, out] = scratch.map((view) => view.byteOffset);
  kernels().multiplyReflectors(reflectors, rows, strips);
  if (!kernels().diagonalise(diagonal.byteOffset, offDiagonal.byteOffset, size, strips, nStrips, log, logLength)) {
    throw new Error("The eigenvalue iteration did not converge");
  }

  const order = range(0, size).sort((i, j) => diagonal[j] - diagonal[i]);
  order.forEach((source, j) => kernels().readColumn(strips, rows, source, out + 8 * j * rows));
  const values = mapped(pick(diagonal, order), (value) => value * scale);
  return { values, vectors: { rows, cols: size, data: scratch[2].slice() } };
}

/** All the eigenpairs of a symmetric n×n matrix: Householder tridiagonalisation, then implicit QL. */
export function symmetricEigen(a: Matrix): Eigen {
  return decompose(a, true);
}

export function symmetricEigenvalues(a: Matrix): Float64Array {
  return decompose(a, false).values;
}

/** Whether falling eigenvalues lie far enough apart for inverse iteration to tell their vectors apart. */
export function areDistinct(values: Float64Array): boolean {
  return values.every((value, k) => k === 0 || values[k - 1] - value > 1e-10 * Math.abs(values[0]));
}

/** The `count` largest eigenpairs of a symmetric n×n matrix, by bisection and inverse iteration. */
export function largestEigen(a: Matrix, count: number): Eigen {
  const size = a.rows;
  if (2 * count <= size) {
    const { scale, reflectors, diagonal, offDiagonal, scratch } = tridiagonalise(a, count + 5, size * count, 5 * size);
    const [found, vectors, work] = scratch.map((view) => view.byteOffset);
    kernels().largestEigenvalues(diagonal.byteOffset, offDiagonal.byteOffset, size, count, found);
    const values = mapped(scratch[0].subarray(0, count), (value) => value * scale);
    if (areDistinct(values)) {
      kernels().inverseIteration(diagonal.byteOffset, offDiagonal.byteOffset, size, found, count, vectors, work);
      kernels().applyReflectors(reflectors, size, vectors, count);
      return { values, vectors: { rows: size, cols: count, data: scratch[1].slice() } };
    }
  }
  const { values, vectors } = symmetricEigen(a);
  return { values: values.subarray(0, count), vectors: columnRange(vectors, 0, count) };
}
