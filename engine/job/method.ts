import type * as z from "zod";
import type { Dataset } from "../data/dataset.ts";
import type { Sample, SeriesSet, TargetForm } from "../data/sample.ts";
import type { Forecaster } from "../forecast/forecaster.ts";
import type { Block } from "../output/blocks.ts";
import { toJson, type Json, type JsonObject } from "../output/json.ts";
import { Refusal } from "../refusal.ts";
import { Run, type Scheduler } from "../run/run.ts";
import { describeIdleOptions, type Conditions } from "./conditions.ts";
import type { Coverage } from "./coverage.ts";
import type { Inputs } from "./inputs.ts";
import type { Reference } from "./reference.ts";
import type { Job } from "./schema.ts";

export type Family =
  | "baseline"
  | "predictability"
  | "many-predictors"
  | "factors"
  | "time-varying"
  | "state-space"
  | "evaluation"
  | "simulation";

/** What a user wants to know: is it predictable, which forecasts best, has it changed, and so on. */
export type Question = "predictable" | "forecast" | "change" | "factors" | "expectations" | "robustness";

/** Everything about a method but its code. */
export interface MethodFacts {
  id: string;
  title: string;
  /** Names a run: "eqp on dp, tbl: IVX". */
  shortTitle: string;
  /** One sentence on when to choose it. */
  summary: string;
  family: Family;
  /** The questions under which the window lists it. */
  questions: readonly Question[];
  references: readonly Reference[];
  inputs: Inputs;
  /** For an option that has an effect only while others have certain values. */
  conditions?: Conditions;
  /** The form of the target that the window starts from. A job that names none still has `point`. */
  usualForm?: TargetForm;
  /** For a method that needs a panel, so that the window does not offer it on less. */
  fewestSeries?: number;
}

export interface Headline {
  /** Dotted paths into `values`. */
  show: string;
  test: string;
}

/** A method's one declaration. Its form, validation, help, report and conformance tests all come from this. */
export interface Method<
  Options = unknown,
  Values extends object = object,
  S extends SeriesSet = SeriesSet,
> extends MethodFacts {
  /** Each option has a `title` and a `description` in its `meta`. */
  options: z.ZodType<Options>;
  /** For each option that limits a search: the option that names the search's rule, and the key of its choice in `values`. */
  searchLimits?: Record<string, [rule: string, chosen: string]>;
  /** Columns with a role of their own, which `predictors: "*"` leaves out. */
  reserved?(options: Options): readonly string[];
  /**
   * The result's `values`. Typed arrays, matrices and NaN become lists, lists of rows and null. What stands under the
   * key `details` reaches `present` but is not published.
   */
  estimate(sample: S, options: Options, run: JobRun): Values;
  /** The verdict first. The run's warnings are put in after it. */
  present(values: Values, sample: S, options: Options): Block[];
  /** Where a sweep finds the headline figure and its p-value in `values`, if not under `statistic` and `pValue`. */
  headline?: Headline;
  /** Options that a sweep adds to all of its cells so that they can be compared, such as one first forecast. */
  commonOptions?(cells: readonly { sample: S; options: Options }[]): JsonObject;
  /** Names a run, if "target on predictors: short title" would mislead. */
  name?(sample: S, options: Options): string;
  /** What the result rests on, where that is not simply the sample's rows. */
  coverage?(values: Values, sample: S, options: Options): Partial<Coverage>;
  /** Present if the method can enter a backtest. A combination estimates nothing: it weights other models' forecasts. */
  forecaster?: Forecaster<Options> | "combination";
}

type SampleFor<I extends Inputs> = I["target"] extends "required" ? Sample : SeriesSet;

export function defineMethod<Options, Values extends object, const I extends Inputs>(
  method: Method<Options, Values, SampleFor<I>> & { inputs: I },
): Method<Options, Values, SampleFor<I>> {
  return method;
}

export function findMethod(methods: readonly Method[], id: string, field?: string): Method {
  const found = methods.find((method) => method.id === id);
  if (!found) throw new Refusal(`There is no method \`${id}\`. \`portent methods\` lists them.`, field);
  return found;
}

interface JobContext {
  methods: readonly Method[];
  job: Job;
  dataset: Dataset;
}

/** The run of a method that runs other methods, as a backtest or a sweep does. The others take a plain `Run`. */
export class JobRun extends Run {
  readonly context: JobContext;

  constructor(context: JobContext, seed: number, scheduler?: Scheduler, parent?: Run) {
    super(seed, scheduler, parent);
    this.context = context;
  }

  method(id: string, field?: string): Method {
    return findMethod(this.context.methods, id, field);
  }

  override child(seed: number = this.seed): JobRun {
    return new JobRun(this.context, seed, undefined, this);
  }
}

/** Warnings of the options that are set to no effect. */
export function idleOptionWarnings({ conditions, options: schema }: Method, options: unknown): string[] {
  const defaultOf = (name: string): Json | undefined => {
    const parsed = ((schema as z.ZodObject).shape[name] as z.ZodType).safeParse(undefined).data;
    return parsed === undefined ? undefined : toJson(parsed);
  };
  return describeIdleOptions(conditions, toJson(options) as JsonObject, defaultOf);
}
