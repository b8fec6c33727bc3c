// The lasso of the third stage, with its penalty chosen by BIC.
import { column, columnsOf, type Matrix } from "../../linalg/matrix.ts";
import { multiplier } from "../../linalg/product.ts";
import { mapped, sumOfSquares, type Vector } from "../../linalg/vector.ts";
import { largestPenalty, penaltyGrid, type LassoFit, type LassoProblem } from "../../stats/lasso.ts";

/** What every lasso on the same centred columns shares. */
export type Columns = Pick<LassoProblem, "nObs" | "gramColumn" | "gramDiagonal" | "weights">;

/** ⌊n/ln n⌋ */
export function usualCap(nObs: number): number {
  return Math.floor(nObs / Math.log(nObs));
}

/** Each column is penalised by its standard deviation. One whose sum of squares is at most its `floor` never enters. */
export function lassoColumns(centred: Matrix, floors: Vector): Columns {
  const products = multiplier(centred);
  const known: Float64Array[] = [];
  const gramDiagonal = mapped(columnsOf(centred).map(sumOfSquares), (squares, j) =>
    squares > floors[j] ? squares : 0,
  );
  return {
    nObs: centred.rows,
    gramColumn: (j) => (known[j] ??= products.transposeTimes(column(centred, j))),
    gramDiagonal,
    weights: mapped(gramDiagonal, (squares) => Math.sqrt(squares / centred.rows)),
  };
}

export function penaltiesFor(problem: LassoProblem): Float64Array {
  return penaltyGrid(largestPenalty(problem), 0.01, 100);
}

/** n·ln(SSR/n) + size·ln n */
export function bicOf(path: readonly LassoFit[], nObs: number): number[] {
  return path.map(({ ssr, size }) => nObs * Math.log(ssr / nObs) + size * Math.log(nObs));
}
