// How many common shocks there are, after Hallin and Liška (2007).
import { leadingHermitianEigen, type LeadingEigen } from "../../../linalg/lanczos.ts";
import { diagonal, submatrix, type Matrix } from "../../../linalg/matrix.ts";
import { argMax, argMin, pick, prefixSums, range, sum, tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { mapSpectrum, overFrequencies, type Autocovariances } from "./spectrum.ts";

export interface ShockCount {
  dynamicCounts: { hl: number; er: number };
  /** NaN if there is no plateau. */
  hlConstant: number;
  /** q_s(c) of each sub-panel, at each of `CONSTANTS`. */
  paths: number[][];
}

export const CONSTANTS = range(1, 301).map((step) => step / 100);
const PLATEAU = 5;
const SUB_PANELS = 10;
/** An eigenvalue's error is about the square of this. */
const RESIDUAL = 1e-6;

function countsAlong(
  averages: Float64Array,
  trace: number,
  size: number,
  most: number,
  nRows: number,
  bandwidth: number,
): number[] {
  const explained = prefixSums(averages);
  const logLeft = tabulate(most + 1, (k) => Math.log(Math.max(trace - explained[k], 1e-14 * trace) / size));
  const rate = 1 / bandwidth ** 2 + Math.sqrt(bandwidth / nRows) + 1 / size;
  const price = rate * Math.log(Math.min(size, bandwidth ** 2, Math.sqrt(nRows / bandwidth)));
  return CONSTANTS.map((constant) => argMin(logLeft.map((value, k) => value + constant * k * price)));
}

/** With `ratioOnly` the sub-panels are skipped, and `hl` answers as `er`. */
export function countShocks(
  covariances: Autocovariances,
  nRows: number,
  maxShocks: number,
  ratioOnly: boolean,
  run: Run,
): ShockCount {
  const { size, bandwidth, contemporaneous } = covariances;
  const most = Math.min(maxShocks, Math.floor(size / 2));
  const panels = range(0, ratioOnly ? 1 : SUB_PANELS).map((s) => range(0, size).filter((i) => (11 * i) % 36 >= s));
  const visitor = (): ((spectrum: Matrix) => Float64Array[]) => {
    const previous: LeadingEigen[] = [];
    return (spectrum) =>
      panels.map((kept, s) => {
        const part = submatrix(spectrum, [...kept, ...kept.map((i) => size + i)], kept);
        previous[s] = leadingHermitianEigen(part, most + Number(s === 0), previous[s], RESIDUAL);
        return previous[s].values;
      });
  };
  const found = mapSpectrum(covariances, 2 * bandwidth + 1, "Counting the shocks", visitor, run);
  const averages = panels.map((_, s) => overFrequencies(found.map((values) => values[s])));
  const er = 1 + argMax(tabulate(most, (k) => averages[0][k] / Math.max(averages[0][k + 1], 1e-14 * averages[0][0])));

  const variances = diagonal(contemporaneous);
  const paths = panels.map((kept, s) =>
    countsAlong(averages[s], sum(pick(variances, kept)), kept.length, most, nRows, bandwidth),
  );
  const isPlateau = (c: number): boolean =>
    paths[0][c] < most && paths.every((path) => range(c, c + PLATEAU).every((next) => path[next] === paths[0][c]));
  const start = ratioOnly ? -1 : range(0, CONSTANTS.length).findIndex(isPlateau);
  return {
    dynamicCounts: { hl: start < 0 ? er : Math.max(paths[0][start], 1), er },
    hlConstant: CONSTANTS[start] ?? NaN,
    paths,
  };
}
