// The thresholds of Fan, Liao and Mincheva (2013), eq. (3.2), and the choice of their constant, section 4.
import { cholesky } from "../../../linalg/cholesky.ts";
import { at, diagonal, matrixOf, rowsAt, scaledBothSides, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, argMin, hadamard, range, reciprocals } from "../../../linalg/vector.ts";
import { blockedFolds } from "../../../stats/cross-validation.ts";
import { secondMoments } from "../../../stats/moments.ts";
import {
  diagonalLevel,
  foldCount,
  foldLosses,
  thresholded,
  thresholdRate,
  withoutFold,
  type Thresholding,
} from "../threshold.ts";
import type { PoetOptions } from "./options.ts";

/** The second moments of the residuals, and of their squares where the thresholds need them. */
interface ResidualMoments {
  nRows: number;
  second: Matrix;
  fourth: Matrix | null;
}

/** The residuals Û (T×N), and what thresholding their covariance needs. */
export interface PoetResiduals {
  residuals: Matrix;
  moments: ResidualMoments;
  thresholds: Thresholding;
}

export interface ConstantChoice {
  constant: number;
  minConstant: number;
  cvConstants?: number[];
  cvLoss?: Float64Array;
}

const STEPS_A_UNIT = 20;
const MAX_STEPS = 1000;
const MIN_EIGENVALUE = 1e-8;

export function residualMoments(residuals: Matrix, { scale }: PoetOptions): ResidualMoments {
  const fourth = scale === "adaptive" ? secondMoments({ ...residuals, data: hadamard(residuals.data) }) : null;
  return { nRows: residuals.rows, second: secondMoments(residuals), fourth };
}

export function entryThresholds({ nRows, second, fourth }: ResidualMoments): Thresholding {
  const size = second.rows;
  const rate = thresholdRate(size, nRows);
  const entryScales = matrixOf(size, size, (i, j) => {
    const variance = fourth ? at(fourth, i, j) - at(second, i, j) ** 2 : at(second, i, i) * at(second, j, j); // θ
    return rate * Math.sqrt(Math.max(variance, 0));
  });
  return { covariance: second, entryScales };
}

export function withUnitDiagonal(covariance: Matrix): Matrix {
  return scaledBothSides(covariance, reciprocals(diagonal(covariance).map(Math.sqrt)));
}

/** Whether, with a unit diagonal, its smallest eigenvalue clears 10⁻⁸. A dominant diagonal settles it at once. */
export function isDefinite(covariance: Matrix): boolean {
  const shifted = withUnitDiagonal(covariance);
  const { rows, data } = shifted;
  let dominant = true;
  for (let j = 0; j < rows; j++) {
    let total = 0;
    for (let cell = j * rows; cell < (j + 1) * rows; cell++) total += Math.abs(data[cell]);
    dominant &&= total < 2 - MIN_EIGENVALUE;
    data[j + j * rows] -= MIN_EIGENVALUE;
  }
  return dominant || cholesky(shifted, 0) !== null;
}

function cvLosses({ residuals, moments: all }: PoetResiduals, constants: number[], options: PoetOptions): Float64Array {
  const folds = blockedFolds(all.nRows, foldCount(all.nRows));
  const losses = new Float64Array(constants.length);
  for (const { from, to } of folds) {
    const test = residualMoments(rowsAt(residuals, range(from, to)), options);
    const share = test.nRows / all.nRows;
    const training = {
      nRows: all.nRows - test.nRows,
      second: withoutFold(all.second, test.second, share),
      fourth: all.fourth && test.fourth && withoutFold(all.fourth, test.fourth, share),
    };
    addScaled(losses, 1 / folds.length, foldLosses(entryThresholds(training), test.second, constants, options.rule));
  }
  return losses;
}

export function chooseConstant(parts: PoetResiduals, options: PoetOptions): ConstantChoice {
  const top = Math.min(MAX_STEPS, Math.floor(STEPS_A_UNIT * diagonalLevel(parts.thresholds)) + 1); // J
  // Definiteness can come and go as C falls, so the search steps down and cannot bisect.
  let lowest = top;
  while (lowest > 0 && isDefinite(thresholded(parts.thresholds, (lowest - 1) / STEPS_A_UNIT, options.rule))) lowest--;
  const minConstant = lowest / STEPS_A_UNIT;
  if (typeof options.constant === "number") return { constant: options.constant, minConstant };
  const cvConstants = range(lowest + 2, Math.max(top, lowest + 2) + 1).map((step) => step / STEPS_A_UNIT);
  if (options.constant === "min") return { constant: cvConstants[0], minConstant };
  const cvLoss = cvLosses(parts, cvConstants, options);
  return { constant: cvConstants[argMin(cvLoss)], minConstant, cvConstants, cvLoss };
}
