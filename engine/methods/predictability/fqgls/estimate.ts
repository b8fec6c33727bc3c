import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { linearFit, linearForecast, type LinearEquation } from "../../../forecast/linear.ts";
import { requireFeasible } from "../../../limits.ts";
import { percent } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import type { Test } from "../../../stats/distributions.ts";
import { neweyWestLags } from "../../../stats/hac.ts";
import type { DrawCount } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { completeSpan } from "../inputs.ts";
import { predictiveSystem } from "../predictive-system.ts";
import type { FqglsOptions } from "./options.ts";
import {
  hybridTest,
  searchLengths,
  subsampleStatistics,
  symmetricTest,
  unitRootCdf,
  weightedCorrelation,
  type FullSampleFit,
  type HybridTest,
  type LengthSearch,
  type SymmetricTest,
} from "./subsampling.ts";
import { WeightedFit, type Weighting } from "./weighted-fit.ts";

const FEWEST_ROWS = 40;

export interface FqglsValues extends Test, DrawCount {
  nObs: number;
  unitRootPValue: number;
  intercept: number;
  coefficients: number[];
  standardErrors: number[];
  olsCoefficients: number[];
  forecast: number;
  symmetric: SymmetricTest;
  hybrid: HybridTest;
  archOrders: readonly number[];
  archWald: number[];
  gamma: number;
  gammaT: number;
  rhoXu: number;
  blockLength: number;
  variances: Float64Array;
  nFloored: number;
  details: { span: Sample; residuals: Float64Array; blocks: Float64Array; search: LengthSearch | null };
}

export function fitFullSample(span: Sample, weighting: Weighting): FullSampleFit {
  const fit = new WeightedFit(span, span.rows, weighting);
  fit.fitFrom(0);
  return { span, weighting, fit };
}

function selectArchOrders(span: Sample, { archOrders, floor }: FqglsOptions): readonly number[] {
  if (archOrders === "bic") {
    const longest = neweyWestLags(span.rows);
    const { fit } = fitFullSample(span, { archOrders: [longest, longest], floor });
    return [fit.archOfV.bestOrder(), fit.archOfE.bestOrder()];
  }
  const most = Math.floor((span.rows / 2 - 5) / 2);
  if (Math.max(...archOrders) <= most) return archOrders;
  throw new Refusal(`With ${span.rows} rows, \`archOrders\` can be at most ${most}. Lower them.`, "options.archOrders");
}

function feasibleGls(sample: Sample, options: FqglsOptions): FullSampleFit {
  const span = completeSpan(sample, FEWEST_ROWS);
  predictiveSystem(span); // Refuses a predictor or target without shocks.
  return fitFullSample(span, { archOrders: selectArchOrders(span, options), floor: options.floor });
}

function glsEquation({ slope, meanX, meanY }: WeightedFit): LinearEquation {
  return { intercept: meanY - slope * meanX, coefficients: [slope], controlCoefficients: [] };
}

function subsample(full: FullSampleFit, length: number, run: Run): Float64Array {
  const { span, fit } = full;
  const steps = span.rows * length * 4 * (fit.burnIn + 3);
  requireFeasible({ operations: steps }, "Give a shorter `blockLength`.", "options.blockLength");
  const blocks = run.inOneStage("Subsampling", () => subsampleStatistics(full, length));
  const { name } = span.predictors[0];
  if (blocks.length === 0) {
    throw new Refusal(
      `\`${name}\` has no shocks in any block of ${length} rows. Give a longer \`blockLength\`.`,
      "options.blockLength",
    );
  }
  const skipped = span.rows - length + 1 - blocks.length;
  if (skipped > 0)
    run.warn(`Subsampling skipped ${counted(skipped, "block")} in which \`${name}\` or the target is flat.`);
  return blocks;
}

function checkedLength({ span, fit }: FullSampleFit, length: number): number {
  const [shortest, longest] = [2 * fit.burnIn + 5, Math.floor(span.rows / 2)];
  if (length >= shortest && length <= longest) return length;
  throw new Refusal(
    `\`blockLength\` must be from ${shortest} to ${longest} for these rows and ARCH orders, not ${length}.`,
    "options.blockLength",
  );
}

/** Feasible quasi-GLS with subsampled critical values: Westerlund and Narayan (2013), sections 2 and 5. */
export function estimateFqgls(sample: Sample, options: FqglsOptions, run: Run): FqglsValues {
  const full = feasibleGls(sample, options);
  const { span, fit, weighting } = full;
  const search = options.blockLength === "auto" ? searchLengths(full, options.level, run) : null;
  const blockLength = search?.best ?? checkedLength(full, Number(options.blockLength));
  const blocks = subsample(full, blockLength, run);
  const statistic = fit.slope / fit.standardError;
  const rhoXu = weightedCorrelation(fit);
  const tests = {
    symmetric: symmetricTest(fit, blocks, options.level),
    hybrid: hybridTest(fit, blocks, options.level, rhoXu),
  };

  const variances = fit.variances.subarray(fit.burnIn);
  if (fit.nFloored > variances.length / 10) {
    run.warn(
      `The variance was raised to its floor on ${percent(fit.nFloored / variances.length, 0)} of the dates. Lower \`floor\` or \`archOrders\`.`,
    );
  }
  const equation = glsEquation(fit);
  return {
    nObs: variances.length,
    statistic,
    pValue: tests[options.test].pValue,
    nDraws: blocks.length,
    tails: options.test === "hybrid" ? 2 : 1,
    unitRootPValue: 2 * Math.min(unitRootCdf(statistic, rhoXu), unitRootCdf(-statistic, -rhoXu)),
    intercept: equation.intercept,
    coefficients: [fit.slope],
    standardErrors: [fit.standardError],
    olsCoefficients: [fit.olsSlope],
    forecast: linearForecast(equation, span),
    ...tests,
    archOrders: weighting.archOrders,
    archWald: [fit.archOfV.wald(), fit.archOfE.wald()],
    gamma: fit.gamma,
    gammaT: fit.gamma / Math.sqrt(fit.ee / (span.rows - 2) / fit.vv),
    rhoXu,
    blockLength,
    variances,
    nFloored: fit.nFloored,
    details: { span, residuals: fit.u.subarray(fit.burnIn), blocks, search },
  };
}

export function fitFqgls(window: Sample, options: FqglsOptions): Fit {
  return linearFit(glsEquation(feasibleGls(window, options).fit), window);
}
