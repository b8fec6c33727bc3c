import * as z from "zod";
import { matrixOf } from "../../linalg/matrix.ts";
import { tabulate } from "../../linalg/vector.ts";
import { fractionalWeights } from "../../methods/predictability/long-memory/fractional.ts";
import { Refusal } from "../../refusal.ts";
import { convolver } from "../../stats/fourier.ts";
import { defineDesign, namedSeries } from "../design.ts";
import { accumulate } from "./autoregression.ts";
import { amount, pairCount, share, stationaryRoot } from "./parameters.ts";

const parameters = z.strictObject({
  T: pairCount(250),
  c: z
    .number()
    .max(50)
    .default(0)
    .meta({
      title: "Distance from a unit root",
      description: "Each predictor's root is 1 + c/T.",
      examples: [-50, -20, -5, 0],
    }),
  delta: z
    .number()
    .min(-1)
    .max(1)
    .default(-0.95)
    .meta({
      title: "Shock correlation",
      description: "δ, between the shocks of the target and of the first predictor.",
      examples: [-0.95, -0.5, 0],
    }),
  beta: amount.default(0).meta({
    title: "Slope",
    description: "On the first predictor. The others have none.",
    examples: [0, 0.01, 0.02, 0.04],
  }),
  predictors: z.int().min(1).max(200).default(1).meta({
    title: "Number of predictors",
    description: "Those after the first have independent shocks.",
    advanced: true,
  }),
  arch: share.default(0).meta({
    title: "ARCH weight",
    description: "Of the last squared shock in a GARCH(1, 1) variance.",
    advanced: true,
  }),
  garch: share.default(0).meta({ title: "GARCH weight", description: "Of the last variance.", advanced: true }),
  breakAt: share
    .default(0.5)
    .meta({ title: "Date of the break", description: "As a share of the sample.", advanced: true }),
  varianceAfter: z.number().gt(0).max(1e6).default(1).meta({
    title: "Variance after the break",
    description: "Of every shock; it is 1 before.",
    advanced: true,
  }),
  betaAfter: amount.optional().meta({
    title: "Slope after the break",
    description: "On the first predictor.",
    placeholder: "unchanged",
    advanced: true,
  }),
  d: z.number().gt(-0.5).max(2).optional().meta({
    title: "Fractional order",
    description: "Makes the predictors integrated of this order, in place of autoregressive.",
    placeholder: "none",
    advanced: true,
  }),
  targetD: z.number().gt(-0.5).max(2).optional().meta({
    title: "Fractional order of the target",
    description: "Makes the target integrated too. The slope is then that of its shock on the predictor's last shock.",
    placeholder: "none",
    advanced: true,
  }),
  shortMemory: stationaryRoot.default(0).meta({
    title: "Short memory",
    description: "An AR(1) coefficient in the shocks of the predictors, and of an integrated target.",
    advanced: true,
  }),
});

/** Turns standard normal shocks into GARCH(1, 1) ones of the same mean square, in place. */
function applyGarch(shocks: Float64Array, arch: number, garch: number): void {
  let variance = 1;
  for (let t = 1; t < shocks.length; t++) {
    shocks[t] *= Math.sqrt(variance);
    variance = 1 - arch - garch + arch * shocks[t] ** 2 + garch * variance;
  }
}

/** Deals numbers to two series in turn, from their second row on. */
function deinterleave(numbers: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let t = 1; t < first.length; t++) {
    first[t] = numbers[2 * t - 2];
    second[t] = numbers[2 * t - 1];
  }
}

/** y ← own·y + other·x */
function mix(y: Float64Array, own: number, x: Float64Array, other: number): void {
  for (let t = 1; t < y.length; t++) y[t] = other * x[t] + own * y[t];
}

export const predictive = defineDesign({
  id: "predictive",
  title: "Predictive regression",
  summary: "A target predicted by a persistent series whose shocks move with its own.",
  parameters,
  size: ({ T, predictors }, { ahead }) => 2 * (T + ahead) * (predictors + 1),
  sampler(given, { ahead }) {
    const { T, c, delta, beta, predictors, arch, garch, breakAt, varianceAfter, betaAfter = beta } = given;
    const { d, targetD, shortMemory } = given;
    if (arch + garch >= 1) throw new Refusal("`arch` and `garch` must add up to less than 1.", "options.design.garch");
    if (c <= -2 * T) throw new Refusal(`\`c\` must be above −2T, or the predictor explodes.`, "options.design.c");
    const length = T + 1 + ahead;
    const firstAfter = Math.floor(breakAt * T) + 1;
    const slopeInto = (t: number): number => (t < firstAfter ? beta : betaAfter);
    const paths = matrixOf(T + 1, predictors + 1, (t, j) => (j === 1 ? slopeInto(t + 1) : 0));
    const slopes = betaAfter === beta ? tabulate(predictors, (j) => (j === 0 ? beta : 0)) : undefined;
    const [ownShare, scaleAfter] = [Math.sqrt(1 - delta ** 2), Math.sqrt(varianceAfter)];
    const integrated = (shocks: Float64Array, order: number | undefined): Float64Array => {
      accumulate(shocks, shortMemory);
      return order === undefined ? accumulate(shocks, 1 + c / T) : convolver(shocks)(fractionalWeights(-order, length));
    };
    const pairs = new Float64Array(2 * (length - 1));

    return (random) => {
      const memory = new Float64Array(length * (predictors + 1));
      const [y, ...x] = Array.from({ length: predictors + 1 }, (_, j) => memory.subarray(j * length, (j + 1) * length));
      const [first] = x;
      deinterleave(random.normals(pairs), first, y);
      for (const other of x.slice(1)) random.normals(other.subarray(1));
      for (const shocks of [y, ...x]) {
        if (arch > 0) applyGarch(shocks, arch, garch);
        if (scaleAfter !== 1) for (let t = firstAfter; t < length; t++) shocks[t] *= scaleAfter;
      }
      mix(y, ownShare, first, delta); // u
      const lastShocks = targetD === undefined ? null : first.slice();
      const levels = x.map((shocks) => integrated(shocks, d));
      const signal = lastShocks ?? levels[0];
      if (beta !== 0 || betaAfter !== 0) for (let t = 1; t < length; t++) y[t] += slopeInto(t) * signal[t - 1];
      if (lastShocks) return { rows: T + 1, series: namedSeries(integrated(y, targetD), levels), slopes };
      return { rows: T + 1, series: namedSeries(y, levels), slopes, paths, expected: slopeInto(T + 1) * signal[T] };
    };
  },
});
