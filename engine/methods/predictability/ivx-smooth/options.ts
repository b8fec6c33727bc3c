import * as z from "zod";
import { choice, proportion } from "../../../job/options.ts";
import { drawsOrNone } from "../inputs.ts";

export const ivxSmoothOptions = z.strictObject({
  draws: drawsOrNone.default(1999).meta({
    title: "Bootstrap draws",
    description: "At least 99, or 0 for p-values from the normal and χ² distributions.",
  }),
  gamma: proportion.default(0.75).meta({
    title: "Memory of the mean",
    description: "γ in the smoothing weight π = 1 − p/T^γ. A higher value gives a smoother mean.",
  }),
  eta: proportion.default(0.15).meta({
    title: "Persistence of the instrument",
    description: "η in its root 1 − a/T^η. The theory needs 1/2 + η/2 < γ < 1 − η.",
  }),
  start: choice({ mean: "Early average", first: "First value" }, "mean").meta({
    title: "Start of the mean",
    description: "The average of the first T^γ/p values, or the first value alone as in the paper.",
    advanced: true,
  }),
  a: z.number().positive().default(1).meta({
    title: "Instrument constant",
    description: "a in the instrument's root, which must not fall below 0.",
    advanced: true,
  }),
  p: z.number().positive().default(1).meta({
    title: "Smoothing constant",
    description: "p in the smoothing weight, which must not fall below 0.",
    advanced: true,
  }),
});
export type IvxSmoothOptions = z.output<typeof ivxSmoothOptions>;
