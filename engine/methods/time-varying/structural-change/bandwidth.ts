import { column, columnRange, columnsOf, fromColumns, scaledRows, sideBySide } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { addScaled, argMin, mapped, range, tabulate, type Vector } from "../../../linalg/vector.ts";
import { significant } from "../../../output/format.ts";
import { Refusal, unlessRefused } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { demeaned, meanSquare } from "../../../stats/moments.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import { leverage } from "../local/equivalent-kernel.ts";
import { localFit, type LocalDesign } from "../local/regression.ts";
import { gaussianWeights, localConstant, type TestProblem } from "./setup.ts";

const PILOT_DEGREE = 6;

export interface Bandwidths {
  bandwidth: number;
  /** NaN but for the plug-in rule. */
  pilotBandwidth: number;
}

function unrestrictedDesign(problem: TestProblem, bandwidth: number): LocalDesign {
  return localConstant(problem, range(0, problem.z.cols), gaussianWeights(problem, bandwidth));
}

/** The h that minimises the asymptotic mean squared error, given the second derivative in time of the fitted values. */
function optimalBandwidth({ z: { rows: n, cols: m } }: TestProblem, variance: number, curvature: Vector): number {
  const best = ((KERNELS.gaussian.roughness * m * variance) / (n * meanSquare(curvature))) ** 0.2;
  return Math.min(Math.max(best || 0, (2 * m) / n), 0.5);
}

/** The pilot bandwidth, from coefficients that are polynomials in time. */
function pilotRule(problem: TestProblem): number {
  const { z, design } = problem;
  const { rows: n, cols: m } = z;
  const x = fromColumns(columnsOf(z).map((values, j) => (j === 0 ? values : demeaned(values))));
  const time = tabulate(n, (t) => (t + 1) / n - 0.5);
  const blocks = [x];
  while (blocks.length <= PILOT_DEGREE) blocks.push(scaledRows(blocks[blocks.length - 1], time));
  const fit = unlessRefused(() => leastSquares(columnRange(sideBySide(...blocks), 1), design.y));
  if (!fit) {
    const message =
      "The plug-in rule fails, since a regressor moves too seldom or is a trend. Give `bandwidth` as a number, or use `cv`.";
    throw new Refusal(message, "options.bandwidth");
  }
  const curvature = new Float64Array(n);
  for (let power = 2; power <= PILOT_DEGREE; power++) {
    const coefficients = fit.coefficients.subarray(power * m, (power + 1) * m);
    addScaled(curvature, power * (power - 1), times(blocks[power - 2], coefficients));
  }
  return optimalBandwidth(problem, fit.ssr / n, curvature);
}

function plugIn(problem: TestProblem): Bandwidths {
  const { z, design } = problem;
  const pilotBandwidth = pilotRule(problem);
  const { paths, residuals } = localFit(unrestrictedDesign(problem, pilotBandwidth), design.y);
  const curvature = new Float64Array(z.rows - 2);
  for (let j = 0; j < z.cols; j++) {
    const [x, path] = [column(z, j), column(paths, j)];
    for (let t = 1; t < z.rows - 1; t++)
      curvature[t - 1] += z.rows ** 2 * x[t] * (path[t + 1] - 2 * path[t] + path[t - 1]);
  }
  return { bandwidth: optimalBandwidth(problem, meanSquare(residuals), curvature), pilotBandwidth };
}

/** Leaving out a row divides its residual by 1 − its leverage. NaN where there is no fit. */
function leaveOneOutScore(problem: TestProblem, bandwidth: number): number {
  const local = unlessRefused(() => unrestrictedDesign(problem, bandwidth));
  if (!local) return NaN;
  const [own, peak] = [leverage(local), KERNELS.gaussian.density(0)];
  return meanSquare(
    mapped(localFit(local, problem.design.y).residuals, (residual, t) => residual / (1 - peak * own[t])),
  );
}

function crossValidated(problem: TestProblem, run: Run): number {
  const { rows: n, cols: m } = problem.z;
  const grid = tabulate(18, (j) => 0.02 * 1.2 ** j).filter((bandwidth) => bandwidth >= (2 * m) / n);
  const compute = (j: number): number => leaveOneOutScore(problem, grid[j]);
  const scores = run.map({ label: "Bandwidth", count: grid.length, compute });
  // If none has a fit, the widest goes on to a refusal that names the cause.
  return grid.at(argMin(scores))!;
}

export function chooseBandwidth(problem: TestProblem, run: Run): Bandwidths {
  const { bandwidth } = problem.options;
  if (bandwidth === "plugin") return plugIn(problem);
  if (bandwidth === "cv") return { bandwidth: crossValidated(problem, run), pilotBandwidth: NaN };
  const least = problem.z.cols / problem.z.rows;
  if (bandwidth >= least) return { bandwidth, pilotBandwidth: NaN };
  throw new Refusal(
    `\`bandwidth\` is ${bandwidth}, which spans fewer rows than there are coefficients. It must be at least ${significant(least)}.`,
    "options.bandwidth",
  );
}
