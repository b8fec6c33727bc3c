import { requireObservations } from "../../../data/design.ts";
import { namesOf, type SeriesSet } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { columnsOf } from "../../../linalg/matrix.ts";
import { argMax, dot, hadamard, mapped, maximum, range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { longRunVariance } from "../../../stats/hac.ts";
import { meanSquare } from "../../../stats/moments.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import { monteCarloPValue, type DrawCount } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { imputePanel, requireTargetKept, warnIfUnsuited } from "../em-imputation.ts";
import { defaultMaxSelected, filterAndExtract, type FilteredPanel } from "../idiosyncratic-lasso.ts";
import { drawStatistics } from "./bootstrap.ts";
import type { CovarianceOptions } from "./options.ts";
import { listPairs, nodewiseResiduals, type Pair, type PairResiduals } from "./pairs.ts";

export interface SignificantPair {
  pair: Pair;
  estimate: number;
  correlation: number;
}

export interface CovarianceValues extends DrawCount {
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
  details: { names: string[]; filtered: FilteredPanel; draws: number[]; significant: SignificantPair[] };
}

/** In standard deviations. */
const EXTREME = 8;

function chooseBandwidth(nObs: number, { bandwidth }: CovarianceOptions): number {
  if (bandwidth === undefined) return Math.floor(Math.cbrt(nObs + 0.5));
  if (bandwidth < nObs) return bandwidth;
  throw new Refusal(`\`bandwidth\` must be below the ${nObs} observations. Lower it.`, "options.bandwidth");
}

function testedResiduals(filtered: FilteredPanel, pairs: Pair[], options: CovarianceOptions, run: Run): PairResiduals {
  const series = columnsOf(filtered.idiosyncratic);
  if (options.test === "covariance") return (i) => series[i];
  const [{ rows, cols }, { nFactors }] = [filtered.idiosyncratic, filtered.model];
  const byFactors = nFactors > 0 ? Math.floor((cols - nFactors) / 4) : Infinity;
  const maxSize = options.maxSelected ?? Math.min(defaultMaxSelected(rows), byFactors);
  const maxActive = Math.min(maxSize, cols, rows);
  const operations = Math.min(2 * pairs.length, cols * maxActive) * 1000 * cols * maxActive;
  requireFeasible({ operations }, "Lower `maxSelected`, or name a target.");
  return nodewiseResiduals(filtered, pairs, maxSize, run);
}

function warnOfOverRejection({ idiosyncratic: { rows, cols }, model: { nFactors } }: FilteredPanel, run: Run): void {
  if (nFactors === 0 || cols >= rows) return;
  const cause = `Taking ${counted(nFactors, "estimated factor")} out of ${cols} series creates small links, which ${rows} rows can detect`;
  run.warn(
    cols < rows / 2
      ? `Do not trust a rejection here: the test over-rejects badly. ${cause}.`
      : `The test over-rejects somewhat. ${cause}.`,
  );
}

function warnOfOutliers(names: string[], series: Float64Array[], run: Run): void {
  const k = series.findIndex((values) => maximum(values.map(Math.abs)) > EXTREME * Math.sqrt(meanSquare(values)));
  if (k >= 0)
    run.warn(
      `\`${names[k]}\`, in the strongest pair, has extreme values that may decide the test. Try it with \`outliers\` on.`,
    );
}

export function estimateCovarianceTest(sample: SeriesSet, options: CovarianceOptions, run: Run): CovarianceValues {
  const { target, predictors } = sample;
  const filterLags = options.filterLags ?? sample.lags;
  const nObs = sample.rows - filterLags;
  requireObservations(nObs, 20);
  const series = target ? [target, ...predictors.filter(({ name }) => name !== target.name)] : predictors;
  requireFeasible({ numbers: 8 * series.length ** 2 }, "Use fewer series.");
  const panel = imputePanel(sample.calendar, series, options, run);
  if (target) requireTargetKept(panel, 0, target.name);
  const pairs = listPairs(panel.names, namesOf(series), target !== null, options.blocks);
  const bandwidth = chooseBandwidth(nObs, options);
  requireFeasible({ operations: 2 * nObs * pairs.length * options.draws }, "Use fewer `draws` or series.");
  const filtered = filterAndExtract(sample, panel, filterLags, options, run);

  const residuals = testedResiduals(filtered, pairs, options, run);
  const estimates = Float64Array.from(pairs, ([i, j]) => dot(residuals(i, j), residuals(j, i)) / nObs);
  const statistics = mapped(estimates, (estimate) => Math.sqrt(nObs) * Math.abs(estimate));
  const worst = argMax(statistics);
  const draws = drawStatistics({ nObs, pairs, residuals, means: estimates }, bandwidth, options.draws, run);
  const ascending = sorted(draws);
  const criticalValues = [0.9, 0.95, 0.99].map((level) => quantile(ascending, level));

  const bothResiduals = ([i, j]: Pair): Float64Array[] => [residuals(i, j), residuals(j, i)];
  const namesIn = (pair: Pair): string[] => pair.map((i) => panel.names[i]);
  const describePair = (k: number): SignificantPair => {
    const [left, right] = bothResiduals(pairs[k]).map((values) => Math.sqrt(meanSquare(values)));
    return { pair: pairs[k], estimate: estimates[k], correlation: estimates[k] / (left * right) };
  };
  const significant = range(0, pairs.length)
    .filter((k) => statistics[k] > criticalValues[1])
    .sort((a, b) => statistics[b] - statistics[a])
    .map(describePair);
  const [left, right] = bothResiduals(pairs[worst]);

  warnOfOverRejection(filtered, run);
  if (!options.outliers) warnOfOutliers(namesIn(pairs[worst]), [left, right], run);
  if (!options.standardize) warnIfUnsuited(panel, false, run);
  return {
    nObs,
    nSeries: panel.x.cols,
    nFactors: filtered.model.nFactors,
    nPairs: pairs.length,
    bandwidth,
    statistic: statistics[worst],
    pValue: monteCarloPValue(draws, statistics[worst]),
    nDraws: draws.length,
    criticalValues,
    estimates,
    worstPair: namesIn(pairs[worst]),
    worstCorrelation: describePair(worst).correlation,
    worstLongRunSd: Math.sqrt(longRunVariance(hadamard(left, right), bandwidth - 1)),
    nSignificant: significant.length,
    significantPairs: significant.map(({ pair }) => namesIn(pair)),
    details: { names: panel.names, filtered, draws, significant },
  };
}
