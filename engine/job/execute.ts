import { undatedCalendar } from "../data/calendar.ts";
import type { Dataset } from "../data/dataset.ts";
import { namesOf, type SeriesSet } from "../data/sample.ts";
import { countEntries, refusalIfTooLarge, requireFeasible, SHRINK } from "../limits.ts";
import type { Block } from "../output/blocks.ts";
import { warning } from "../output/compose.ts";
import { toJson, type JsonObject } from "../output/json.ts";
import { Refusal } from "../refusal.ts";
import { inSequence, type Scheduler } from "../run/run.ts";
import { checkInputs } from "./inputs.ts";
import { findMethod, JobRun, type Method } from "./method.ts";
import { requireJobShape } from "./parse.ts";
import type { Reference } from "./reference.ts";
import { selectSample } from "./roles.ts";
import { jobSchema, type Job } from "./schema.ts";
import { validate, validateOptions } from "./validate.ts";

export interface Result {
  method: string;
  /** What was done, in a few words: "eqp on dp, tbl: IVX". */
  title: string;
  /** The job with its defaults filled in. */
  job: Job;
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
}

const NO_DATA: Dataset = { calendar: undatedCalendar(0), series: [] };

export function prepare(input: unknown, dataset: Dataset | null, methods: readonly Method[]): Prepared {
  const job = validate(jobSchema, requireJobShape(input));
  const method = findMethod(methods, job.method, "method");
  const options = validateOptions(method.options, job.options);
  if (!dataset && (method.family !== "simulation" || job.target !== undefined)) {
    throw new Refusal(`\`${method.id}\` needs data: name a file under \`data\`.`, "data");
  }
  const sample = checkInputs(method, selectSample(job, dataset ?? NO_DATA, method.reserved?.(options)));
  return { job: { ...job, options: toJson(options) as JsonObject }, method, options, sample };
}

/** A method's values as the result holds them. */
function published(values: object): JsonObject {
  return toJson({ ...values, details: undefined }) as JsonObject;
}

function jobTitle({ method, sample: { target, predictors } }: Prepared): string {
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

/** Runs a job on a dataset. */
export function execute(
  input: unknown,
  dataset: Dataset | null,
  methods: readonly Method[],
  { scheduler = inSequence, warnings = [] }: ExecuteOptions = {},
): Result {
  const prepared = prepare(input, dataset, methods);
  const { job, method, options, sample } = prepared;
  const run: JobRun = new JobRun({ methods, job, dataset: dataset ?? NO_DATA }, job.seed, ({ preview, ...stage }) =>
    scheduler({ ...stage, preview: preview && ((finished) => buildResult(prepared, preview(finished), run.warnings)) }),
  );
  for (const text of warnings) run.warn(text);
  try {
    return buildResult(prepared, method.estimate(sample, options, run), run.warnings);
  } catch (error) {
    throw refusalIfTooLarge(error);
  }
}
