// The one table of smoothing kernels.
import { tabulate } from "../linalg/vector.ts";

/** A symmetric density. Its constant factor cancels in any weighted regression. */
export interface SmoothingKernel {
  label: string;
  density(v: number): number;
  /** Beyond this the density is 0, or about 10⁻¹⁴ of its peak. */
  reach: number;
  /** ∫K² */
  roughness: number;
}

export const KERNELS = {
  gaussian: {
    label: "Gaussian",
    density: (v) => Math.exp((-v * v) / 2) / Math.sqrt(2 * Math.PI),
    reach: 8,
    roughness: 1 / (2 * Math.sqrt(Math.PI)),
  },
  epanechnikov: { label: "Epanechnikov", density: (v) => 0.75 * Math.max(1 - v * v, 0), reach: 1, roughness: 0.6 },
  exponential: { label: "Exponential", density: (v) => Math.exp(-Math.abs(v)) / 2, reach: 32, roughness: 0.25 },
} as const satisfies Record<string, SmoothingKernel>;
export type KernelName = keyof typeof KERNELS;

/** K(d/width) at the distances d = 0, 1, …: as far as the kernel reaches, and at most `most` of them. */
export function kernelWeights(kernel: KernelName, width: number, most: number): Float64Array {
  const { density, reach } = KERNELS[kernel];
  return tabulate(Math.min(Math.floor(reach * width) + 1, most), (distance) => density(distance / width));
}

/** K(d/width) over K(nearest/width) for `count` distances from `nearest` on. It holds where K itself underflows. */
export function relativeWeights(
  kernel: "gaussian" | "exponential",
  width: number,
  nearest: number,
  count: number,
): Float64Array {
  const fall = (step: number): number => (kernel === "gaussian" ? (step * (nearest + step / 2)) / width : step);
  return tabulate(count, (step) => Math.exp(-fall(step) / width));
}
