// The few largest eigenpairs of a large positive semi-definite matrix, real or complex, by the Lanczos iteration.
import { areDistinct, largestEigen, symmetricEigen, type Eigen } from "./eigen.ts";
import { kernels, workspace } from "./kernels.ts";
import { at, column, columnsOf, fromColumns, matrixOf, zeros, type Matrix } from "./matrix.ts";
import { crossProduct } from "./product.ts";
import { projectOut } from "./qr.ts";
import { addScaled, mapped, sumOfSquares, tabulate } from "./vector.ts";

/** Eigenpairs that can start the search in a similar matrix: the next window, draw or frequency. */
export interface LeadingEigen extends Eigen {
  /** How many steps they took, which tells the next search when to begin testing. */
  steps?: number;
}

export type WarmStart = Omit<LeadingEigen, "values">;

/** The eigenproblem is that of the matrix itself, of its cross-product, or of the complex matrix that it holds. */
type Form = "symmetric" | "crossProduct" | "hermitian";

/** The residual allowed, relative to each eigenvalue. */
const TOLERANCE = 1e-13;
const STEPS_BETWEEN_TESTS = 4;

/** The sum of the earlier vectors, with a little of every direction so that a new eigenvector is not missed. */
function startingVector(length: number, start?: WarmStart): Float64Array {
  const vector = tabulate(length, (i) => (1e-3 * ((((i + 1) ** 2 * Math.SQRT2) % 1) - 0.5)) / Math.sqrt(length));
  if (start?.vectors.rows === length) for (const earlier of columnsOf(start.vectors)) addScaled(vector, 1, earlier);
  return vector;
}

/** out ← −i·x, for complex vectors held as their real parts and then their imaginary parts. */
function timesMinusI(x: Float64Array, out: Float64Array): Float64Array {
  const size = x.length / 2;
  for (let i = 0; i < size; i++) {
    out[i] = x[size + i];
    out[size + i] = -x[i];
  }
  return out;
}

/** Null if the search runs out of new directions or steps, as it does with repeated eigenvalues or a low rank. */
function lanczos(
  a: Matrix,
  form: Form,
  count: number,
  start?: WarmStart,
  tolerance: number = TOLERANCE,
): LeadingEigen | null {
  const width = form === "hermitian" ? 2 : 1; // A complex direction is a plane of real ones.
  const length = width * a.cols;
  const maxSteps = Math.min(a.cols, 150 + 10 * count);
  const first = startingVector(length, start);
  const views = workspace(
    a.data,
    first,
    length * width * maxSteps,
    maxSteps,
    maxSteps,
    count + 5,
    maxSteps * count,
    5 * maxSteps,
    a.rows,
  );
  const [matrix, next, basis, diagonal, offDiagonal, values, ritz, work, image] = views.map((view) => view.byteOffset);
  const [, nextView, basisView, diagonalView, offDiagonalView, valuesView, ritzView, workView, imageView] = views;
  const kernel = kernels();
  const scale = kernel.normalise(matrix, a.data.length) ** (form === "crossProduct" ? 2 : 1);

  const extend = (step: number, norm: number): void => {
    const offset = step * width * length;
    for (let i = 0; i < length; i++) basisView[offset + i] = nextView[i] / norm;
    if (width === 2) timesMinusI(basisView.subarray(offset, offset + length), basisView.subarray(offset + length));
    if (form === "crossProduct") {
      imageView.fill(0);
      kernel.addTimes(image, 1, matrix, basis + 8 * offset, a.rows, a.cols);
    }
    kernel.crossProduct(matrix, form === "crossProduct" ? image : basis + 8 * offset, next, a.rows, a.cols, width);
  };
  /** Orthogonalises the next vector against Lanczos vectors `from`…`step`, and returns its coefficient on the last. */
  const orthogonalise = (from: number, step: number): number => {
    const [directions, cols] = [basis + 8 * from * width * length, (step + 1 - from) * width];
    kernel.transposeTimes(directions, next, work, length, cols);
    kernel.addTimes(next, -1, directions, work, length, cols);
    return workView[cols - width];
  };
  const hasConverged = (steps: number): boolean => {
    kernel.largestEigenvalues(diagonal, offDiagonal, steps, count, values);
    kernel.inverseIteration(diagonal, offDiagonal, steps, values, count, ritz, work);
    const residual = (k: number): number => Math.abs(offDiagonalView[steps - 1] * ritzView[(k + 1) * steps - 1]);
    return valuesView.subarray(0, count).every((value, k) => residual(k) <= tolerance * value);
  };

  let norm = Math.sqrt(sumOfSquares(first));
  let nextTest = Math.max(count + 1, (start?.steps ?? 3 * count + 10) - 1);
  for (let steps = 1; steps <= maxSteps; steps++) {
    extend(steps - 1, norm);
    diagonalView[steps - 1] = orthogonalise(Math.max(steps - 2, 0), steps - 1) + orthogonalise(0, steps - 1);
    offDiagonalView[steps - 1] = norm = Math.sqrt(sumOfSquares(nextView));
    if (!(norm > 1e-11 * diagonalView[0])) return null;
    if (steps < Math.min(nextTest, maxSteps)) continue;
    nextTest += STEPS_BETWEEN_TESTS;
    if (!hasConverged(steps)) continue;
    if (!areDistinct(valuesView.subarray(0, count))) return null;

    const vectors = zeros(length, count);
    for (let k = 0; k < count; k++) {
      nextView.fill(0);
      for (let j = 0; j < width * steps; j++) workView[j] = j % width === 0 ? ritzView[k * steps + j / width] : 0;
      kernel.addTimes(next, 1, basis, work, length, width * steps);
      column(vectors, k).set(nextView);
    }
    return { values: mapped(valuesView.subarray(0, count), (value) => value * scale), vectors, steps };
  }
  return null;
}

