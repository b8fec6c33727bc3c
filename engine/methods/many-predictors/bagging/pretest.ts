import { column, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { addScaled, dot, range, scattered } from "../../../linalg/vector.ts";
import { givenGram } from "../gram.ts";
import { fastestSolver } from "../subset-solver.ts";
import { resampledGram } from "./resample.ts";

interface PretestRule {
  nFixed: number;
  block: number;
  criticalValue: number;
  /** Whether the variance is built from the blocks' scores, for errors that overlap. */
  clustered: boolean;
}

/** The post-selection coefficients in the resample whose blocks begin at `starts`. Null if it is singular. */
export type Pretest = (starts: Int32Array) => Float64Array | null;

/** The rule that is bagged: regress on everything, keep what is significant, and refit. Inoue and Kilian (2008). */
export function pretestEstimator(columns: Matrix, { nFixed, block, criticalValue, clustered }: PretestRule): Pretest {
  const { rows, cols, data } = columns;
  const regressors = range(0, cols - 1); // The target is the last column.
  const [gram, gramDiagonal] = [zeros(cols, cols), new Float64Array(cols)];
  const formGram = resampledGram(columns, block);
  const cross = { nObs: rows, gram: givenGram(gram), gramDiagonal, xty: column(gram, cols - 1), yty: 0 };
  const solver = fastestSolver(cross, cols - 1);
  const [variances, score, values] = [0, 0, 0].map(() => new Float64Array(cols - 1));

  /** The diagonal of H(Σ u_b u_b′)H. */
  const clusterVariances = (starts: Int32Array): void => {
    variances.fill(0);
    for (let b = 0; b < starts.length; b++) {
      score.fill(0);
      for (let step = 0; step < Math.min(block, rows - b * block); step++) {
        const t = (starts[b] + step) % rows;
        for (let j = 0; j < values.length; j++) values[j] = data[t + j * rows];
        addScaled(score, data[t + values.length * rows] - dot(values, solver.slopes), values);
      }
      solver.solve(score);
      for (let j = 0; j < values.length; j++) variances[j] += score[j] ** 2;
    }
  };

  return (starts) => {
    formGram(starts, gram);
    for (let j = 0; j < cols; j++) gramDiagonal[j] = gram.data[j * (cols + 1)];
    cross.yty = gramDiagonal[cols - 1];
    const ssr = solver.regress(regressors);
    if (Number.isNaN(ssr)) return null;

    if (clustered) clusterVariances(starts);
    else solver.inverseDiagonal(variances);
    const scale = clustered ? 1 : Math.max(ssr, 0) / (rows - regressors.length);
    const kept = regressors.filter(
      (j) => j < nFixed || Math.abs(solver.slopes[j]) > criticalValue * Math.sqrt(scale * variances[j]),
    );
    solver.regress(kept);
    return scattered(regressors.length, kept, solver.slopes);
  };
}
