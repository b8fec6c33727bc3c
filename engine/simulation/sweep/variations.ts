// The job that a sweep starts from, and the paths that it may vary.
import * as z from "zod";
import type { SeriesSet } from "../../data/sample.ts";
import type { OptionSchema } from "../../job/describe.ts";
import type { Method } from "../../job/method.ts";
import { valueAt, withValueAt } from "../../job/paths.ts";
import type { Json, JsonObject } from "../../output/json.ts";
import { Refusal } from "../../refusal.ts";
import { JOB_LABELS } from "../../settings/sweep-labels.ts";
import type { Grid } from "../grid.ts";
import type { SweepOptions } from "./options.ts";

/** Whether a schema has a place at these steps. A place in a list must be filled already. */
function admits(schema: OptionSchema | boolean | undefined, given: unknown, [step, ...rest]: string[]): boolean {
  if (!schema || step === undefined || schema === true) return Boolean(schema);
  const inner = valueAt(given, step);
  if (Array.isArray(given) && inner === undefined) return false;
  const branches = schema.anyOf ?? schema.oneOf;
  if (branches) return branches.some((branch) => admits(branch, given, [step, ...rest]));
  if (schema.type === "array")
    return Array.isArray(given) && admits((schema.items as OptionSchema | undefined) ?? true, inner, rest);
  if (schema.type !== "object") return schema.type === undefined;
  const { properties = {}, additionalProperties } = schema;
  return admits(Object.hasOwn(properties, step) ? properties[step] : additionalProperties, inner, rest);
}

function requirePath(path: string, base: JsonObject, method: Method): void {
  const [first, ...rest] = path.split(".");
  if (Object.hasOwn(JOB_LABELS, path)) return;
  if (first === "options" && admits(z.toJSONSchema(method.options, { io: "input" }), base.options, rest)) return;
  throw new Refusal(
    `\`vary\` names \`${path}\`, which a job of \`${method.id}\` does not have. Vary a field such as \`horizon\` or \`sample.from\`, or an option as \`options.name\`.`,
    "options.vary",
  );
}

function expandValues(
  path: string,
  listed: SweepOptions["vary"][string],
  { vary }: SweepOptions,
  sample: SeriesSet,
): Json[] {
  const alone = (value: Json): Json =>
    path === "predictors" && typeof value === "string" && value !== "*" ? [value] : value;
  if (listed !== "*") return listed.map(alone);
  if (path !== "target" && path !== "predictors") {
    throw new Refusal(
      `"*" can stand for every \`target\` or each of the \`predictors\`, but \`${path}\` needs a list.`,
      "options.vary",
    );
  }
  const taken =
    path === "target" ? [] : [...sample.controls, ...("target" in vary || !sample.target ? [] : [sample.target])];
  const names = sample.columnNames.filter((name) => !taken.some((series) => series.name === name));
  if (names.length === 0) throw new Refusal(`There is no series for "*" to put in \`${path}\`.`, "options.vary");
  return names.map(alone);
}

/** `vary` with its paths checked and each `"*"` spelt out. */
export function resolveGrid(options: SweepOptions, base: JsonObject, method: Method, sample: SeriesSet): Grid {
  const entries = Object.entries(options.vary).map(([path, listed]) => {
    requirePath(path, base, method);
    return [path, expandValues(path, listed, options, sample)] as const;
  });
  return Object.fromEntries(entries);
}

export function variedJob(base: JsonObject, settings: JsonObject): JsonObject {
  return Object.entries(settings).reduce((job, [path, value]) => withValueAt(job, path, value) as JsonObject, base);
}
