// The library: what `import { … } from "portent"` gives. Every name here is kept in later releases.
import { withFormulas } from "./data/formula/evaluate.ts";
import { datasetFromArrays } from "./data/from-arrays.ts";
import { describeMethod } from "./job/describe.ts";
import { execute } from "./job/execute.ts";
import { requireJobShape } from "./job/parse.ts";
import { jobSchema } from "./job/schema.ts";
import { validate } from "./job/validate.ts";
import { methods } from "./registry.ts";

export { Refusal } from "./refusal.ts";

export interface Data {
  /** Rising, and all of one form: `1952`, `"1952-Q1"`, `"1952-01"` or `"1952-01-31"`. Without them, rows count from 1. */
  dates?: readonly (string | number)[];
  /** Each holds what was observed at the dates. Null or NaN is a gap. */
  columns: Record<string, ArrayLike<number | null>>;
}

/** A job as in a job file, without `data`. */
export interface Job {
  method: string;
  target?: string;
  predictors?: readonly string[] | "*";
  controls?: readonly string[];
  lags?: number;
  horizon?: number;
  targetForm?: "point" | "sum" | "mean";
  sample?: {
    from?: string | number;
    to?: string | number;
    /** Rows that count as empty. */
    exclude?: readonly { from?: string | number; to?: string | number }[];
    /** Series that end up to this many periods before the target are delayed to reach its last date. */
    maxDelay?: number;
  };
  seed?: number;
  /** Formulas for new series, in order. */
  series?: Record<string, string>;
  options?: Record<string, unknown>;
}

export interface Result {
  method: string;
  title: string;
  /** The finding, in a sentence or two. */
  verdict: string;
  warnings: string[];
  /** The method's numbers, as plain JSON. What cannot be computed is null. */
  values: Record<string, unknown>;
  /** The job with its defaults filled in. */
  job: Job;
}

export interface MethodSummary {
  id: string;
  title: string;
  family: string;
  /** Whether it can be a model in a backtest. */
  forecasts: boolean;
  /** A JSON Schema. */
  options: Record<string, unknown>;
}

/** Runs a job on the calling thread. Throws a `Refusal` if the job or the data cannot be used. */
export function run(job: Job, data?: Data): Result {
  const { series } = validate(jobSchema, requireJobShape(job));
  const cautions: string[] = [];
  const given = data ? datasetFromArrays(data) : null;
  const dataset = given && series ? withFormulas(given, series, (text) => cautions.push(text)) : given;
  const {
    method,
    title,
    blocks,
    warnings,
    values,
    job: filled,
  } = execute(job, dataset, methods, { warnings: cautions });
  return { method, title, verdict: "text" in blocks[0] ? blocks[0].text : "", warnings, values, job: filled };
}

export function listMethods(): MethodSummary[] {
  return methods
    .map(describeMethod)
    .map(({ id, title, family, forecasts, options }) => ({ id, title, family, forecasts, options }));
}
