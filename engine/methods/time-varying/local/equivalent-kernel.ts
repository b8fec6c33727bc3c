// A local fit is linear in its target. These are its weights, the equivalent kernel, and their standard errors.
import {
  column,
  columnRange,
  columnsOf,
  matrixOf,
  scaledRows,
  transpose,
  zeros,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { rowProducts } from "../../../linalg/product.ts";
import { addScaled, concatenate, range, subtract, type Vector } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { mapInChunks } from "../size.ts";
import { solveEach } from "./batch-cholesky.ts";
import { localSums } from "./kernel-weights.ts";
import type { LocalDesign } from "./regression.ts";

/** l_j: what a unit of the target in each row from `from` on adds to each coefficient at one point. */
interface EquivalentKernel {
  from: number;
  weights: Matrix;
}

/** A⁻¹(x, 0) at each point, x having a row for each. */
function solveLocal({ factors }: LocalDesign, x: Matrix): Matrix {
  const solution = zeros(x.rows, factors.columns.length);
  solution.data.set(x.data);
  solveEach(factors, columnsOf(solution));
  return solution;
}

/** At each point, the row of A⁻¹ that gives one coefficient of the uncentred regressors. */
function inverseRow(design: LocalDesign, coefficient: number): Matrix {
  const { weighting, shift } = design;
  const entry = (_: number, j: number): number => Number(j === coefficient) - (coefficient === 0 ? shift[j] : 0);
  return solveLocal(design, matrixOf(weighting.points, shift.length, entry));
}

/** One row of (Σ K z z′)⁻¹ at each point of a local constant design. */
export function localInverse(design: LocalDesign, coefficient: number): Matrix {
  const inverse = inverseRow(design, coefficient);
  for (let j = 1; j < inverse.cols; j++) addScaled(column(inverse, 0), -design.shift[j], column(inverse, j));
  return inverse;
}

export function equivalentKernel(design: LocalDesign): (point: number) => EquivalentKernel {
  const { weighting, centred, linear } = design;
  const { rows, cols: k, data: z } = centred;
  const inverse = range(0, k).map((coefficient) => inverseRow(design, coefficient).data);
  return (point) => {
    const { from, weights, offsets } = weighting.around(point);
    const result = zeros(weights.length, k);
    columnsOf(result).forEach((out, coefficient) => {
      for (let j = 0; j < k; j++) {
        const level = inverse[coefficient][point + j * weighting.points];
        const slope = linear ? inverse[coefficient][point + (k + j) * weighting.points] : 0;
        for (let i = 0, entry = from + j * rows; i < out.length; i++, entry++) {
          out[i] += (level + slope * offsets[i]) * weights[i] * z[entry];
        }
      }
    });
    return { from, weights: result };
  };
}

/** z_t′A_t⁻¹z_t for a design whose points are its own rows. Times K(0), it is the diagonal of the hat matrix H. */
export function leverage(design: LocalDesign): Float64Array {
  return rowProducts(design.centred, solveLocal(design, design.centred));
}

/** Applies H′ to columns, for a local linear design over dates, without forming H. */
export function transposedHat(design: LocalDesign): (series: Matrix) => Matrix {
  const { weighting, centred } = design;
  const { rows, cols: k } = centred;
  const solved = solveLocal(design, centred);
  return (series) => {
    const [levels, slopes] = [0, 1].map((order) => {
      const part = columnRange(solved, order * k, (order + 1) * k);
      const terms = zeros(rows, k * series.cols);
      columnsOf(series).forEach((s, j) => scaledRows(part, s, columnRange(terms, j * k)));
      return localSums(weighting, terms, [order])[0];
    });
    // Seen from the other date, an offset changes sign.
    const sums = { ...levels, data: subtract(levels.data, slopes.data) };
    const columns = range(0, series.cols).map((j) => rowProducts(centred, columnRange(sums, j * k)));
    return { ...series, data: concatenate(columns) };
  };
}

/** Gathers the errors at every point, in a stage. `errorsAt` is given a few points at a time. */
export function errorsByPoint(design: LocalDesign, run: Run, errorsAt: (points: number[]) => number[]): Matrix {
  const { points } = design.weighting;
  const chunks = mapInChunks(run, "Standard errors", range(0, points), 8 * Math.ceil(points / 256), (own) =>
    range(0, Math.ceil(own.length / 8)).flatMap((batch) => errorsAt(own.slice(8 * batch, 8 * batch + 8))),
  );
  const data = concatenate(chunks);
  return transpose({ rows: data.length / points, cols: points, data });
}

function rootSumOfProducts(weights: Float64Array, residuals: Vector, from: number): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += (weights[i] * residuals[from + i]) ** 2;
  return Math.sqrt(total);
}

/** √(Σ_j l_j²·e_j²) for each point and coefficient: standard errors that allow the variance to change. */
export function sandwichErrors(design: LocalDesign, residuals: Vector, run: Run): Matrix {
  return sandwichErrorsOfEach(design, [{ residuals }], run)[0];
}

/** The same for equations that share their regressors, and so their weights. */
export function sandwichErrorsOfEach(design: LocalDesign, fits: readonly { residuals: Vector }[], run: Run): Matrix[] {
  const [influence, k] = [equivalentKernel(design), design.z.cols];
  const errorsAt = (point: number): number[] => {
    const { from, weights } = influence(point);
    const columns = columnsOf(weights);
    return fits.flatMap(({ residuals }) => columns.map((own) => rootSumOfProducts(own, residuals, from)));
  };
  const all = errorsByPoint(design, run, (points) => points.flatMap(errorsAt));
  return fits.map((_, i) => columnRange(all, i * k, (i + 1) * k));
}
