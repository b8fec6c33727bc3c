import { zeros, type Matrix } from "../../../linalg/matrix.ts";
import { dot, range } from "../../../linalg/vector.ts";
import { gramFrom, type CrossProducts } from "../gram.ts";
import { solverFor, type Solver } from "../subset-solver.ts";
import { resampledGram, type ResampledGram } from "./resample.ts";

interface PretestRule {
  nFixed: number;
  block: number;
  criticalValue: number;
  /** Whether the variance is built from the blocks' scores, for errors that overlap. */
  clustered: boolean;
}

/** The rule that is bagged: regress on everything, keep what is significant, and refit. Inoue and Kilian (2008). */
export class Pretest {
  private readonly columns: Matrix;
  private readonly rule: PretestRule;
  private readonly formGram: ResampledGram;
  private readonly cross: CrossProducts;
  private readonly solver: Solver;
  /** Every column but the target, which is the last. */
  private readonly regressors: number[];
  private readonly variances: Float64Array;
  private readonly score: Float64Array;
  private readonly values: Float64Array;

  constructor(columns: Matrix, rule: PretestRule) {
    const { rows, cols } = columns;
    const gram = gramFrom(zeros(cols, cols));
    this.columns = columns;
    this.rule = rule;
    this.formGram = resampledGram(columns, rule.block);
    this.cross = { nObs: rows, gram, gramDiagonal: new Float64Array(cols), xty: gram.column(cols - 1), yty: 0 };
    this.solver = solverFor(this.cross, cols - 1);
    this.regressors = range(0, cols - 1);
    [this.variances, this.score, this.values] = [0, 0, 0].map(() => new Float64Array(cols - 1));
  }

  /** The refitted coefficient of each regressor in one resample; null if that is singular. */
  fit(starts: Int32Array): Float64Array | null {
    const { cross, solver, regressors, variances } = this;
    const { nFixed, criticalValue, clustered } = this.rule;
    const gram = cross.gram.whole();
    this.formGram(starts, gram);
    for (let j = 0; j < gram.cols; j++) cross.gramDiagonal[j] = gram.data[j * (gram.cols + 1)];
    cross.yty = cross.gramDiagonal[regressors.length];
    const ssr = solver.regress(regressors);
    if (Number.isNaN(ssr)) return null;

    if (clustered) this.clusteredVariances(starts);
    else solver.inverseDiagonal(variances);
    const scale = clustered ? 1 : Math.max(ssr, 0) / (cross.nObs - regressors.length);
    const kept = regressors.filter(
      (j) => j < nFixed || Math.abs(solver.slopes[j]) > criticalValue * Math.sqrt(scale * variances[j]),
    );
    solver.regress(kept);
    const coefficients = new Float64Array(regressors.length);
    kept.forEach((j, a) => (coefficients[j] = solver.slopes[a]));
    return coefficients;
  }

  /** The diagonal of H(Σ u_b u_b′)H. */
  private clusteredVariances(starts: Int32Array): void {
    const { solver, variances, score, values } = this;
    const { rows, data } = this.columns;
    const { block } = this.rule;
    variances.fill(0);
    for (let b = 0; b < starts.length; b++) {
      score.fill(0);
      for (let step = 0; step < Math.min(block, rows - b * block); step++) {
        const t = (starts[b] + step) % rows;
        for (let j = 0; j < values.length; j++) values[j] = data[t + j * rows];
        const residual = data[t + values.length * rows] - dot(values, solver.slopes);
        for (let j = 0; j < values.length; j++) score[j] += residual * values[j];
      }
      solver.solve(score);
      for (let j = 0; j < values.length; j++) variances[j] += score[j] ** 2;
    }
  }
}
