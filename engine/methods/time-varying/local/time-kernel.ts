import { tabulate } from "../../../linalg/vector.ts";
import { kernelWeights } from "../../../stats/smoothing.ts";
import { epanechnikovKernel } from "./epanechnikov-sums.ts";
import { gaussianSums } from "./gaussian-sums.ts";
import type { KernelWeights, KernelWindow } from "./kernel-weights.ts";

/** A kernel over dates, with its width in rows. */
export interface TimeKernel {
  kernel: "gaussian" | "epanechnikov";
  width: number;
}

function kernelWindows({ kernel, width }: TimeKernel, rows: number): (date: number) => KernelWindow {
  const byDistance = kernelWeights(kernel, width, rows);
  const reach = byDistance.length - 1;
  const weights = tabulate(2 * reach + 1, (i) => byDistance[Math.abs(i - reach)]);
  const offsets = tabulate(2 * reach + 1, (i) => (i - reach) / width);
  return (date) => {
    const [start, end] = [Math.max(reach - date, 0), Math.min(reach + rows - date, weights.length)];
    return { from: date - reach + start, weights: weights.subarray(start, end), offsets: offsets.subarray(start, end) };
  };
}

/** Weights at every date. */
export function timeWeights(window: TimeKernel, rows: number): KernelWeights {
  const { kernel, width } = window;
  const around = kernelWindows(window, rows);
  if (kernel === "gaussian") return { points: rows, around, fastSums: gaussianSums(width, rows) };
  const dates = tabulate(rows, (date) => date);
  return { ...epanechnikovKernel(dates, dates, new Float64Array(rows).fill(width)), around };
}

/** Weights at the last date alone. Its own row counts for `lastShare` of the usual weight. */
export function endpointWeights(window: TimeKernel, rows: number, lastShare: number = 1): KernelWeights {
  const neighbourhood = kernelWindows(window, rows)(rows - 1);
  neighbourhood.weights[neighbourhood.weights.length - 1] *= lastShare;
  return { points: 1, around: () => neighbourhood };
}
