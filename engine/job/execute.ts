import { undatedCalendar } from "../data/calendar.ts";
import type { Dataset } from "../data/dataset.ts";
import { hasTarget, namesOf, type SeriesSet } from "../data/sample.ts";
import { describeImplausible } from "../forecast/checks.ts";
import { countEntries, refusalIfTooLarge, requireFeasible, SHRINK } from "../limits.ts";
import type { Block } from "../output/blocks.ts";
import { warning } from "../output/compose.ts";
import { toJson, type JsonObject } from "../output/json.ts";
import { Refusal } from "../refusal.ts";
import { inSequence, type Scheduler } from "../run/run.ts";
import { unmetOptions } from "./conditions.ts";
import { rowsUsed, type Coverage } from "./coverage.ts";
import { checkInputs } from "./inputs.ts";
import { findMethod, idleOptionWarnings, JobRun, type Method } from "./method.ts";
import { requireJobShape } from "./parse.ts";
import { numberAt, valueAt } from "./paths.ts";
import { describeRealignment, endAtTarget, realignEnds } from "./ragged-edge.ts";
import type { Reference } from "./reference.ts";
import { selectSample, withRoles } from "./roles.ts";
import { jobSchema, type Job } from "./schema.ts";
import { describeTiming } from "./timing.ts";
import { validate, validateOptions } from "./validate.ts";

export interface Result {
  method: string;
  /** What was done, in a few words: "eqp on dp, tbl: IVX". */
  title: string;
  /** The job with its defaults filled in. */
  job: Job;
  /** Absent from results that were saved without it. */
  coverage?: Coverage;
  values: JsonObject;
  warnings: string[];
  blocks: Block[];
  references: readonly Reference[];
}

/** A job that has been checked against its method and its data. */
export interface Prepared {
  job: Job;
  method: Method;
  options: unknown;
  sample: SeriesSet;
  /** On idle options, and on what was done to the sample. */
  warnings: string[];
}

const NO_DATA: Dataset = { calendar: undatedCalendar(0), series: [] };

export function prepare(input: unknown, dataset: Dataset | null, methods: readonly Method[]): Prepared {
  const job = validate(jobSchema, requireJobShape(input));
  const method = findMethod(methods, job.method, "method");
  const options = validateOptions(method.options, job.options);
  if (!dataset && (method.family !== "simulation" || job.target !== undefined)) {
    throw new Refusal(`\`${method.id}\` needs data: name a file under \`data\`.`, "data");
  }
  const warnings = idleOptionWarnings(method, options);
  const sink = { warn: (text: string): void => void warnings.push(text) };
  const reserved = method.reserved?.(options);
  let sample = checkInputs(method, selectSample(job, dataset ?? NO_DATA, reserved, sink));
  const { to, maxDelay } = job.sample;
  const looksAhead = job.horizon > 0 && (method.forecaster !== undefined || method.family === "evaluation");
  if (hasTarget(sample) && (maxDelay !== undefined || (looksAhead && to === undefined)) && job.horizon > 0) {
    sample = endAtTarget(sample, maxDelay !== undefined, sink);
  }
  warnings.push(...describeTiming(job, sample, dataset ?? NO_DATA, method.family === "evaluation"));
  if (hasTarget(sample) && maxDelay !== undefined) {
    const realigned = checkInputs(method, withRoles(realignEnds(sample, maxDelay), job, reserved));
    warnings.push(...describeRealignment(sample, realigned));
    sample = realigned;
  }
  return { job: { ...job, options: toJson(options) as JsonObject }, method, options, sample, warnings };
}

/** A method's values as the result holds them. */
function published(values: object): JsonObject {
  return toJson({ ...values, details: undefined }) as JsonObject;
}

function jobTitle({ method, sample, options }: Prepared): string {
  if (method.name) return method.name(sample, options);
  const { target, predictors } = sample;
  const noun = target ? "predictors" : "series";
  const others = predictors.length > 3 ? `${predictors.length} ${noun}` : namesOf(predictors).join(", ");
  const subject = [target?.name, others].filter(Boolean).join(" on ");
  return subject ? `${subject}: ${method.shortTitle}` : method.title;
}

/** The title that a job's result will have. Refuses a job that does not fit its method or its data. */
export function checkedTitle(input: unknown, dataset: Dataset | null, methods: readonly Method[]): string {
  return jobTitle(prepare(input, dataset, methods));
}

function buildResult(prepared: Prepared, values: object, warnings: readonly string[]): Result {
  const { job, method, options, sample } = prepared;
  const [verdict, ...rest] = method.present(values, sample, options);
  requireFeasible({ published: countEntries([{ ...values, details: null }, rest]) }, SHRINK);
  const blocks = toJson([verdict, ...warnings.map(warning), ...rest]) as Block[];
  return {
    method: method.id,
    title: jobTitle(prepared),
    job,
    coverage: {
      rows: rowsUsed(sample, valueAt(values, "nObs")),
      scored: null,
      varied: [],
      ...method.coverage?.(values, sample, options),
    },
    values: published(values),
    warnings: blocks.flatMap((block) => (block.type === "warning" ? [block.text] : [])),
    blocks,
    references: method.references,
  };
}

interface ExecuteOptions {
  /** A stage's `preview` reaches it as a whole `Result`. */
  scheduler?: Scheduler;
  /** Those from preparing the data. */
  warnings?: readonly string[];
}

/** The method's values, after the checks that every forecast gets. */
export function estimate({ method, sample, options }: Prepared, run: JobRun): object {
  const values = method.estimate(sample, options, run);
  const implausible = hasTarget(sample) && describeImplausible(sample, numberAt(values, "forecast"));
  if (implausible) run.warn(`The forecast is ${implausible}`);
  const chosen = toJson(options) as JsonObject;
  for (const [limit, [rule, key]] of Object.entries(method.searchLimits ?? {})) {
    const isSearched =
      typeof chosen[rule] === "string" && unmetOptions(method.conditions?.[limit], chosen).length === 0;
    if (!isSearched || valueAt(values, key) !== chosen[limit]) continue;
    run.warn(
      `The search stopped at \`${limit}\`, which is ${Number(chosen[limit])}. Raise it to see whether more would be chosen.`,
    );
  }
  return values;
}

/** Runs a job on a dataset. */
export function execute(
  input: unknown,
  dataset: Dataset | null,
  methods: readonly Method[],
  { scheduler = inSequence, warnings = [] }: ExecuteOptions = {},
): Result {
  const prepared = prepare(input, dataset, methods);
  const { job } = prepared;
  const run: JobRun = new JobRun({ methods, job, dataset: dataset ?? NO_DATA }, job.seed, ({ preview, ...stage }) =>
    scheduler({ ...stage, preview: preview && ((finished) => buildResult(prepared, preview(finished), run.warnings)) }),
  );
  for (const text of [...warnings, ...prepared.warnings]) run.warn(text);
  try {
    return buildResult(prepared, estimate(prepared, run), run.warnings);
  } catch (error) {
    throw refusalIfTooLarge(error);
  }
}
