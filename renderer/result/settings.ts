// A job in words, so that a result can say what it was computed from.
import { PERIOD_NOUN } from "../../engine/data/calendar.ts";
import type { MethodDescription } from "../../engine/job/describe.ts";
import { isObject, type Json, type JsonObject } from "../../engine/output/json.ts";
import { counted, listed } from "../../engine/words.ts";
import type { DatasetSummary } from "../../main/store/datasets.ts";
import { optionsOf } from "../form/models.ts";
import { inWords, isChanged, labelOf, listOf, objectOf, type Schema } from "../form/schema.ts";
import { tagOf, variantIndex, variantsOf } from "../form/variants.ts";

interface Setting {
  label: string;
  text: string;
  /** Left at its default, and so not worth a place in the summary. */
  isUsual?: boolean;
}

function valueInWords(value: Json, schema: Schema, most: number): string {
  if (Array.isArray(value))
    return (
      listed(
        value.map((item) => valueInWords(item, schema.items ?? {}, most)),
        most,
      ) || "none"
    );
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (!isObject(value)) return schema.labels || value === null ? labelOf(schema, value) : String(value);
  if (typeof value.method === "string" && Number.isFinite(most)) return String(value.label ?? value.method);
  if (typeof value.paper === "string" && Number.isFinite(most)) return value.paper;
  const variants = variantsOf(schema);
  const variant = variants[variantIndex(variants, value)];
  const { properties } = variant?.schema ?? schema;
  const [tag] = tagOf({ properties }) ?? [];
  const parts = Object.entries(value).flatMap(([key, inner]) => {
    const own = properties?.[key] ?? {};
    if (key === tag) return variant?.label ?? String(inner);
    if (Number.isFinite(most) && !isChanged(own, inner)) return [];
    const label = own.title?.replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase()) ?? key;
    return `${label} ${valueInWords(inner, own, most)}`;
  });
  return parts.length > 1 ? `(${parts.join(", ")})` : (parts[0] ?? "with its defaults");
}

function roleSettings(
  job: JsonObject,
  method: MethodDescription | undefined,
  data: DatasetSummary,
  most: number,
): Setting[] {
  const [first, last] = data.span.split(" to ");
  const { from = first, to = last } = objectOf(job.sample);
  const uses = (role: keyof MethodDescription["inputs"]): boolean => method?.inputs[role] !== "ignored";
  const names = (value: Json): string =>
    value === "*" ? (job.target ? "every other series" : "all") : listed(listOf(value) as string[], most);
  const form = job.targetForm === "sum" || job.targetForm === "mean" ? `, ${job.targetForm}` : "";
  const all: [string, unknown][] = [
    ["Data", data.name],
    ["Sample", `${from} to ${to}`],
    ["Target", uses("target") && job.target],
    [job.target ? "Predictors" : "Series", uses("predictors") && names(job.predictors)],
    ["Controls", uses("controls") && names(job.controls)],
    ["Own lags", uses("lags") && job.lags],
    ["Horizon", uses("horizon") && counted(Number(job.horizon ?? 1), PERIOD_NOUN[data.frequency]) + form],
  ];
  return all.flatMap(([label, text]) => (text ? { label, text: String(text) } : []));
}

/** Lists are cut after `most` entries. */
export function settingsOf(
  job: JsonObject,
  method: MethodDescription | undefined,
  data: DatasetSummary | null,
  most: number,
): Setting[] {
  const options = Object.entries(objectOf(job.options)).map(([key, value]) => {
    const schema = optionsOf(method).properties?.[key] ?? {};
    const text = valueInWords(value, schema, most).replace(/^\(([^()]*)\)$/, "$1");
    return { label: schema.title ?? inWords(key), text, isUsual: !isChanged(schema, value) };
  });
  const seed = { label: "Seed", text: String(job.seed ?? 1), isUsual: (job.seed ?? 1) === 1 };
  return [...(data ? roleSettings(job, method, data, most) : []), ...options, seed];
}
