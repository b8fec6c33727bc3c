import { requireObservations } from "../../../data/design.ts";
import { namesOf, type SeriesSet } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { columnsOf } from "../../../linalg/matrix.ts";
import { argMax, dot, mapped, maximum, range, sumOfSquares } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { longRunVariance } from "../../../stats/hac.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import { monteCarloPValue, type DrawCount } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { fillPanel, requireTargetKept, warnIfUnsuited } from "../fill.ts";
import { lassoColumns, usualCap } from "../sparse.ts";
import { splitPanel, type SplitPanel } from "../split.ts";
import { drawStatistics } from "./bootstrap.ts";
import type { CovarianceTestOptions } from "./options.ts";
import { listPairs, partialSides, type Pair, type Side } from "./pairs.ts";

export interface Link {
  pair: Pair;
  estimate: number;
  correlation: number;
}

export interface CovarianceTestValues extends DrawCount {
  nObs: number;
  nSeries: number;
  nFactors: number;
  nPairs: number;
  bandwidth: number;
  statistic: number;
  pValue: number;
  criticalValues: number[];
  estimates: Float64Array;
  worstPair: string[];
  worstCorrelation: number;
  worstLongRunSd: number;
  nSignificant: number;
  significantPairs: string[][];
  details: { names: string[]; split: SplitPanel; draws: number[]; links: Link[] };
}

/** In standard deviations. */
const EXTREME = 8;

function bandwidthFor(nObs: number, { bandwidth }: CovarianceTestOptions): number {
  if (bandwidth === undefined) return Math.floor(Math.cbrt(nObs + 0.5));
  if (bandwidth < nObs) return bandwidth;
  throw new Refusal(`\`bandwidth\` must be below the ${nObs} observations. Lower it.`, "options.bandwidth");
}

function sidesFor(
  { own, model }: SplitPanel,
  pairs: readonly Pair[],
  { test, maxSelected }: CovarianceTestOptions,
  run: Run,
): Side {
  const series = columnsOf(own);
  if (test === "covariance") return (i) => series[i];
  const cap =
    maxSelected ?? Math.min(usualCap(own.rows), model.count > 0 ? Math.floor((own.cols - model.count) / 4) : Infinity);
  const links = Math.min(cap, own.cols, own.rows);
  requireFeasible(
    { operations: Math.min(2 * pairs.length, own.cols * links) * 1000 * own.cols * links },
    "Lower `maxSelected`, or name a target.",
  );
  const floors = columnsOf(model.z).map((values) => 1e-20 * sumOfSquares(values));
  return partialSides(own, lassoColumns(own, floors), pairs, cap, run);
}

function warnOfSize({ own: { rows, cols }, model: { count } }: SplitPanel, run: Run): void {
  if (count === 0 || cols >= rows) return;
  const cause = `Taking ${counted(count, "estimated factor")} out of ${cols} series creates small links, which ${rows} rows can detect`;
  run.warn(
    cols < rows / 2
      ? `Do not trust a rejection here: the test over-rejects badly. ${cause}.`
      : `The test over-rejects somewhat. ${cause}.`,
  );
}

function warnOfExtremes(names: string[], sides: Float64Array[], run: Run): void {
  const wild = names.filter((_, k) => maximum(mapped(sides[k], Math.abs)) > EXTREME * Math.sqrt(meanSquare(sides[k])));
  if (wild.length > 0)
    run.warn(
      `\`${wild[0]}\`, in the strongest pair, has extreme values that may decide the test. Try it with \`outliers\` on.`,
    );
}

export function estimateCovarianceTest(
  sample: SeriesSet,
  options: CovarianceTestOptions,
  run: Run,
): CovarianceTestValues {
  const { target, predictors } = sample;
  const filterLags = options.filterLags ?? sample.lags;
  const nObs = sample.rows - filterLags;
  requireObservations(nObs, 20);
  const series = target ? [target, ...predictors.filter(({ name }) => name !== target.name)] : predictors;
  requireFeasible({ numbers: 8 * series.length ** 2 }, "Use fewer series.");
  const panel = fillPanel(sample.calendar, series, options, run);
  if (target) requireTargetKept(panel, 0, target.name);
  const pairs = listPairs(panel.names, namesOf(series), target !== null, options.blocks);
  const bandwidth = bandwidthFor(nObs, options);
  requireFeasible({ operations: 2 * nObs * pairs.length * options.draws }, "Use fewer `draws` or series.");
  const split = splitPanel(sample, panel, filterLags, options, run);

  const side = sidesFor(split, pairs, options, run);
  const estimates = Float64Array.from(pairs, ([i, j]) => dot(side(i, j), side(j, i)) / nObs);
  const sizes = mapped(estimates, (estimate) => Math.sqrt(nObs) * Math.abs(estimate));
  const worst = argMax(sizes);
  const draws = drawStatistics({ nObs, pairs, side, means: estimates }, bandwidth, options.draws, run);
  const ascending = sorted(draws);
  const criticalValues = [0.9, 0.95, 0.99].map((level) => quantile(ascending, level));

  const sidesOf = ([i, j]: Pair): Float64Array[] => [side(i, j), side(j, i)];
  const namesIn = (pair: Pair): string[] => pair.map((i) => panel.names[i]);
  const linkAt = (k: number): Link => {
    const [left, right] = sidesOf(pairs[k]).map((values) => Math.sqrt(meanSquare(values)));
    return { pair: pairs[k], estimate: estimates[k], correlation: estimates[k] / (left * right) };
  };
  const links = range(0, pairs.length)
    .filter((k) => sizes[k] > criticalValues[1])
    .sort((a, b) => sizes[b] - sizes[a])
    .map(linkAt);
  const [left, right] = sidesOf(pairs[worst]);

  warnOfSize(split, run);
  if (!options.outliers) warnOfExtremes(namesIn(pairs[worst]), [left, right], run);
  if (!options.standardize) warnIfUnsuited(panel, false, run);
  return {
    nObs,
    nSeries: panel.x.cols,
    nFactors: split.model.count,
    nPairs: pairs.length,
    bandwidth,
    statistic: sizes[worst],
    pValue: monteCarloPValue(draws, sizes[worst]),
    nDraws: draws.length,
    criticalValues,
    estimates,
    worstPair: namesIn(pairs[worst]),
    worstCorrelation: linkAt(worst).correlation,
    worstLongRunSd: Math.sqrt(
      longRunVariance(
        mapped(left, (value, t) => value * right[t]),
        bandwidth - 1,
      ),
    ),
    nSignificant: links.length,
    significantPairs: links.map(({ pair }) => namesIn(pair)),
    details: { names: panel.names, split, draws, links },
  };
}
