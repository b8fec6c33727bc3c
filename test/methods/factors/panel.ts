import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { columnOf, predictivePanel } from "../../support/data.ts";

export const data = predictivePanel({ rows: 120, predictors: 14 });
export const names = Array.from({ length: 14 }, (_, j) => `x${j + 1}`);
export const roles = { target: "y", predictors: names };

/** The predictors as a matrix of ml-matrix, with which the expected values are computed. */
export function panelOf(dataset = data, columns = names) {
  return new Matrix(columns.map((name) => Array.from(columnOf(dataset, name)))).transpose();
}

export function standardised(x) {
  return x.clone().center("column").scale("column");
}

/** Z′Z/T */
export function secondMoments(z) {
  return z.transpose().mmul(z).div(z.rows);
}

export function eigenvaluesOf(a) {
  return new EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues.toReversed();
}
