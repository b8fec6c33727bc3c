// A Gaussian kernel passes only the lowest frequencies: some dozens, however long the sample. So a convolution with it
// is two thin matrix products, which the SIMD kernels do faster than a full FFT.
import { transpose, zeros, type Matrix } from "../../../linalg/matrix.ts";
import { crossProduct } from "../../../linalg/product.ts";
import type { KernelSums } from "./kernel-weights.ts";

/** The kernel and its transform are under 10⁻¹⁷ of their peaks from here on. */
const NEGLIGIBLE = 9;

/** Beyond these the kernel is so narrow that direct sums are as quick, or the Fourier basis takes too much memory. */
const MOST = { frequencies: 200, numbers: 2e7 };

/** The cosine and the sine of each frequency, side by side, over the rows. */
function fourierBasis(rows: number, period: number, nFrequencies: number): Matrix {
  const basis = zeros(rows, 2 * nFrequencies);
  for (let t = 0; t < rows; t++) {
    const turnCosine = Math.cos((2 * Math.PI * t) / period);
    const turnSine = Math.sin((2 * Math.PI * t) / period);
    for (let f = 0, cosine = 1, sine = 0; f < nFrequencies; f++) {
      basis.data[t + 2 * f * rows] = cosine;
      basis.data[t + (2 * f + 1) * rows] = sine;
      const next = cosine * turnCosine - sine * turnSine;
      sine = sine * turnCosine + cosine * turnSine;
      cosine = next;
    }
  }
  return basis;
}

/** Multiplies amplitudes by the transform of φ(v)·vʳ. As vφ = −φ′, the first order also turns them a quarter cycle. */
function applyTransferFunction({ rows, cols, data }: Matrix, order: number, span: number): Matrix {
  const result = zeros(rows, cols);
  for (let f = 0; 2 * f < rows; f++) {
    const omega = (2 * Math.PI * f) / span;
    const shape = order === 0 ? 1 : order === 1 ? omega : 1 - omega * omega;
    const gain = ((f === 0 ? 1 : 2) * shape * Math.exp((-omega * omega) / 2)) / span;
    for (let entry = 2 * f; entry < data.length; entry += rows) {
      result.data[entry] = gain * (order === 1 ? data[entry + 1] : data[entry]);
      result.data[entry + 1] = gain * (order === 1 ? -data[entry] : data[entry + 1]);
    }
  }
  return result;
}

/** Gaussian sums at every one of `rows` evenly spaced dates; undefined where direct sums serve better. */
export function gaussianSums(width: number, rows: number): KernelSums | undefined {
  const span = (rows - 1) / width + NEGLIGIBLE;
  const nFrequencies = 2 * Math.ceil((NEGLIGIBLE * span) / (4 * Math.PI));
  if (nFrequencies > MOST.frequencies || 4 * nFrequencies * rows > MOST.numbers) return undefined;
  const basis = fourierBasis(rows, span * width, nFrequencies);
  const byDate = transpose(basis);
  return (series, orders) => {
    const amplitudes = crossProduct(basis, series);
    return orders.map((order) => crossProduct(byDate, applyTransferFunction(amplitudes, order, span)));
  };
}
