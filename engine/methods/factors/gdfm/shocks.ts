// How many common shocks there are, after Hallin and Liška (2007).
import { leadingHermitianEigen, type LeadingEigen } from "../../../linalg/lanczos.ts";
import { diagonal, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { argMax, argMin, pick, prefixSums, range, sum, tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { frequencyAverage, mapSpectralDensity, type Autocovariances } from "./spectral-density.ts";

export interface ShockCount {
  dynamicCounts: { hl: number; er: number };
  /** The c at which the first stability interval begins. NaN if there is none. */
  hlConstant: number;
  /** q_s(c) of each sub-panel, at each of `PENALTY_CONSTANTS`. */
  paths: number[][];
}

export const PENALTY_CONSTANTS = range(1, 301).map((step) => step / 100);
/** The fewest consecutive constants in a stability interval. */
const STABLE_STEPS = 5;
const SUB_PANELS = 10;
/** An eigenvalue's error is about the square of this. */
const LANCZOS_TOLERANCE = 1e-6;

/** With `ratioOnly` the sub-panels are skipped, and `hl` answers as `er`. */
export function countShocks(covariances: Autocovariances, maxShocks: number, ratioOnly: boolean, run: Run): ShockCount {
  const { size, nRows, bandwidth, contemporaneous } = covariances;
  const qMax = Math.min(maxShocks, Math.floor(size / 2));
  const panels = range(0, ratioOnly ? 1 : SUB_PANELS).map((s) => range(0, size).filter((i) => (11 * i) % 36 >= s));
  const visitor = (): ((density: Matrix) => Float64Array[]) => {
    const previous: LeadingEigen[] = [];
    return (density) =>
      panels.map((kept, s) => {
        const part = submatrix(density, [...kept, ...kept.map((i) => size + i)], kept);
        previous[s] = leadingHermitianEigen(part, qMax + Number(s === 0), previous[s], LANCZOS_TOLERANCE);
        return previous[s].values;
      });
  };
  const found = mapSpectralDensity(covariances, 2 * bandwidth + 1, "Counting the shocks", visitor, run);
  const averages = panels.map((_, s) => frequencyAverage(found.map((values) => values[s])));
  const er = 1 + argMax(tabulate(qMax, (k) => averages[0][k] / Math.max(averages[0][k + 1], 1e-14 * averages[0][0])));

  const variances = diagonal(contemporaneous);
  const paths = panels.map((kept, s) => {
    const [trace, explained] = [sum(pick(variances, kept)), prefixSums(averages[s])];
    const logV = tabulate(qMax + 1, (k) => Math.log(Math.max(trace - explained[k], 1e-14 * trace) / kept.length));
    const rate = 1 / bandwidth ** 2 + Math.sqrt(bandwidth / nRows) + 1 / kept.length;
    const penalty = rate * Math.log(Math.min(kept.length, bandwidth ** 2, Math.sqrt(nRows / bandwidth)));
    return PENALTY_CONSTANTS.map((constant) => argMin(logV.map((value, k) => value + constant * k * penalty)));
  });
  const isStable = (c: number): boolean =>
    paths[0][c] < qMax && paths.every((path) => range(c, c + STABLE_STEPS).every((next) => path[next] === paths[0][c]));
  const start = ratioOnly ? -1 : range(0, PENALTY_CONSTANTS.length).findIndex(isStable);
  return {
    dynamicCounts: { hl: start < 0 ? er : Math.max(paths[0][start], 1), er },
    hlConstant: PENALTY_CONSTANTS[start] ?? NaN,
    paths,
  };
}
