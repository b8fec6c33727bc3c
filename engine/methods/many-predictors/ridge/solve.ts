// Ridge slopes from the smaller of Z′Z and ZZ′, where Z is X̃ with each column divided by its scale.
import { cholesky, choleskySolve } from "../../../linalg/cholesky.ts";
import { symmetricEigen } from "../../../linalg/eigen.ts";
import {
  columnsOf,
  fromColumns,
  matrixOf,
  scaledBothSides,
  scaledColumns,
  transpose,
  type Matrix,
} from "../../../linalg/matrix.ts";
import { crossProduct, multiply, transposeTimes } from "../../../linalg/product.ts";
import { hadamard, mapped, sum, type Vector } from "../../../linalg/vector.ts";
import { COLLINEAR } from "../gram.ts";
import type { FwlResiduals } from "../residuals.ts";
import type { PenaltyPath } from "../validation.ts";

/** The slopes of Z are (matrix + λI)⁻¹·rhs, or where the predictors outnumber the rows Z′ times that. */
interface NormalEquations {
  matrix: Matrix;
  rhs: Float64Array;
  /** Z, if the predictors outnumber the rows. */
  wide: Matrix | null;
  /** 1/s_j */
  inverseScales: Float64Array;
}

function normalEquations(rows: FwlResiduals, standardize: boolean): NormalEquations {
  const { nObs, gram, xty, scales, gramDiagonal } = rows;
  const inverseScales = mapped(scales, (scale, j) => (gramDiagonal[j] === 0 ? 0 : standardize ? 1 / scale : 1));
  if (gramDiagonal.length <= nObs)
    return {
      matrix: scaledBothSides(gram.whole(), inverseScales),
      rhs: hadamard(xty, inverseScales),
      wide: null,
      inverseScales,
    };
  const wide = scaledColumns(rows.x, inverseScales);
  return { matrix: crossProduct(transpose(wide)), rhs: rows.y, wide, inverseScales };
}

function unscaledSlopes({ wide, inverseScales }: NormalEquations, solutions: Matrix): Float64Array[] {
  return columnsOf(wide ? crossProduct(wide, solutions) : solutions).map((slopes) => hadamard(slopes, inverseScales));
}

/**
 * One eigendecomposition serves every λ. A direction whose eigenvalue is lost in rounding may be a predictor in small
 * units, so it counts wherever λ is heavy enough to divide by.
 */
export function ridgePath(rows: FwlResiduals, standardize: boolean, lambdas: Vector): PenaltyPath {
  const equations = normalEquations(rows, standardize);
  const { values, vectors } = symmetricEigen(equations.matrix);
  const eigenvalues = values.map((value) => (value > 1e-14 * values[0] ? value : 0)); // d
  const rotatedXty = transposeTimes(vectors, equations.rhs); // V′Z′y, or V′y
  const shrunk = (i: number, lambda: number): number =>
    eigenvalues[i] > 0 || lambda > 1e-9 * eigenvalues[0] ? rotatedXty[i] / (eigenvalues[i] + lambda) : 0;
  const explained = (lambda: number): number =>
    sum(eigenvalues.map((d, i) => shrunk(i, lambda) ** 2 * (d + 2 * lambda) * (equations.wide ? d : 1)));
  const weights = matrixOf(eigenvalues.length, lambdas.length, (i, m) => shrunk(i, lambdas[m]));
  return {
    slopes: unscaledSlopes(equations, multiply(vectors, weights)),
    ssr: mapped(lambdas, (lambda) => Math.max(rows.yty - explained(lambda), 0)),
    df: mapped(lambdas, (lambda) => sum(eigenvalues.map((d) => d && d / (d + lambda)))),
  };
}

/** One Cholesky solve. Null if λ is too light to make up for collinear predictors. */
export function ridgeAt(rows: FwlResiduals, standardize: boolean, lambda: number): Float64Array | null {
  const equations = normalEquations(rows, standardize);
  const { matrix, rhs } = equations;
  for (let i = 0; i < matrix.rows; i++) matrix.data[i * (matrix.rows + 1)] += lambda;
  const factor = cholesky(matrix, COLLINEAR);
  return factor && unscaledSlopes(equations, fromColumns([choleskySolve(factor, rhs)]))[0];
}
