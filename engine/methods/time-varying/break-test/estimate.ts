import { requireObservations, targetDates, warnOfMissingStart } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import { requireFeasible } from "../../../limits.ts";
import { withIntercept, type Matrix } from "../../../linalg/matrix.ts";
import { times } from "../../../linalg/product.ts";
import { argMax, argMin, clamp, concatenate, range, subtract, sumOfSquares, tabulate } from "../../../linalg/vector.ts";
import { fixed } from "../../../output/format.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { fUpperTail, type Test } from "../../../stats/distributions.ts";
import type { Regression } from "../../../stats/least-squares.ts";
import { autocorrelations } from "../../../stats/moments.ts";
import { quantile, sorted } from "../../../stats/quantiles.ts";
import { monteCarloPValue, type DrawCount } from "../../../stats/resampling.ts";
import { counted } from "../../../words.ts";
import { contiguousDesign, type ContiguousDesign } from "../pairs.ts";
import { constantFit, endpointFit, pairsUpTo, regressRows } from "../terms.ts";
import { olsCusum, recursiveCusum, type Cusum } from "./cusum.ts";
import { dateBreaks } from "./dating.ts";
import { classicalWald, nullDistribution, robustWalds, supAveExp } from "./f-tests.ts";
import type { BreakTestOptions } from "./options.ts";
import { centredObservations } from "./recursive-least-squares.ts";

/** The 97.5% point of the error in a break date, in units of σ² over the squared shift: Bai (1997). */
const DATE_QUANTILE = 11.0333;

/** The SSR and BIC of 0…M breaks, and for the chosen number the last row of each regime but the last, from 1. */
interface Breaks {
  ssr: Float64Array;
  bic: Float64Array;
  breakRows: number[];
}

export interface BreakTestValues extends Breaks, DrawCount, Test {
  supDate: string;
  aveF: number;
  aveFPValue: number;
  expF: number;
  expFPValue: number;
  fPath: Float64Array;
  chow: number;
  chowPValue: number;
  olsCusum: number;
  olsCusumPValue: number;
  cusum: number;
  cusumPValue: number;
  nBreaks: number;
  breakDates: string[];
  breakIntervals: number[][];
  regimeCoefficients: Float64Array[];
  nObs: number;
  forecast: number;
  details: {
    design: ContiguousDesign;
    minSegment: number;
    /** The 5% value of sup-F. */
    critical: number;
    cusums: { ols: Cusum; recursive: Cusum | null };
    regimes: Regression[];
  };
}

interface BreakProblem {
  sample: Sample;
  options: BreakTestOptions;
  design: ContiguousDesign;
  constant: Regression;
  data: Matrix;
  /** g: the fewest rows in a regime. */
  minSegment: number;
}

function specify(sample: Sample, options: BreakTestOptions, run?: Run): BreakProblem {
  const { trim, robust, draws } = options;
  const design = contiguousDesign(sample, run);
  const { x, y, nObs } = design;
  const [k, minSegment] = [x.cols + 1, Math.floor(trim * nObs)];
  requireObservations(nObs, 1);
  if (minSegment <= k) {
    throw new Refusal(
      `With \`trim\` at ${trim} a regime may have ${counted(minSegment, "row")}, too few for ${counted(k, "coefficient")}. Raise it, widen the sample, or use fewer regressors.`,
      "options.trim",
    );
  }
  const operations = nObs * (nObs * (k * k + 5) * (robust ? 20 : 1) + 50 * draws);
  requireFeasible({ operations }, "Use fewer rows, regressors or draws.");
  return {
    sample,
    options,
    design,
    constant: constantFit(sample.target.name, design),
    data: centredObservations(x, y),
    minSegment,
  };
}

function selectBreaks({ options, data, minSegment }: BreakProblem, run: Run): Breaks {
  const most = Math.min(options.maxBreaks, Math.ceil(data.cols / minSegment) - 2);
  if (options.breaks !== "bic" && options.breaks > most) {
    const advice = most < options.maxBreaks ? "Lower `trim`" : "Raise `maxBreaks`";
    throw new Refusal(
      `\`breaks\` is ${options.breaks}, and at most ${most} can be dated. ${advice}, or ask for fewer.`,
      "options.breaks",
    );
  }
  const { ssr, bic, breakRows } = dateBreaks(data, minSegment, most, run);
  const count = options.breaks === "bic" ? argMin(bic) : options.breaks;
  if (ssr[count] < Infinity) return { ssr, bic, breakRows: breakRows(count) };
  throw new Refusal(
    `Any ${counted(count, "break")} would leave a regime with collinear regressors. Ask for fewer.`,
    "options.breaks",
  );
}

export function fitBreakTest(sample: Sample, options: BreakTestOptions, run: Run): Fit {
  const problem = specify(sample, options);
  const { breakRows } = selectBreaks(problem, run);
  const { x, y, nObs } = problem.design;
  const start = breakRows.at(-1) ?? 0;
  const trace = { breaks: breakRows.length, rows: nObs - start };
  return endpointFit(regressRows(x, y, start, nObs).coefficients, sample, trace);
}

