// A grid lists values for things that its sibling options define, so its names are taken from them.
import type { Json, JsonObject } from "../../engine/output/json.ts";
import { JOB_LABELS } from "../../engine/settings/sweep-labels.ts";
import { app } from "../shell/app.svelte.ts";
import type { Form } from "./context.ts";
import { optionsOf } from "../../engine/settings/fields.ts";
import { firstValue } from "./first-value.ts";
import { kindOf, objectOf, type Schema } from "../../engine/settings/schema.ts";
import { tagOf, variantIndex, variantsOf } from "../../engine/settings/variants.ts";

/** Something that a grid may vary, with its first values and its name in words. */
type Starter = [name: string, values: Json, label: string];

function startersOf(schema: Schema, prefix: string, { suggestions }: Form): Starter[] {
  return Object.entries(schema.properties ?? {})
    .filter(
      ([key, inner]) =>
        key !== tagOf(schema)?.[0] && ["number", "choice", "boolean", "period", "column"].includes(kindOf(inner)),
    )
    .map(([key, inner]) => [
      prefix + key,
      inner.examples ?? inner.enum ?? [firstValue(inner, suggestions) ?? null],
      inner.title ?? key,
    ]);
}

function jobStarters({ dates }: Form): Starter[] {
  const at = (...shares: number[]): string[] =>
    shares.flatMap((share) => dates[Math.floor(share * (dates.length - 1))] ?? []);
  const starters = {
    horizon: [1, 2, 4],
    "sample.from": at(0, 0.25, 0.5),
    "sample.to": at(0.5, 0.75, 1),
    predictors: "*",
    target: "*",
    lags: [0, 1, 2],
  };
  return Object.entries(starters).map(([name, values]) => [name, values, JOB_LABELS[name]]);
}

/** An option's schema, with `starters` if it is a grid over one of the other options of `whole`. */
export function withStarters(schema: Schema, whole: Schema, values: JsonObject, form: Form): Schema {
  if (kindOf(schema) !== "record") return schema;
  const entries = Object.entries(whole.properties ?? {}).flatMap(([key, sibling]): Starter[] => {
    if (sibling.widget === "analysis") {
      const options = optionsOf(app.method(objectOf(values[key]).method));
      return [...jobStarters(form), ...startersOf(options, "options.", form)];
    }
    const variants = variantsOf(sibling);
    const chosen = variants[variantIndex(variants, values[key])]?.schema;
    const parameters = chosen && tagOf(chosen) ? startersOf(chosen, "", form) : [];
    // A study's tables call a parameter by its symbol.
    return parameters.map(([name, first, label]) => [name, first, `${label} (${name})`]);
  });
  const isGrid = schema.widget === "variations" || (schema.additionalProperties as Schema).type === "array";
  if (!isGrid || entries.length === 0) return schema;
  return {
    ...schema,
    starters: Object.fromEntries(entries.map(([name, first]) => [name, first])),
    labels: Object.fromEntries(entries.map(([name, , label]) => [name, label])),
  };
}
