// The lag-window estimate of the panel's spectral density matrix, and its dynamic principal components.
import { leadingHermitianEigen, type LeadingEigen } from "../../../linalg/lanczos.ts";
import { column, columnsOf, fromColumns, matrixOf, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import { addScaled, range, type Vector } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";

/** Γ₀…Γ_M. Row k of `stacked` holds all the entries of Γ_k. */
export interface Autocovariances {
  size: number;
  nRows: number;
  bandwidth: number;
  contemporaneous: Matrix;
  stacked: Matrix;
}

const FREQUENCIES_A_CHUNK = 13;

/** Γ_k = Σ z_t·z′_{t−k}/T */
export function panelAutocovariances(z: Matrix, bandwidth: number): Autocovariances {
  const series = columnsOf(z);
  const rowsFrom = (first: number, lag: number): Matrix =>
    fromColumns(series.map((values) => values.subarray(first, first + z.rows - lag)));
  const stacked = zeros(bandwidth + 1, z.cols ** 2);
  for (let lag = 0; lag <= bandwidth; lag++) {
    const { data } = lag === 0 ? crossProduct(z) : crossProduct(rowsFrom(lag, lag), rowsFrom(0, lag));
    for (let cell = 0; cell < data.length; cell++) stacked.data[lag + cell * stacked.rows] = data[cell] / z.rows;
  }
  return fromStacked(stacked, z);
}

export function fromStacked(stacked: Matrix, { rows: nRows, cols: size }: Matrix): Autocovariances {
  const contemporaneous = matrixOf(size, size, (i, j) => stacked.data[(i + j * size) * stacked.rows]);
  return { size, nRows, bandwidth: stacked.rows - 1, contemporaneous, stacked };
}

/** θ_j on a grid of G points round the circle. */
export function gridFrequency(j: number, grid: number): number {
  return (2 * Math.PI * j) / grid;
}

/** The weight of θ_j in an average over the grid. Every frequency but 0 stands for −θ_j too. */
export function frequencyWeight(j: number, grid: number): number {
  return (j === 0 ? 1 : 2) / grid;
}

/** The average over the whole grid of lists that are given for θ₀…θ_{(G−1)/2}. */
export function frequencyAverage(lists: readonly Vector[]): Float64Array {
  const average = new Float64Array(lists[0].length);
  lists.forEach((list, j) => addScaled(average, frequencyWeight(j, 2 * lists.length - 1), list));
  return average;
}

/** S(θ) as its real part stacked on its imaginary part, from Σ w_k·cos(kθ)·Γ_k and Σ w_k·sin(kθ)·Γ_k. */
function spectralDensity(cosines: Float64Array, sines: Float64Array, size: number): Matrix {
  const density = zeros(2 * size, size);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      density.data[i + 2 * j * size] = cosines[i + j * size] + cosines[j + i * size];
      density.data[size + i + 2 * j * size] = sines[j + i * size] - sines[i + j * size];
    }
  }
  return density;
}

/** Visits S(θ) at each frequency. A `visitor` is made for each chunk of frequencies, and may keep warm starts. */
export function mapSpectralDensity<T>(
  { size, bandwidth, stacked }: Autocovariances,
  grid: number,
  label: string,
  visitor: () => (density: Matrix) => T,
  run: Run,
): T[] {
  const count = (grid + 1) / 2;
  const chunks = run.map({
    label,
    count: Math.ceil(count / FREQUENCIES_A_CHUNK),
    compute(chunk) {
      const indices = range(chunk * FREQUENCIES_A_CHUNK, Math.min((chunk + 1) * FREQUENCIES_A_CHUNK, count));
      const weights = matrixOf(bandwidth + 1, 2 * indices.length, (lag, col) => {
        const phase = lag * gridFrequency(indices[col >> 1], grid);
        return (lag === 0 ? 0.5 : 1 - lag / (bandwidth + 1)) * (col % 2 === 0 ? Math.cos(phase) : Math.sin(phase));
      });
      const sums = crossProduct(stacked, weights);
      const visit = visitor();
      return indices.map((_, k) => visit(spectralDensity(column(sums, 2 * k), column(sums, 2 * k + 1), size)));
    },
  });
  return chunks.flat(1) as T[];
}

/** The `count` leading eigenpairs at each frequency. */
export function dynamicComponents(covariances: Autocovariances, grid: number, count: number, run: Run): LeadingEigen[] {
  const visitor = (): ((density: Matrix) => LeadingEigen) => {
    let previous: LeadingEigen | undefined;
    return (density) => (previous = leadingHermitianEigen(density, count, previous));
  };
  return mapSpectralDensity(covariances, grid, "Spectrum", visitor, run);
}
