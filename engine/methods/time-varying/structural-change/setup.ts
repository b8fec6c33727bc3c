// What is tested, and the kernel regressions that do not depend on the target.
import type { Design } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { columnsAt, type Matrix } from "../../../linalg/matrix.ts";
import { range, tabulate } from "../../../linalg/vector.ts";
import type { KernelWeights } from "../local/kernel-weights.ts";
import { localDesign, type LocalDesign } from "../local/regression.ts";
import { timeWeights } from "../local/time-kernel.ts";
import { requireLocalFit } from "../terms.ts";
import type { StructuralChangeOptions } from "./options.ts";

/** The aligned rows, with the intercept among the regressors z, and the terms by their part in the test. */
export interface TestProblem {
  sample: Sample;
  options: StructuralChangeOptions;
  design: Design;
  z: Matrix;
  terms: string[];
  /** Constant under both hypotheses, and all the others. */
  held: number[];
  free: number[];
  tested: number[];
}

export function gaussianWeights({ z }: TestProblem, bandwidth: number): KernelWeights {
  return timeWeights({ kernel: "gaussian", width: z.rows * bandwidth }, z.rows);
}

/** The local constant regression on some of the terms. Its points are the last of the rows. */
export function localConstant(problem: TestProblem, terms: readonly number[], weighting: KernelWeights): LocalDesign {
  const local = localDesign(columnsAt(problem.z, terms), weighting, { linear: false, intercept: terms[0] === 0 });
  const names = terms.map((j) => problem.terms[j]);
  return requireLocalFit(local, names, problem.sample, problem.design.rows.slice(-weighting.points));
}

/** All that depends on the regressors and the bandwidth alone. */
export interface KernelSetup extends TestProblem {
  /** h */
  bandwidth: number;
  /** b: narrower, so that smoothing bias does not reach the constant coefficients. */
  constantBandwidth: number;
  full: LocalDesign;
  narrow: KernelWeights;
  /** Gives local means. */
  level: LocalDesign;
  /** I_t: 0 for a trimmed date, and else 1. */
  trimming: Float64Array;
}

export function kernelSetup(problem: TestProblem, bandwidth: number): KernelSetup {
  const { trim } = problem.options;
  const { rows: n, cols: m } = problem.z;
  const weighting = gaussianWeights(problem, bandwidth);
  const constantBandwidth = Math.max(bandwidth * n ** -0.2, m / n);
  return {
    ...problem,
    bandwidth,
    constantBandwidth,
    full: localConstant(problem, range(0, m), weighting),
    narrow: gaussianWeights(problem, constantBandwidth),
    level: localConstant(problem, [0], weighting),
    trimming: tabulate(n, (t) => Number((t + 1) / n >= trim && (t + 1) / n <= 1 - trim)),
  };
}
