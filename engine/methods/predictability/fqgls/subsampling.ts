import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { argMin, clamp, dot, mapped, range, sumOfSquares } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { normalCdf } from "../../../stats/distributions.ts";
import { standardDeviation } from "../../../stats/moments.ts";
import { findRoot } from "../../../stats/optimise-scalar.ts";
import { sorted } from "../../../stats/quantiles.ts";
import { shareAtOrAbove } from "../../../stats/resampling.ts";
import { WeightedFit, type Weighting } from "./weighted-fit.ts";

/** A block with less than this share of the sample's variation is flat. */
const FLAT = 1e-12;

/** The Dickey-Fuller t with a constant as a mixture of normals, fitted to MacKinnon's (1994) distribution. */
const DICKEY_FULLER = [
  { weight: 0.3937, centre: -1.7733, spread: 0.711 },
  { weight: 0.1029, centre: -1.6449, spread: 0.4314 },
  { weight: 0.5034, centre: -1.3219, spread: 0.9362 },
];

/** The FQGLS fit on all the rows, with what is needed to repeat it on subsamples. */
export interface FullSampleFit {
  span: Sample;
  weighting: Weighting;
  fit: WeightedFit;
}

export interface SymmetricTest {
  criticalValue: number;
  pValue: number;
  interval: number[];
}

export interface HybridTest {
  criticalValues: number[];
  pValue: number;
  interval: number[];
}

/** The symmetric critical value at each length that was tried. */
export interface LengthSearch {
  lengths: number[];
  criticalValues: number[];
  best: number;
}

/** t on every subsample of `length` consecutive rows that is not constant. */
export function subsampleStatistics({ span, weighting, fit }: FullSampleFit, length: number): Float64Array {
  const block = new WeightedFit(span, length, weighting);
  const statistics = new Float64Array(span.rows - length + 1);
  let count = 0;
  for (let start = 0; start < statistics.length; start++) {
    const t = block.fitFrom(start);
    if (block.xx >= FLAT * fit.xx && block.vv >= FLAT * fit.vv && Number.isFinite(t)) statistics[count++] = t;
  }
  return statistics.slice(0, count);
}

function orderStatistic(values: Float64Array, probability: number): number {
  return sorted(values)[clamp(Math.ceil(probability * values.length - 1e-9), 1, values.length) - 1] ?? NaN;
}

export function symmetricPValue({ slope, standardError }: WeightedFit, blocks: Float64Array): number {
  return shareAtOrAbove(blocks.map(Math.abs), Math.abs(slope / standardError));
}

export function symmetricTest(fit: WeightedFit, blocks: Float64Array, level: number): SymmetricTest {
  const criticalValue = orderStatistic(blocks.map(Math.abs), level);
  const halfWidth = criticalValue * fit.standardError;
  return {
    criticalValue,
    pValue: symmetricPValue(fit, blocks),
    interval: [fit.slope - halfWidth, fit.slope + halfWidth],
  };
}

/** r: the correlation of the predictor's shocks with the target's weighted ones. */
export function weightedCorrelation({ u, v, variances, burnIn }: WeightedFit): number {
  const weighted = mapped(u, (shock, i) => shock / variances[i]).subarray(burnIn);
  const own = v.subarray(burnIn);
  return clamp(dot(own, weighted) / Math.sqrt(sumOfSquares(own) * sumOfSquares(weighted)), -1, 1);
}

/** F(t), the distribution function of r·DF + √(1 − r²)·N(0, 1), which t follows if the predictor has an exact unit root. */
export function unitRootCdf(t: number, r: number): number {
  return DICKEY_FULLER.reduce(
    (total, { weight, centre, spread }) =>
      total + weight * normalCdf((t - r * centre) / Math.sqrt((r * spread) ** 2 + 1 - r * r)),
    0,
  );
}

/** In each tail, the more cautious of subsampling and the limiting distribution under a unit root. */
export function hybridTest(fit: WeightedFit, blocks: Float64Array, level: number, r: number): HybridTest {
  const { slope, standardError } = fit;
  const t = slope / standardError;
  const quantiles = (probability: number): number[] => [
    orderStatistic(blocks, probability),
    findRoot((value) => unitRootCdf(value, r) - probability, -40, 40),
  ];
  const tail = (1 - level) / 2;
  const [low, high] = [Math.min(...quantiles(tail)), Math.max(...quantiles(1 - tail))];
  const below = Math.max(
    shareAtOrAbove(
      blocks.map((block) => -block),
      -t,
    ),
    unitRootCdf(t, r),
  );
  const above = Math.max(shareAtOrAbove(blocks, t), unitRootCdf(-t, -r));
  return {
    criticalValues: [low, high],
    pValue: Math.min(1, 2 * below, 2 * above),
    interval: [slope - high * standardError, slope - low * standardError],
  };
}

/** Minimum volatility: the length about which the symmetric critical value moves least. */
export function searchLengths(full: FullSampleFit, level: number, run: Run): LengthSearch {
  const { span, fit } = full;
  const shortest = Math.max(Math.ceil(Math.sqrt(span.rows)), 2 * fit.burnIn + 7);
  const longest = Math.max(Math.floor(2 * Math.sqrt(span.rows)), shortest);
  const lengths = range(shortest - 2, longest + 3);
  requireFeasible(
    { operations: lengths.length * span.rows * longest * 4 * (fit.burnIn + 3) },
    "Give a `blockLength`.",
    "options.blockLength",
  );
  const criticalValues = run.map({
    label: "Block lengths",
    count: lengths.length,
    compute: (i) => symmetricTest(fit, subsampleStatistics(full, lengths[i]), level).criticalValue,
  });
  const volatility = range(0, lengths.length - 4).map((i) => standardDeviation(criticalValues.slice(i, i + 5)));
  return { lengths, criticalValues, best: shortest + Math.max(argMin(volatility), 0) };
}
