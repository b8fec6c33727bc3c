// The first job of a method, made to run without edits.
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { methodNamed, optionsOf } from "../../engine/settings/fields.ts";
import { objectOf } from "../../engine/settings/schema.ts";
import { firstValue, type Suggestions } from "../form/first-value.ts";
import { predictorsOf, repeatsAnalysis, rolesFor } from "./roles.ts";

/** What a job can choose from. */
export interface Stock {
  columns: readonly string[];
  dates: readonly string[];
  methods: readonly MethodDescription[];
}

export function suggestionsFor(job: JsonObject, { columns, dates, methods }: Stock): Suggestions {
  const plainRegression = methods.find(
    ({ forecasts, family, inputs }) => forecasts && family === "baseline" && inputs.predictors === "any",
  );
  return {
    column: predictorsOf(job, columns)[0] ?? columns.find((name) => name !== job.target),
    period: dates[dates.length >> 1],
    model: { method: plainRegression?.id ?? "" },
  };
}

/** A sweep repeats the analysis that came before it. Its horizons are varied, unless that analysis allows only one. */
function sweepOf(before: JsonObject, repeated: MethodDescription, { dates }: Stock): JsonObject {
  const options = objectOf(before.options);
  const analysis = { method: repeated.id, options };
  const hasHorizons = ["any", "ahead"].includes(repeated.inputs.horizon) && !options.investor;
  const { from } = objectOf(before.sample);
  const start =
    from === undefined
      ? 0
      : Math.max(
          dates.findIndex((date) => date >= String(from)),
          0,
        );
  const starts = [0, 0.05, 0.1].map((share) => dates[start + Math.floor(share * (dates.length - start))]);
  return hasHorizons ? { analysis } : { analysis, vary: { "sample.from": [...new Set(starts)] } };
}

/** `before` is the job that the user comes from, or just the roles chosen so far. */
export function firstJobOn(method: MethodDescription, before: JsonObject, stock: Stock): JsonObject {
  const earlier = methodNamed(stock.methods, before.method);
  const repeated = repeatsAnalysis(method) && earlier?.family !== "simulation" ? earlier : undefined;
  const roles = stock.columns.length > 0 ? rolesFor(repeated ?? method, before, stock.columns) : {};
  const swept = objectOf(objectOf(before.options).analysis);
  const options = {
    ...objectOf(firstValue(optionsOf(method), suggestionsFor(roles, stock))),
    ...(repeated && sweepOf(before, repeated, stock)),
    ...(swept.method === method.id && objectOf(swept.options)),
  };
  return { method: method.id, ...roles, options };
}
