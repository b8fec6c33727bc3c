// Bands for paths that are functions of the estimates: Blasques, Koopman, Lasak and Lucas (2016).
import { requireFeasible } from "../../limits.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import { column, type Matrix } from "../../linalg/matrix.ts";
import { addScaled } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import { observedInformation, type MleFit } from "../../stats/maximum-likelihood.ts";
import { quantileBands, type Bands } from "../../stats/quantiles.ts";
import { counted } from "../../words.ts";

/** Refuses draws that would not fit in memory. Each holds `pathSize` numbers. */
export function requireRoomForBands(bandDraws: number, pathSize: number): void {
  requireFeasible({ numbers: bandDraws * pathSize }, "Lower `bandDraws`.", "options.bandDraws");
}

/**
 * The 16% and 84% quantiles of the paths over draws from the estimates' asymptotic normal distribution. No direction is
 * given a variance above 1. `filterPaths` returns null where the filter fails.
 */
export function drawBands<Parameters>(
  mle: MleFit<Parameters> | null,
  filterPaths: (parameters: Parameters) => Matrix | null,
  count: number,
  run: Run,
): Bands | null {
  if (!mle || count === 0) return null;
  const information = observedInformation(mle, run);
  if (!information.data.every(Number.isFinite)) {
    run.warn("The filter breaks down right beside the estimates, so there are no bands.");
    return null;
  }
  const { values, vectors } = symmetricEigen(information);
  const draws = run.draws({
    label: "Bands",
    count,
    sampler: (random) => () => {
      const point = mle.point.slice();
      values.forEach((value, j) =>
        addScaled(point, random.normal() / Math.sqrt(Math.max(value, 1)), column(vectors, j)),
      );
      return filterPaths(mle.likelihood.parameters(point));
    },
  });
  const paths = draws.filter((path) => path !== null);
  if (paths.length < count / 2) {
    const outcome = paths.length === 0 ? "there are no bands" : "the bands, drawn from the rest, may be too narrow";
    run.warn(`The filter broke down for ${count - paths.length} of ${counted(count, "draw")}, so ${outcome}.`);
  }
  return paths.length === 0 ? null : quantileBands(paths, 0.16, 0.84);
}
