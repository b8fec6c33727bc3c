// What each replication adds to a tally.
import { inTargetForm, type Sample } from "../../data/sample.ts";
import { numberAt } from "../../job/paths.ts";
import { at, type Matrix } from "../../linalg/matrix.ts";
import { mapped, range, tabulate, type Vector } from "../../linalg/vector.ts";
import { toJson } from "../../output/json.ts";
import { mean, meanSquare } from "../../stats/moments.ts";
import type { Draw } from "../design.ts";
import { CHECK_PREFIX, type AnalysisSpec } from "./options.ts";
import { observe, type Tally } from "./tally.ts";

/** The keys that mean the same in every method's values. */
export interface Returned {
  coefficients?: Vector | null;
  standardErrors?: Vector | null;
  forecast?: number | null;
  selected?: string[];
  coefficientPaths?: Matrix | Vector[];
}

interface Replication {
  values: Returned;
  sample: Sample;
  draw: Draw;
  /** The forecast to beat, if it is not the sample mean. */
  benchmark?: number;
}

interface Scoring {
  spec: AnalysisSpec;
  level: number;
  /** The normal quantile at 1 − level/2. */
  critical: number;
  keepsTest: boolean;
}

/** Each of the analysis's predictors' place among the design's. */
function predictorIndices({ predictors }: Sample): number[] {
  return predictors.map(({ name }) => Number(name.slice(1)) - 1);
}

/** Whether the analysis asks the question that the design's truth answers. */
function isNextTarget({ target, horizon }: Sample): boolean {
  return target?.name === "y" && horizon === 1;
}

function recordSelection(tally: Tally, selected: readonly string[], truth: number[], { predictors }: Sample): void {
  const kept = new Set(selected);
  const keeps = predictors.map(({ name }) => Number(kept.has(name)));
  const shareKept = (relevant: boolean): number => mean(keeps.filter((_, j) => (truth[j] !== 0) === relevant));
  const right = mean(keeps.map((keep, j) => Number(keep === Number(truth[j] !== 0))));
  observe(tally, "selection", [shareKept(true), shareKept(false), kept.size, right, Number(right === 1)]);
}

function recordSlopes(tally: Tally, { values, sample, draw: { slopes } }: Replication, critical: number): void {
  const { coefficients, standardErrors, selected } = values;
  if (!slopes || !isNextTarget(sample)) return;
  const truth = predictorIndices(sample).map((place) => slopes[place] ?? NaN);
  if (Array.isArray(selected)) recordSelection(tally, selected, truth, sample);
  if (coefficients?.length !== truth.length) return;
  const errors = truth.map((slope, j) => (coefficients[j] ?? NaN) - slope);
  const squares = errors.map((error) => error ** 2);
  observe(tally, "errors", errors);
  observe(tally, "squares", squares);
  if (!standardErrors) return;
  const margins = errors.map((error, j) => (standardErrors[j] ?? NaN) * critical - Math.abs(error));
  const covered = margins.map((margin) => (Number.isNaN(margin) ? NaN : Number(margin >= 0)));
  observe(tally, "coverage", covered);
}

function recordForecast(tally: Tally, { values: { forecast }, sample, draw, benchmark }: Replication): void {
  const { rows, horizon, targetForm, target } = sample;
  if (typeof forecast !== "number" || Number.isNaN(forecast) || horizon === 0 || !target) return;
  const { values } = draw.series.find(({ name }) => name === target.name)!;
  const outcome = inTargetForm(values.subarray(rows, rows + horizon), targetForm);
  const rival = benchmark ?? mean(target.values) * (targetForm === "sum" ? horizon : 1);
  const [own, other] = [(outcome - forecast) ** 2, (outcome - rival) ** 2];
  observe(tally, "forecastErrors", [own, isNextTarget(sample) ? ((draw.expected ?? NaN) - forecast) ** 2 : NaN]);
  if (Number.isFinite(own - other)) observe(tally, "losses", [own, other, own - other]);
}

/** An estimated path ends at the last pair, and may start late because of own lags. */
function recordPaths(tally: Tally, { values: { coefficientPaths }, sample, draw }: Replication): void {
  const { paths, series } = draw;
  if (!coefficientPaths || !paths || !isNextTarget(sample)) return;
  const estimated = toJson(coefficientPaths) as (number | null)[][];
  const firstRow = sample.rows - 1 - estimated.length;
  const lagColumns = sample.controls.length > 0 ? [] : range(series.length, series.length + sample.lags);
  const errors = [0, ...predictorIndices(sample).map((place) => place + 1), ...lagColumns].map((column, j) => {
    const actual = (t: number): number => (column < paths.cols ? at(paths, firstRow + t, column) : 0);
    return tabulate(estimated.length, (t) => Math.abs((estimated[t][j] ?? NaN) - actual(t))).filter(Number.isFinite);
  });
  const meanErrors = errors.map((path) => mean(path));
  observe(tally, "pathSquares", errors.map(meanSquare));
  observe(tally, "pathErrors", meanErrors);
  observe(tally, "slopePathErrors", [mean(meanErrors.slice(1))]);
}

function tracked(paths: readonly string[], { values, sample, draw }: Replication): Float64Array {
  return mapped(range(0, paths.length), (i) =>
    paths[i].startsWith(CHECK_PREFIX)
      ? draw.check!(paths[i].slice(CHECK_PREFIX.length), values, sample)
      : numberAt(values, paths[i]),
  );
}

export function record(tally: Tally, replication: Replication, { spec, level, critical, keepsTest }: Scoring): void {
  const { values } = replication;
  const pValue = numberAt(values, spec.test ?? "pValue");
  if (!Number.isNaN(pValue)) {
    observe(tally, "rejection", [Number(pValue <= level)]);
    if (keepsTest) tally.tests.push([spec.test ? NaN : numberAt(values, "statistic"), pValue]);
  }
  recordSlopes(tally, replication, critical);
  recordForecast(tally, replication);
  recordPaths(tally, replication);
  if (spec.track) observe(tally, "tracked", tracked(spec.track, replication));
}
