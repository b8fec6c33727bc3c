import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearForecast, type Equation } from "../../../forecast/linear.ts";
import { drawCount } from "../../../job/options.ts";
import { requireFeasible } from "../../../limits.ts";
import { fromColumns, sideBySide, withIntercept } from "../../../linalg/matrix.ts";
import { addScaled, sum } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { leastSquares } from "../../../stats/least-squares.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { counted } from "../../../words.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { backtestFit, fullEquation, olsOnAll, perPredictor } from "../equation.ts";
import { pretestEstimator, type Pretest } from "./pretest.ts";

const MIN_BLOCKS = 5;

export const baggingOptions = z.strictObject({
  criticalValue: z.number().min(0).default(1.96).meta({
    title: "Critical value",
    description: "A resample keeps the predictors whose |t| is above this.",
  }),
  draws: drawCount(1).default(1000).meta({ title: "Resamples", description: "More of them lessen simulation noise." }),
  block: z.int().min(1).optional().meta({
    title: "Block length",
    description: "Consecutive rows that are resampled together.",
    placeholder: "max(horizon, ⌈n^(1/3)⌉)",
  }),
});
export type BaggingOptions = z.output<typeof baggingOptions>;

interface Bagged {
  design: FwlDesign;
  block: number;
  ols: Float64Array;
  /** Each resample's coefficients on the ones, the basis of W, and X̃. */
  resamples: Float64Array[];
  slopes: Float64Array;
  /** The mean of their coefficients on the ones and the basis. */
  shift: Float64Array;
  frequencies: Float64Array;
}

export interface BaggingValues extends Equation {
  nObs: number;
  forecast: number;
  forecastSpread: number;
  block: number;
  inclusionFrequencies: Float64Array;
  details: Bagged & { forecasts: number[] };
}

function requireOls(design: FwlDesign): Float64Array {
  const { nObs, nFixed, names, x, y } = design;
  if (nObs < names.length + nFixed + 5) {
    throw new Refusal(
      `Bagging regresses on all predictors at once, and ${names.length} are too many predictors for ${counted(nObs, "observation")}. Use fewer, or \`csr\`, \`ridge\` or \`lasso\`.`,
      "predictors",
    );
  }
  const slopes = olsOnAll(design);
  if (slopes) return slopes;
  // Least squares names the columns of an exact identity.
  leastSquares(x, y, { intercept: false, names });
  throw new Refusal("The predictors are very nearly collinear. Leave some out, or use `ridge`.", "predictors");
}

function blockLength({ nObs, sample: { horizon } }: FwlDesign, given: number | undefined): number {
  const root = Math.round(Math.cbrt(nObs));
  const block = given ?? Math.max(horizon, root ** 3 >= nObs ? root : root + 1);
  if (horizon > 1 && Math.ceil(nObs / block) < MIN_BLOCKS) {
    throw new Refusal(
      `A \`block\` of ${block} rows cuts the ${nObs} observations into fewer than ${MIN_BLOCKS} blocks, too few to estimate a variance from. Shorten it, or widen the sample.`,
      "options.block",
    );
  }
  if (block <= nObs) return block;
  throw new Refusal(`\`block\` is ${block} rows, more than the ${nObs} observations. Shorten it.`, "options.block");
}

function resample(
  design: FwlDesign,
  block: number,
  { draws, criticalValue }: BaggingOptions,
  run: Run,
): Float64Array[] {
  const { nObs, nFixed, names, sample, basis, x, y } = design;
  const width = names.length + nFixed;
  const cost = { numbers: 4 * draws * (width + 20), operations: (draws * nObs * width ** 2) / 3 };
  requireFeasible(cost, "Lower `draws`.", "options.draws");
  let pretest: Pretest | undefined;
  const outcomes = run.draws({
    label: "Resampling",
    count: draws,
    sampler(random) {
      const rule = { nFixed, block, criticalValue, clustered: sample.horizon > 1 };
      const rerun = (pretest ??= pretestEstimator(sideBySide(withIntercept(basis), x, fromColumns([y])), rule));
      const starts = new Int32Array(Math.ceil(nObs / block));
      let allowed = draws;
      return () => {
        let nSingular = 0;
        for (; allowed >= 0; allowed--, nSingular++) {
          for (let b = 0; b < starts.length; b++) starts[b] = random.below(nObs);
          const coefficients = rerun(starts);
          if (coefficients) return { coefficients, nSingular };
        }
        return { coefficients: new Float64Array(0), nSingular };
      };
    },
  });
  if (sum(outcomes.map(({ nSingular }) => nSingular)) <= draws) return outcomes.map(({ coefficients }) => coefficients);
  throw new Refusal(
    "The predictors are collinear in most resamples: they are too many for the rows, or some vary on a few dates only. Leave some out, or use `ridge`.",
    "predictors",
  );
}

function bag(sample: Sample, options: BaggingOptions, run: Run): Bagged {
  const design = fwlDesign(sample, run);
  const { nFixed, names } = design;
  const ols = requireOls(design);
  const block = blockLength(design, options.block);
  const resamples = resample(design, block, options, run);
  const means = new Float64Array(nFixed + names.length);
  const counts = new Float64Array(names.length);
  for (const coefficients of resamples) {
    addScaled(means, 1 / resamples.length, coefficients);
    for (let j = 0; j < counts.length; j++) if (coefficients[nFixed + j] !== 0) counts[j]++;
  }
  const frequencies = counts.map((count) => count / resamples.length);
  const [shift, slopes] = [means.subarray(0, nFixed), means.subarray(nFixed)];
  return { design, block, ols, resamples, slopes, shift, frequencies };
}

export function estimateBagging(sample: Sample, options: BaggingOptions, run: Run): BaggingValues {
  const bagged = bag(sample, options, run);
  const { design, block, resamples, slopes, shift, frequencies } = bagged;
  const equation = fullEquation(design, slopes, shift);
  const forecasts = resamples.map((one) =>
    linearForecast(fullEquation(design, one.subarray(design.nFixed), one.subarray(0, design.nFixed)), sample),
  );
  return {
    nObs: design.nObs,
    ...equation,
    forecast: linearForecast(equation, sample),
    forecastSpread: standardDeviation(forecasts, forecasts.length),
    block,
    inclusionFrequencies: perPredictor(design, frequencies),
    details: { ...bagged, forecasts },
  };
}

export function fitBagging(window: Sample, options: BaggingOptions, run: Run): Fit {
  const { design, slopes, shift, frequencies } = bag(window, options, run);
  return backtestFit(design, slopes, { inclusion: perPredictor(design, frequencies) }, shift);
}
