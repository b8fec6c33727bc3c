// A job in the form's words, so that a heading, a comparison or a report can say what a result was computed from.
import { PERIOD_NOUN, type Frequency } from "../data/calendar.ts";
import type { Coverage } from "../job/coverage.ts";
import type { MethodDescription } from "../job/describe.ts";
import { groupBy } from "../linalg/vector.ts";
import { isObject, type Json, type JsonObject } from "../output/json.ts";
import { counted, listed } from "../words.ts";
import { branchOf, isModel, JOB_TITLES, methodNamed, MODEL_TITLES, optionsOf } from "./fields.ts";
import { idleOptions, variedOptions } from "./idle.ts";
import { inWords, isChanged, labelOf, listOf, objectOf, type Schema, type Value } from "./schema.ts";
import { variedLabel } from "./sweep-labels.ts";
import { tagOf, variantIndex, variantsOf } from "./variants.ts";

export interface Setting {
  label: string;
  text: string;
  /** Left at its default, and so not worth a place in a summary. */
  isUsual?: boolean;
}

export interface Described {
  job: JsonObject;
  /** Without it, the sample is the one that was asked for. */
  coverage?: Coverage;
  data: { name: string; span: string; frequency: Frequency } | null;
}

export interface Detail {
  /** Lists are cut after so many entries. */
  most: number;
  /** Whether models are spelt out, and the defaults inside an option listed. */
  isWhole: boolean;
}

interface Writing extends Detail {
  methods: readonly MethodDescription[];
  /** The paths of options that had no effect, or took several values. */
  unsaid: ReadonlySet<string>;
  /** The options of the method that a sweep repeats. */
  repeated: Schema;
}

const LONGEST_DISTINCTION = 40;

function lowered(title: string): string {
  return title.replace(/^[A-Z](?=[a-z]+(\s|$|-[a-z]))/, (capital) => capital.toLowerCase());
}

function withParts(name: string, parts: readonly string[]): string {
  return parts.length > 0 ? `${name} (${parts.join("; ")})`.trim() : name;
}

/** "penalty GCV", for each entry of an object that is worth saying. */
function entriesInWords(value: JsonObject, { properties }: Schema, path: string, writing: Writing): string[] {
  return Object.entries(value).flatMap(([key, inner]) => {
    const own = properties?.[key] ?? {};
    if (writing.unsaid.has(`${path}.${key}`) || (!writing.isWhole && !isChanged(own, inner))) return [];
    const title = properties ? lowered(own.title ?? inWords(key)) : key;
    return `${title} ${valueInWords(inner, own, `${path}.${key}`, writing)}`;
  });
}

function modelInWords(model: JsonObject, schema: Schema, path: string, writing: Writing): string {
  const { label, method: id, options, ...roles } = model;
  const method = methodNamed(writing.methods, id);
  const isSwept = schema.widget === "analysis";
  const name = String(label ?? (isSwept ? method?.title : undefined) ?? id);
  if (!writing.isWhole && !isSwept) return name;
  const titled = Object.keys(roles).map((key) => [key, { ...schema.properties?.[key], title: MODEL_TITLES[key] }]);
  return withParts(name, [
    ...(method && !isSwept ? [method.title] : []),
    ...entriesInWords(roles, { properties: Object.fromEntries(titled) }, path, writing),
    ...entriesInWords(objectOf(options), optionsOf(method), `${path}.options`, writing),
  ]);
}

function variationsInWords(vary: JsonObject, writing: Writing): string {
  const { repeated } = writing;
  const parts = Object.entries(vary).map(([path, values]) => {
    const items = repeated.properties?.[path.replace(/^options\./, "")];
    return `${lowered(variedLabel(path, repeated as never))} ${valueInWords(values, { items }, "", writing)}`;
  });
  return parts.join("; ");
}

function valueInWords(value: Json, schema: Schema, path: string, writing: Writing): string {
  const variants = variantsOf(schema);
  const variant = variants[variantIndex(variants, value)];
  const own = branchOf(schema, value);
  if (Array.isArray(value)) {
    const items = { ...own.items, labels: own.labels ?? own.items?.labels };
    const texts = value.map((item, i) => valueInWords(item, items, `${path}.${i}`, writing));
    return listed(texts, writing.most) || "none";
  }
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (value === null || value === "*") return lowered(labelOf(schema, value));
  if (!isObject(value)) return variant?.isConstant ? variant.label : String(value);
  if (isModel(own, value)) return modelInWords(value, own, path, writing);
  if (own.widget === "variations") return variationsInWords(value, writing);
  if (typeof value.paper === "string") return `${value.paper}, ${String(value.table)}`;
  const [tag] = tagOf(own) ?? [];
  const { [tag ?? ""]: _tag, ...entries } = value;
  const parts = entriesInWords(entries, own, path, writing);
  if (tag) return withParts(variant.label, parts);
  if (parts.length > 1) return withParts("", parts);
  return parts[0] ?? (own.properties ? "with its defaults" : "none");
}

