import { align } from "../../../data/design.ts";
import { regress } from "../../../data/regression.ts";
import type { Sample } from "../../../data/sample.ts";
import { requireFeasible } from "../../../limits.ts";
import { columnsOf, fromColumns } from "../../../linalg/matrix.ts";
import { crossProduct, times, transposeTimes } from "../../../linalg/product.ts";
import { mapped, subtract, sumOfSquares } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import {
  chiSquareUpperTail,
  normalCdf,
  normalTwoSided,
  normalUpperTail,
  type Test,
} from "../../../stats/distributions.ts";
import type { Random } from "../../../stats/random.ts";
import { monteCarloPValue, type DrawCount } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { completeSpan } from "../inputs.ts";
import { invertMoments, ivxInstruments } from "../instrument.ts";
import { finiteDraws, fitAutoregression, twoSidedPValue, wildSampler } from "./bootstrap.ts";
import type { IvxSmoothOptions } from "./options.ts";
import { adaptiveDemean, filterParameters, Scores, type FilterParameters } from "./statistic.ts";

const FEWEST_ROWS = 50;

interface PValues {
  pValue: number;
  pValues: Float64Array;
  pValuesGreater: Float64Array;
  pValuesLess: Float64Array;
}

export interface IvxSmoothValues extends DrawCount, Test, PValues {
  nObs: number;
  asymptoticPValue: number;
  tStats: number[];
  coefficients: Float64Array;
  instrumentRoot: number;
  smoothing: number;
  meanPath: Float64Array;
  arOrders: number[] | null;
  arCoefficients: Float64Array[] | null;
  details: { span: Sample; draws: number[][] };
}

function sampleStatistics(
  span: Sample,
  filters: FilterParameters,
): { deviations: Float64Array; tStats: number[]; statistic: number } {
  const { target, predictors, rows } = span;
  const deviations = adaptiveDemean(target.values, filters, new Float64Array(rows));
  const all = new Scores(rows, predictors.length, filters).statistics((j) => predictors[j].values, deviations);
  return { deviations, tStats: all.slice(0, -1), statistic: all[predictors.length] };
}

/** Instrumental variables, with each predictor taken about its own smoothed mean. */
function ivSlopes({ predictors, rows }: Sample, deviations: Float64Array, filters: FilterParameters): Float64Array {
  const series = predictors.map(({ values }) => values.subarray(0, rows - 1));
  const z = ivxInstruments(series, filters.root, rows - 1);
  const x = fromColumns(series.map((values) => adaptiveDemean(values, filters, new Float64Array(rows - 1))));
  const sizes = columnsOf(z).map((values) => Math.sqrt(sumOfSquares(values)));
  return times(invertMoments(crossProduct(z, x), sizes), transposeTimes(z, deviations.subarray(1)));
}

function asymptoticPValues(tStats: readonly number[], statistic: number): PValues {
  return {
    pValue: chiSquareUpperTail(statistic, tStats.length),
    pValues: mapped(tStats, normalTwoSided),
    pValuesGreater: mapped(tStats, normalUpperTail),
    pValuesLess: mapped(tStats, normalCdf),
  };
}

function bootstrapPValues(tStats: readonly number[], statistic: number, draws: readonly number[][]): PValues {
  const each = tStats.map((_, j) => finiteDraws(draws, j));
  return {
    pValue: monteCarloPValue(finiteDraws(draws, tStats.length), statistic),
    pValues: mapped(tStats, (t, j) => twoSidedPValue(each[j], t)),
    pValuesGreater: mapped(tStats, (t, j) => monteCarloPValue(each[j], t)),
    pValuesLess: mapped(tStats, (t, j) =>
      monteCarloPValue(
        mapped(each[j], (draw) => -draw),
        -t,
      ),
    ),
  };
}

/** The bootstrap p-values alone, from one stream. `pValues` are also those of each predictor tested on its own. */
export function smoothPValues(span: Sample, options: IvxSmoothOptions, random: Random): PValues {
  const filters = filterParameters(span.rows, options);
  const { tStats, statistic } = sampleStatistics(span, filters);
  const draw = wildSampler(span, span.predictors.map(fitAutoregression), filters, random);
  return bootstrapPValues(tStats, statistic, Array.from({ length: options.draws }, draw));
}

function requireFeasibleBootstrap({ rows, predictors: { length } }: Sample, draws: number): void {
  const advice = "Use fewer `draws` or fewer predictors.";
  requireFeasible(
    { numbers: 6 * draws * length, operations: draws * rows * length * (10 + length / 10) },
    advice,
    "options.draws",
  );
}

function addWarnings({ eta, gamma }: IvxSmoothOptions, draws: readonly number[][], run: Run): void {
  if (!(0.5 + eta / 2 < gamma && gamma < 1 - eta)) {
    run.warn("The theory covers only 1/2 + `eta`/2 < `gamma` < 1 − `eta`, so these p-values may be wrong.");
  }
  if (draws.length === 0) {
    run.warn("Without the bootstrap this test rejects too often near a unit root, above all one-sided. Raise `draws`.");
  }
  const dropped = draws.filter((draw) => !draw.every(Number.isFinite)).length;
  if (dropped > 0) run.warn(`The bootstrap left out ${counted(dropped, "draw")} without a finite statistic.`);
}

/** IVX about a smoothly drifting mean: Demetrescu and Hosseinkouchack (2022), section 3. */
export function estimateIvxSmooth(sample: Sample, options: IvxSmoothOptions, run: Run): IvxSmoothValues {
  const span = completeSpan(sample, FEWEST_ROWS);
  requireFeasibleBootstrap(span, options.draws);
  regress(align(span)); // Refuses collinear predictors by name.
  const filters = filterParameters(span.rows, options);
  const { deviations, tStats, statistic } = sampleStatistics(span, filters);
  const coefficients = ivSlopes(span, deviations, filters);
  if (Number.isNaN(statistic)) {
    throw new Refusal("The predictors' changes are collinear, or too few to test. Leave one out or widen the sample.");
  }

  const asymptotic = asymptoticPValues(tStats, statistic);
  const autoregressions = options.draws > 0 ? span.predictors.map(fitAutoregression) : null;
  const draws = autoregressions
    ? run.draws({
        label: "Bootstrap",
        count: options.draws,
        sampler: (random) => wildSampler(span, autoregressions, filters, random),
      })
    : [];
  addWarnings(options, draws, run);
  return {
    nObs: span.rows - 1,
    statistic,
    ...(autoregressions ? bootstrapPValues(tStats, statistic, draws) : asymptotic),
    asymptoticPValue: asymptotic.pValue,
    nDraws: finiteDraws(draws, tStats.length).length,
    tStats,
    coefficients,
    instrumentRoot: filters.root,
    smoothing: filters.smoothing,
    meanPath: subtract(span.target.values, deviations),
    arOrders: autoregressions && autoregressions.map(({ slopes }) => slopes.length),
    arCoefficients: autoregressions && autoregressions.map(({ slopes }) => slopes),
    details: { span, draws },
  };
}
