// The choice of k by risk: eq. 4 of Elliott, Gargano and Timmermann, averaged over the directions of the signal.
import { column, columnRange, scaledColumns, transpose, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { projectOut } from "../../../linalg/qr.ts";
import { addScaled, reciprocals, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { FwlDesign } from "../design.ts";
import { COLLINEAR } from "../gram.ts";
import { SubsetSolver } from "../subset-solver.ts";
import type { Subsets } from "./subsets.ts";

/** Orthonormal columns that span the predictors, or the first `most` of them. Their number is the rank. */
export function columnSpace({ x, gramDiagonal }: FwlDesign, most: number): Matrix {
  const basis = zeros(x.rows, Math.min(most, x.rows, x.cols));
  let rank = 0;
  for (let j = 0; j < x.cols && rank < basis.cols; j++) {
    const values = column(x, j).slice();
    projectOut(basis, values, rank);
    const ssr = sumOfSquares(values);
    if (ssr > COLLINEAR * gramDiagonal[j]) addScaled(column(basis, rank++), 1 / Math.sqrt(ssr), values);
  }
  return columnRange(basis, 0, rank);
}

/** The mean of the subsets' inverse Gram matrices, each padded with zeros. NaN if all are singular. */
function meanInverse(design: FwlDesign, subsets: Subsets, size: number): Matrix {
  const { count } = subsets;
  const solver = new SubsetSolver(design, size);
  const total = zeros(count, count);
  const unit = new Float64Array(size);
  let nModels = 0;
  subsets.forEach(size, (members) => {
    if (Number.isNaN(solver.regress(members))) return;
    nModels++;
    for (let a = 0; a < size; a++) {
      unit.fill(0)[a] = 1;
      solver.solve(unit);
      for (let b = 0; b < size; b++) total.data[members[b] + members[a] * count] += unit[b];
    }
  });
  for (let i = 0; i < total.data.length; i++) total.data[i] /= nModels;
  return total;
}

/**
 * With any F for which F′F = X̃′X̃, the average fits by M = F·A·F′. Its variance tr(ΛΛ) is then ‖M‖², and its squared
 * bias ‖(M − I)F‖² with F's columns at length 1. F has no more rows than the rank, which keeps wide data cheap.
 */
export function riskScores(
  design: FwlDesign,
  subsets: Subsets,
  largest: number,
  signal: number,
  run: Run,
): Float64Array {
  const root = run.inOneStage("Factorising", () => crossProduct(columnSpace(design, Infinity), design.x));
  const transposed = transpose(root);
  const unitRoot = scaledColumns(root, reciprocals(design.gramDiagonal.map(Math.sqrt)));
  const scores = run.map({
    label: "Choosing k",
    count: largest,
    compute(index) {
      const smoother = crossProduct(transposed, crossProduct(meanInverse(design, subsets, index + 1), transposed));
      const bias = subtract(crossProduct(smoother, unitRoot).data, unitRoot.data);
      return sumOfSquares(smoother.data) + (signal / subsets.count) * sumOfSquares(bias);
    },
  });
  return Float64Array.of(signal, ...scores);
}
