import type { Series } from "../../../data/dataset.ts";
import type { Sample, SeriesSet } from "../../../data/sample.ts";
import { fromColumns } from "../../../linalg/matrix.ts";
import { cumulativeSums, sumOfSquares } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import type { Test } from "../../../stats/distributions.ts";
import { longRunVariance } from "../../../stats/hac.ts";
import { errorVariance, leastSquares } from "../../../stats/least-squares.ts";
import { quoted } from "../../../words.ts";
import { univariateSpans } from "../inputs.ts";
import {
  adfRegression,
  chooseOrder,
  deterministicTerms,
  dfGls,
  levelTerm,
  longestOrder,
  requireOrder,
} from "./dickey-fuller.ts";
import {
  autoregressiveRoots,
  DF_GLS,
  DICKEY_FULLER,
  kpssPValue,
  localToUnityInterval95,
  surfacePValue,
  TABLE_RANGE,
} from "./null-distributions.ts";
import type { UnitRootOptions } from "./options.ts";

const FEWEST_ROWS = 20;

type Terms = UnitRootOptions["deterministic"];
export type Stationarity = "stationary" | "unit root" | "conflicting" | "inconclusive";

export interface SeriesTests {
  name: string;
  nObs: number;
  order: number;
  bandwidth: number;
  rho: number;
  rootInterval: number[] | null;
  verdict: Stationarity;
  adf: Test;
  dfgls: Test;
  pp: Test;
  kpss: Test;
}

export interface UnitRootValues extends Test {
  series: SeriesTests[];
  details: { spans: Sample[] };
}

function selectOrder(series: Series, { order, maxOrder, deterministic }: UnitRootOptions): number {
  const rows = series.values.length;
  const most = longestOrder(rows);
  if (typeof order === "number") {
    requireOrder("order", order, most, series);
    return order;
  }
  const longest = maxOrder ?? Math.min(Math.floor(12 * (rows / 100) ** 0.25), most);
  requireOrder("maxOrder", longest, most, series);
  return chooseOrder(series, order, longest, deterministic);
}

function phillipsPerron(series: Series, terms: Terms, bandwidth: number): { statistic: number; rho: number } {
  const fit = adfRegression(series, 0, terms);
  const { slope, standardError, tStat } = levelTerm(fit, 0);
  const n = fit.x.rows;
  const shortRun = fit.ssr / n; // γ
  const longRun = longRunVariance(fit.residuals, bandwidth); // λ
  const shift = ((longRun - shortRun) * n * standardError) / (2 * Math.sqrt(errorVariance(fit) * longRun));
  return { statistic: tStat * Math.sqrt(shortRun / longRun) - shift, rho: 1 + slope };
}

function kpssTest({ values }: Series, terms: Terms, bandwidth: number): Test {
  const rows = values.length;
  const { residuals } = leastSquares(fromColumns(deterministicTerms(rows, terms).slice(1), rows), values);
  const statistic = sumOfSquares(cumulativeSums(residuals)) / (rows ** 2 * longRunVariance(residuals, bandwidth));
  return { statistic, pValue: kpssPValue(statistic, terms) };
}

function classify(adf: Test, kpss: Test): Stationarity {
  if (adf.pValue < 0.05) return kpss.pValue < 0.05 ? "conflicting" : "stationary";
  return kpss.pValue < 0.05 ? "unit root" : "inconclusive";
}

/** The series must have no gaps. */
export function testSeries(series: Series, options: UnitRootOptions): SeriesTests {
  const terms = options.deterministic;
  const rows = series.values.length;
  const order = selectOrder(series, options);
  const bandwidth = options.bandwidth ?? Math.floor(4 * (rows / 100) ** 0.25);
  const dickeyFuller = (statistic: number): Test => ({
    statistic,
    pValue: surfacePValue(DICKEY_FULLER[terms], statistic),
  });

  const adf = dickeyFuller(levelTerm(adfRegression(series, order, terms), order).tStat);
  const gls = dfGls(series, order, terms, 1 - (terms === "trend" ? 13.5 : 7) / rows);
  const { statistic, rho } = phillipsPerron(series, terms, bandwidth);
  const kpss = kpssTest(series, terms, bandwidth);
  const tabulated = terms === "constant" && gls >= TABLE_RANGE.lowest && gls <= TABLE_RANGE.highest;
  return {
    name: series.name,
    nObs: rows,
    order,
    bandwidth,
    rho,
    rootInterval: tabulated ? autoregressiveRoots(localToUnityInterval95(gls), rows) : null,
    verdict: classify(adf, kpss),
    adf,
    dfgls: { statistic: gls, pValue: surfacePValue(DF_GLS[terms], gls) },
    pp: dickeyFuller(statistic),
    kpss,
  };
}

export function estimateUnitRoot(sample: SeriesSet, options: UnitRootOptions, run: Run): UnitRootValues {
  const spans = univariateSpans(sample, FEWEST_ROWS);
  const series = run.map({
    label: "Series",
    count: spans.length,
    compute: (i) => testSeries(spans[i].target, options),
  });
  const short = series.filter(({ nObs }) => nObs < 100).map(({ name }) => name);
  if (short.length > 0) run.warn(`With under 100 values of ${quoted(short)}, the large-sample p-values are rough.`);
  return { ...series[0].adf, series, details: { spans } };
}