function chowTest({ sample, options: { breakDate }, design, data }: BreakProblem): Test {
  if (breakDate === undefined) return { statistic: NaN, pValue: NaN };
  const { rows: k, cols: n } = data;
  const field = "options.breakDate";
  const before = pairsUpTo(sample, design, breakDate, field);
  if (Math.min(before, n - before) <= k) {
    const found = counted(Math.min(before, n - before), "row");
    throw new Refusal(
      `\`breakDate\` leaves too few rows on one side: ${found}, where more than ${k} are needed. Move it inwards.`,
      field,
    );
  }
  const statistic = classicalWald(data)(before) / k;
  if (!Number.isNaN(statistic)) return { statistic, pValue: fUpperTail(statistic, k, n - 2 * k) };
  throw new Refusal(
    "The regressors are collinear on one side of `breakDate`. Move it, or leave out one that is flat there.",
    field,
  );
}

/** W_j for j = g…n−g, and the j at which it exists. */
function waldPath(problem: BreakProblem, run: Run): { fPath: Float64Array; candidates: number[] } {
  const { options, design, data, minSegment } = problem;
  const last = design.nObs - minSegment;
  const classical = classicalWald(data);
  const fPath = options.robust
    ? robustWalds(design.x, design.y, minSegment, last, run)
    : tabulate(last - minSegment + 1, (i) => classical(minSegment + i));
  const candidates = range(minSegment, last + 1).filter((j) => !Number.isNaN(fPath[j - minSegment]));
  if (candidates.length === 0) {
    throw new Refusal(
      "Every split leaves collinear regressors on one side, as a dummy for one period does. Leave it out.",
    );
  }
  if (candidates.length < fPath.length) {
    run.warn(
      `The tests leave out ${counted(fPath.length - candidates.length, "date")} with collinear regressors on one side.`,
    );
  }
  return { fPath, candidates };
}

function dateIntervals({ x, nObs }: ContiguousDesign, regimes: Regression[], { ssr, breakRows }: Breaks): number[][] {
  const z = withIntercept(x);
  return breakRows.map((row, i) => {
    const shift = sumOfSquares(times(z, subtract(regimes[i + 1].coefficients, regimes[i].coefficients)));
    const margin = Math.ceil((DATE_QUANTILE * ssr[breakRows.length]) / shift);
    return [clamp(row - margin, 1, nObs), clamp(row + margin, 1, nObs)];
  });
}

function addWarnings(sample: Sample, { residuals }: Regression, regimes: readonly Regression[], run: Run): void {
  const [overall, within] = [residuals, concatenate(regimes.map((fit) => fit.residuals))].map(
    (e) => autocorrelations(e, 1)[0],
  );
  if (sample.horizon > 1) {
    run.warn("Beyond one period ahead the errors are serially correlated, which produces false breaks.");
  } else if (overall > 0.3) {
    const rest = regimes.length > 1 ? ` (${fixed(within)} within the regimes)` : "";
    run.warn(
      `The residuals' autocorrelation is ${fixed(overall)}${rest}. Serial correlation produces false breaks: try own \`lags\`.`,
    );
  }
  warnOfMissingStart(sample, run);
}

export function estimateBreakTest(sample: Sample, options: BreakTestOptions, run: Run): BreakTestValues {
  const problem = specify(sample, options, run);
  const { design, constant, data, minSegment } = problem;
  const { x, y, nObs } = design;
  const chow = chowTest(problem);
  const { fPath, candidates } = waldPath(problem, run);
  const breaks = selectBreaks(problem, run);
  const { ssr, bic, breakRows } = breaks;
  const statistics = supAveExp(fPath);
  const drawn = nullDistribution(nObs, data.rows, candidates, options.draws, run);
  const pValues = statistics.map((statistic, i) => monteCarloPValue(drawn[i], statistic));
  const cusums = { ols: olsCusum(constant), recursive: recursiveCusum(data) };
  const regimes = [0, ...breakRows].map((from, i) => regressRows(x, y, from, breakRows[i] ?? nObs));
  const regimeCoefficients = regimes.map(({ coefficients }) => coefficients);
  const labels = targetDates(sample, design);
  addWarnings(sample, constant, regimes, run);
  return {
    statistic: statistics[0],
    pValue: pValues[0],
    nDraws: drawn[0].length,
    supDate: labels[minSegment + argMax(fPath) - 1],
    aveF: statistics[1],
    aveFPValue: pValues[1],
    expF: statistics[2],
    expFPValue: pValues[2],
    fPath,
    chow: chow.statistic,
    chowPValue: chow.pValue,
    olsCusum: cusums.ols.statistic,
    olsCusumPValue: cusums.ols.pValue,
    cusum: cusums.recursive?.statistic ?? NaN,
    cusumPValue: cusums.recursive?.pValue ?? NaN,
    ssr,
    bic,
    nBreaks: breakRows.length,
    breakRows,
    breakDates: breakRows.map((row) => labels[row - 1]),
    breakIntervals: dateIntervals(design, regimes, breaks),
    regimeCoefficients,
    nObs,
    forecast: endpointFit(regimeCoefficients[breakRows.length], sample).forecast,
    details: { design, minSegment, critical: quantile(sorted(drawn[0]), 0.95), cusums, regimes },
  };
}
