// Ridge slopes from the smaller of Z′Z and ZZ′, where Z is X̃ with each column divided by its scale.
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { symmetricEigen } from "../../../linalg/eigen.ts";
import {
  columnsOf,
  copy,
  matrixOf,
  scaleBothSides,
  scaledColumns,
  transpose,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiply, transposeTimes } from "../../../linalg/product.ts";
import { mapped, sum, type Vector } from "../../../linalg/vector.ts";
import { COLLINEAR } from "../gram.ts";
import type { Residuals } from "../residuals.ts";

/** The slopes of Z are (matrix + λI)⁻¹·right, or where the predictors outnumber the rows Z′ times that. */
interface System {
  matrix: Matrix;
  right: Float64Array;
  wide: Matrix | null;
  /** 1/s_j */
  factors: Float64Array;
}

export interface RidgePath {
  slopes: Float64Array[];
  ssr: Float64Array;
  /** Effective degrees of freedom, without W's. */
  df: Float64Array;
}

function systemOf(rows: Residuals, standardize: boolean): System {
  const { nObs, gram, xty, scales, gramDiagonal } = rows;
  const factors = mapped(scales, (scale, j) => (gramDiagonal[j] === 0 ? 0 : standardize ? 1 / scale : 1));
  if (gramDiagonal.length <= nObs) {
    const right = xty.map((product, j) => product * factors[j]);
    const matrix = copy(gram.whole());
    scaleBothSides(matrix, factors);
    return { matrix, right, wide: null, factors };
  }
  const wide = scaledColumns(rows.x, factors);
  return { matrix: crossProduct(transpose(wide)), right: rows.y, wide, factors };
}

function inDataUnits({ wide, factors }: System, solutions: Matrix): Float64Array[] {
  const slopes = columnsOf(wide ? crossProduct(wide, solutions) : solutions);
  return slopes.map((one) => mapped(one, (slope, j) => slope * factors[j]));
}

/**
 * One eigendecomposition serves every λ. A direction whose eigenvalue is lost in rounding may be a predictor in small
 * units, so it counts wherever λ is heavy enough to divide by.
 */
export function ridgePath(rows: Residuals, standardize: boolean, lambdas: Vector): RidgePath {
  const system = systemOf(rows, standardize);
  const { values, vectors } = symmetricEigen(system.matrix);
  const roots = values.map((value) => (value > 1e-14 * values[0] ? value : 0)); // d
  const pulls = transposeTimes(vectors, system.right); // p
  const shrunk = (i: number, lambda: number): number =>
    roots[i] > 0 || lambda > 1e-9 * roots[0] ? pulls[i] / (roots[i] + lambda) : 0;
  const explained = (lambda: number): number =>
    sum(roots.map((root, i) => shrunk(i, lambda) ** 2 * (root + 2 * lambda) * (system.wide ? root : 1)));
  const weights = matrixOf(roots.length, lambdas.length, (i, m) => shrunk(i, lambdas[m]));
  return {
    slopes: inDataUnits(system, multiply(vectors, weights)),
    ssr: mapped(lambdas, (lambda) => Math.max(rows.yty - explained(lambda), 0)),
    df: mapped(lambdas, (lambda) => sum(roots.map((root) => root && root / (root + lambda)))),
  };
}

/** One Cholesky solve. Null if λ is too light to make up for collinear predictors. */
export function ridgeAt(rows: Residuals, standardize: boolean, lambda: number): Float64Array | null {
  const system = systemOf(rows, standardize);
  const { matrix, right } = system;
  for (let i = 0; i < matrix.rows; i++) matrix.data[i * (matrix.rows + 1)] += lambda;
  const factor = cholesky(matrix, COLLINEAR);
  return factor && inDataUnits(system, { rows: matrix.rows, cols: 1, data: choleskySolve(factor, right) })[0];
}