/** The options that had an effect, and one value. */
export function optionSettings(job: JsonObject, methods: readonly MethodDescription[], detail: Detail): Setting[] {
  const options = objectOf(job.options);
  const unsaid = new Set([...idleOptions(job, methods).keys(), ...variedOptions(job)]);
  const repeated = optionsOf(methodNamed(methods, objectOf(options.analysis).method));
  const { properties } = optionsOf(methodNamed(methods, job.method));
  return Object.entries(options).flatMap(([key, value]) => {
    const [schema, path] = [properties?.[key] ?? {}, `options.${key}`];
    if (unsaid.has(path)) return [];
    const text = valueInWords(value, schema, path, { ...detail, methods, unsaid, repeated });
    return {
      label: schema.title ?? inWords(key),
      text: text.replace(/^\(([^()]*)\)$/, "$1"),
      isUsual: !isChanged(schema, value),
    };
  });
}

function rangeInWords(range: Value): string {
  const { from, to } = objectOf(range);
  return from !== undefined && from === to ? String(from) : `${from ?? "the start"} to ${to ?? "the end"}`;
}

function sampleInWords({ job, coverage }: Described, span: string, isVaried: (field: string) => boolean): string {
  if (coverage?.rows) return coverage.rows;
  const [first, last] = span.split(" to ");
  const { from = first, to = last } = objectOf(job.sample);
  const ends = [isVaried("sample.from") ? [] : `from ${from}`, isVaried("sample.to") ? [] : `to ${to}`].flat();
  return ends.length === 2 ? `${from} to ${to}` : ends.join("");
}

/** The rows, the series and the horizon, less what the method ignores and what a sweep varied. */
export function roleSettings(described: Described, methods: readonly MethodDescription[], most: number): Setting[] {
  const { job, coverage, data } = described;
  if (!data) return [];
  const { analysis, vary } = objectOf(job.options);
  const inputs: Record<string, string> = { ...methodNamed(methods, objectOf(analysis).method ?? job.method)?.inputs };
  const varied = coverage?.varied ?? Object.keys(objectOf(vary));
  const isVaried = (field: string): boolean => varied.some((path) => `${field}.`.startsWith(`${path}.`));
  const names = (value: Value): string =>
    value === "*" ? (job.target ? "every other series" : "all") : listed(listOf(value) as string[], most);
  const periods = (count: Value): string => counted(Number(count), PERIOD_NOUN[data.frequency]);
  const form = (job.targetForm ?? "point") !== "point" && !isVaried("targetForm") && String(job.targetForm);
  const { exclude, maxDelay } = objectOf(job.sample);
  const fields: [keyof typeof JOB_TITLES, unknown][] = [
    ["sample.exclude", listed(listOf(exclude).map(rangeInWords), most)],
    ["sample.maxDelay", maxDelay !== undefined && periods(maxDelay)],
    ["target", job.target],
    ["predictors", names(job.predictors)],
    ["controls", names(job.controls)],
    ["lags", job.lags],
    ["horizon", periods(job.horizon ?? 1) + (form ? `, ${form}` : "")],
    ["targetForm", isVaried("horizon") && form],
  ];
  const all = [
    ["Data", data.name],
    ["Sample", sampleInWords(described, data.span, isVaried)],
    ["Scored", coverage?.scored],
    ...fields
      .filter(([field]) => inputs[field] !== "ignored" && !isVaried(field))
      .map(([field, text]) => [field === "predictors" && !job.target ? "Series" : JOB_TITLES[field], text]),
  ];
  return all.flatMap(([label, text]) => (text ? { label: String(label), text: String(text) } : []));
}

export function settingsOf(described: Described, methods: readonly MethodDescription[], detail: Detail): Setting[] {
  const { job, coverage } = described;
  const seed = { label: "Seed", text: String(job.seed ?? 1), isUsual: (job.seed ?? 1) === 1 };
  return [
    ...roleSettings(described, methods, detail.most),
    ...optionSettings(job, methods, detail),
    ...(coverage?.varied.includes("seed") ? [] : [seed]),
  ];
}

/** For each job, the settings that are not the same in all of them. Those too long to spell out are "its own". */
export function distinctSettings(jobs: readonly Described[], methods: readonly MethodDescription[]): Setting[][] {
  const keyOf = ({ label, text }: Setting): string => `${label}\n${text}`;
  const whole = jobs.map((one) => settingsOf(one, methods, { most: Infinity, isWhole: true }));
  const holders = groupBy(whole.flat(), keyOf);
  return whole.map((settings) =>
    settings
      .filter((setting) => holders.get(keyOf(setting))!.length < jobs.length)
      .map((setting) => (setting.text.length > LONGEST_DISTINCTION ? { ...setting, text: "its own" } : setting)),
  );
}

/** "Estimation window: Rolling; window length: 20" */
export function inOneLine(settings: readonly Setting[]): string {
  return settings.map(({ label, text }, i) => `${i > 0 ? lowered(label) : label}: ${text}`).join("; ");
}

/** A different line for each job. Those that no setting tells apart are numbered in order. */
export function distinctions(jobs: readonly Described[], methods: readonly MethodDescription[]): string[] {
  const lines = distinctSettings(jobs, methods).map(inOneLine);
  const places = groupBy([...lines.keys()], (i) => lines[i]);
  return lines.map((line, i) => {
    const alike = places.get(line)!;
    return alike.length === 1 ? line : [`No. ${alike.indexOf(i) + 1}`, line].filter(Boolean).join(" · ");
  });
}
