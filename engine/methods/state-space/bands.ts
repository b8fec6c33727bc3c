// Bands for paths that are functions of the estimates: Blasques, Koopman, Lasak and Lucas (2016).
import { requireFeasible } from "../../limits.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import { column, matrixOf, type Matrix } from "../../linalg/matrix.ts";
import { addScaled, tabulate } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import type { Objective } from "../../stats/optimise.ts";
import { quantileBands, type Bands } from "../../stats/quantiles.ts";
import { counted } from "../../words.ts";

const STEP = 1e-3;

/** Refuses draws that would not fit in memory. Each holds `pathSize` numbers. */
export function requireRoomForBands(bandDraws: number, pathSize: number): void {
  requireFeasible({ numbers: bandDraws * pathSize }, "Lower `bandDraws`.", "options.bandDraws");
}

/** By central differences. */
function hessian(objective: Objective, optimum: Float64Array, run: Run): Matrix {
  const entry = (i: number, j: number): number => {
    const corner = (along: number, across: number): number => {
      const point = optimum.slice();
      point[i] += along * STEP;
      point[j] += across * STEP;
      return objective(point);
    };
    return (corner(1, 1) - corner(1, -1) - corner(-1, 1) + corner(-1, -1)) / (4 * STEP * STEP);
  };
  const size = optimum.length;
  const triangle = run.map({ label: "Curvature", count: size, compute: (j) => tabulate(j + 1, (i) => entry(i, j)) });
  return matrixOf(size, size, (i, j) => triangle[Math.max(i, j)][Math.min(i, j)]);
}

/**
 * The 16% and 84% quantiles of `pathsAt` over normal draws about the optimum of `objective`, minus the log-likelihood.
 * No direction is given a variance above 1. `pathsAt` returns null where the filter fails.
 */
export function drawBands(
  objective: Objective,
  optimum: Float64Array,
  pathsAt: (point: Float64Array) => Matrix | null,
  count: number,
  run: Run,
): Bands | null {
  if (count === 0) return null;
  const curvature = hessian(objective, optimum, run);
  if (!curvature.data.every(Number.isFinite)) {
    run.warn("The filter breaks down right beside the estimates, so there are no bands.");
    return null;
  }
  const { values, vectors } = symmetricEigen(curvature);
  const draws = run.draws({
    label: "Bands",
    count,
    sampler: (random) => () => {
      const point = optimum.slice();
      values.forEach((value, j) =>
        addScaled(point, random.normal() / Math.sqrt(Math.max(value, 1)), column(vectors, j)),
      );
      return pathsAt(point);
    },
  });
  const paths = draws.filter((path) => path !== null);
  if (paths.length < count / 2) {
    const outcome = paths.length === 0 ? "there are no bands" : "the bands, drawn from the rest, may be too narrow";
    run.warn(`The filter broke down for ${count - paths.length} of ${counted(count, "draw")}, so ${outcome}.`);
  }
  return paths.length === 0 ? null : quantileBands(paths, 0.16, 0.84);
}
