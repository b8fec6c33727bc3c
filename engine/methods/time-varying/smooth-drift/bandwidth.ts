// The kernel over time that Yu's (2020) three methods share.
import * as z from "zod";
import { requireObservations } from "../../../data/design.ts";
import type { Matrix } from "../../../linalg/matrix.ts";
import { fixed } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import { KERNELS } from "../../../stats/smoothing.ts";
import type { TimeKernel } from "../local/time-kernel.ts";
import { keptDraws } from "../size.ts";

const positive = z.number().gt(0).max(1e6);

export const kernelOptions = z.strictObject({
  kernel: z
    .enum(["gaussian", "epanechnikov"])
    .default("gaussian")
    .meta({
      title: "Kernel",
      description: "How a date's weight falls with its distance.",
      labels: { gaussian: KERNELS.gaussian.label, epanechnikov: KERNELS.epanechnikov.label },
    }),
  bandwidthScale: positive.default(0.3).meta({
    title: "Bandwidth scale",
    description: "The bandwidth is this times n^(−1/5). A larger one gives smoother paths.",
  }),
  bandwidth: positive.optional().meta({
    title: "Bandwidth",
    description: "The kernel's width as a share of the sample. It overrides the scale.",
    placeholder: "from the scale",
  }),
});

export const constancyDraws = keptDraws(0).default(500).meta({
  title: "Draws for the test",
  description: "Bootstrap samples with constant coefficients. With 0 there is no p-value.",
});

export interface Bandwidth extends TimeKernel {
  /** b: the width as a share of the sample. */
  bandwidth: number;
}

/** The bandwidth for a regression on an intercept and x: given, or c·n^(−1/5). Refuses one that spans too few rows. */
export function ruleOfThumb(options: z.output<typeof kernelOptions>, x: Pick<Matrix, "rows" | "cols">): Bandwidth {
  const [nObs, k] = [x.rows, x.cols + 1];
  requireObservations(nObs, Math.max(20, 4 * k), "Widen the sample, or use fewer regressors.");
  const { kernel, bandwidth = options.bandwidthScale * nObs ** -0.2 } = options;
  const [width, least] = [nObs * bandwidth, kernel === "gaussian" ? k + 1 : 2 * k + 2];
  if (width >= least) return { kernel, bandwidth, width };
  const option = options.bandwidth === undefined ? "bandwidthScale" : "bandwidth";
  throw new Refusal(
    `The bandwidth spans ${fixed(width, 1)} rows, and this fit needs at least ${least}. Raise \`${option}\`.`,
    `options.${option}`,
  );
}
