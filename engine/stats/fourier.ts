// Complex vectors here hold each real part followed by its imaginary part, as fft.js wants them.
import FFT from "fft.js";
import { tabulate, type Vector } from "../linalg/vector.ts";

/** Entry j is Σ_{t=0…n−1} x_t·e^(−2πijt/n), for j = 0…n−1. */
export interface Spectrum {
  real: Float64Array;
  imaginary: Float64Array;
}

/** Circular convolution of complex vectors of one power-of-two size. */
class CircularConvolution {
  /** Write a vector here before `transform` or `convolve`. */
  readonly buffer: Float64Array;
  private readonly work: Float64Array;
  private readonly fft: FFT;

  constructor(size: number) {
    this.fft = new FFT(size);
    this.buffer = new Float64Array(2 * size);
    this.work = new Float64Array(2 * size);
  }

  loadReal(x: Vector): void {
    const { buffer } = this;
    buffer.fill(0);
    for (let t = 0; t < x.length; t++) buffer[2 * t] = x[t];
  }

  transform(): Float64Array {
    this.fft.transform(this.work, this.buffer);
    return this.work.slice();
  }

  /** Replaces `buffer` by its convolution with the vector whose transform is `other`. */
  convolve(other: Float64Array): void {
    const { work, buffer, fft } = this;
    fft.transform(work, buffer);
    for (let i = 0; i < work.length; i += 2) {
      const real = work[i] * other[i] - work[i + 1] * other[i + 1];
      work[i + 1] = work[i] * other[i + 1] + work[i + 1] * other[i];
      work[i] = real;
    }
    fft.inverseTransform(buffer, work);
  }
}

const convolutionsBySize = new Map<number, CircularConvolution>();

/** Zero-padded so that two vectors of this length convolve without wrapping round. Cached by size. */
function paddedConvolution(length: number): CircularConvolution {
  const size = 2 ** Math.max(Math.ceil(Math.log2(2 * length)), 2);
  if (!convolutionsBySize.has(size)) convolutionsBySize.set(size, new CircularConvolution(size));
  return convolutionsBySize.get(size)!;
}

/** A function that filters x: entry t of its result is Σ_{i=0…t} weights_i·x_{t−i}. x is transformed only once. */
export function convolver(x: Vector): (weights: Float64Array) => Float64Array {
  const convolution = paddedConvolution(x.length);
  convolution.loadReal(x);
  const transformed = convolution.transform();
  return (weights) => {
    convolution.loadReal(weights.subarray(0, x.length));
    convolution.convolve(transformed);
    const result = new Float64Array(x.length);
    for (let t = 0; t < result.length; t++) result[t] = convolution.buffer[2 * t];
    return result;
  };
}

/** e^(iπt²/n), and the transform of its symmetric circular extension. */
interface Chirp {
  cosines: Float64Array;
  sines: Float64Array;
  transformed: Float64Array;
}

let latestChirp: Chirp | undefined;

function bluesteinChirp(n: number): Chirp {
  const angles = tabulate(n, (t) => (Math.PI * ((t * t) % (2 * n))) / n);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const convolution = paddedConvolution(n);
  const { buffer } = convolution;
  buffer.fill(0);
  for (let t = 0; t < n; t++) {
    const mirror = (buffer.length - 2 * t) % buffer.length;
    buffer[2 * t] = buffer[mirror] = cosines[t];
    buffer[2 * t + 1] = buffer[mirror + 1] = sines[t];
  }
  return { cosines, sines, transformed: convolution.transform() };
}

/** The discrete Fourier transform at x's own length, whatever that is, by Bluestein's algorithm. */
export function fourierTransform(x: Vector): Spectrum {
  const n = x.length;
  if (latestChirp?.sines.length !== n) latestChirp = bluesteinChirp(n);
  const { cosines, sines, transformed } = latestChirp;
  const convolution = paddedConvolution(n);
  const { buffer } = convolution;
  buffer.fill(0, 2 * n);
  for (let t = 0; t < n; t++) {
    buffer[2 * t] = x[t] * cosines[t];
    buffer[2 * t + 1] = -x[t] * sines[t];
  }
  convolution.convolve(transformed);
  const [real, imaginary] = [new Float64Array(n), new Float64Array(n)];
  for (let j = 0; j < n; j++) {
    real[j] = buffer[2 * j] * cosines[j] + buffer[2 * j + 1] * sines[j];
    imaginary[j] = buffer[2 * j + 1] * cosines[j] - buffer[2 * j] * sines[j];
  }
  return { real, imaginary };
}

/** Entry j is |Σ_t x_t·e^(itλ_j)|²/(2πn) at λ_j = 2πj/n, for j = 0…n−1. */
export function periodogram(x: Vector): Float64Array {
  const { real, imaginary } = fourierTransform(x);
  const divisor = 2 * Math.PI * x.length;
  for (let j = 0; j < real.length; j++) real[j] = (real[j] * real[j] + imaginary[j] * imaginary[j]) / divisor;
  return real;
}