/** Below this size the direct method is quicker. */
function isLanczosFaster(size: number, count: number): boolean {
  return count > 0 && size >= 40 + 7 * count;
}

/**
 * The `count` largest eigenpairs of a positive semi-definite matrix. An eigenvalue that is exactly repeated, in a large
 * matrix whose others are distinct, may be found only once: where that matters use `largestEigen`.
 */
export function leadingEigen(a: Matrix, count: number, start?: WarmStart): LeadingEigen {
  return (isLanczosFaster(a.cols, count) && lanczos(a, "symmetric", count, start)) || largestEigen(a, count);
}

/** The leading eigenpairs of X′X, X being n×k. X′X is formed only if that beats multiplying by X and X′ each step. */
export function leadingCrossProductEigen(x: Matrix, count: number, start?: WarmStart): LeadingEigen {
  const implicit = x.cols > 8 * (start?.steps ?? 30 + 5 * count) && isLanczosFaster(Math.min(x.rows, x.cols), count);
  return (implicit && lanczos(x, "crossProduct", count, start)) || leadingEigen(crossProduct(x), count, start);
}

/** Each eigenvalue of the real form [A −B; B A] comes twice, so one vector of each complex plane is kept. */
function hermitianByRealForm(a: Matrix, count: number): Eigen {
  const size = a.cols;
  const realForm = matrixOf(2 * size, 2 * size, (i, j) =>
    j < size ? at(a, i, j) : i < size ? -at(a, i + size, j - size) : at(a, i - size, j - size),
  );
  const { values, vectors } = symmetricEigen(realForm);
  const planes = zeros(2 * size, 2 * count);
  const kept: Float64Array[] = [];
  for (const vector of columnsOf(vectors)) {
    if (kept.length === count) break;
    projectOut(planes, vector, 2 * kept.length);
    const norm = Math.sqrt(sumOfSquares(vector));
    if (norm < 1e-3) continue;
    const direction = vector.map((value) => value / norm);
    column(planes, 2 * kept.length).set(direction);
    timesMinusI(direction, column(planes, 2 * kept.length + 1));
    kept.push(direction);
  }
  return { values: tabulate(count, (k) => values[2 * k]), vectors: fromColumns(kept, 2 * size) };
}

/**
 * The leading eigenpairs of the Hermitian A + iB, given as A stacked on B (2n×n). Each eigenvector is its real part
 * stacked on its imaginary part. For the values alone `tolerance` can be loose: their error is about its square.
 */
export function leadingHermitianEigen(a: Matrix, count: number, start?: WarmStart, tolerance?: number): LeadingEigen {
  return (
    (a.cols >= 20 + 2 * count && lanczos(a, "hermitian", count, start, tolerance)) || hermitianByRealForm(a, count)
  );
}
