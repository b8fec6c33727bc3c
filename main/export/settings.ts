// What a run was given, in words for the reader.
import { PERIOD_NOUN } from "../../engine/data/calendar.ts";
import { describeMethod, type OptionSchema } from "../../engine/job/describe.ts";
import type { Inputs } from "../../engine/job/inputs.ts";
import { isObject, type Json, type JsonObject } from "../../engine/output/json.ts";
import { methods } from "../../engine/registry.ts";
import { counted, listed } from "../../engine/words.ts";
import type { RunRecord } from "../store/project.ts";

export type Fact = [label: string, text: string];

const MOST_NAMED = 24;

function valueText(value: Json, schema: OptionSchema): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value))
    return (
      listed(
        value.map((entry) => valueText(entry, {})),
        MOST_NAMED,
      ) || "none"
    );
  if (!isObject(value))
    return (schema.labels as Record<string, string> | undefined)?.[String(value)] ?? String(value ?? "none");
  const name = value.label ?? value.method ?? value.paper;
  if (typeof name === "string")
    return name + (!value.label && value.predictors ? ` on ${valueText(value.predictors, {})}` : "");
  return `(${optionTexts(value, schema).join("; ") || "defaults"})`;
}

function optionTexts(options: JsonObject, { properties = {} }: OptionSchema): string[] {
  return Object.entries(options).map(([key, value]) => {
    const schema = typeof properties[key] === "object" ? properties[key] : {};
    return `${schema.title ?? key}: ${valueText(value, schema)}`;
  });
}

function roleFacts({ result: { job }, data }: RunRecord, inputs: Partial<Inputs>): Fact[] {
  const { target, predictors, controls, lags, horizon, targetForm } = job;
  const names = (list: string[] | "*"): string => (list === "*" ? "every other series" : listed(list, MOST_NAMED));
  const ahead = `${counted(horizon, PERIOD_NOUN[data?.frequency ?? "undated"])} ahead`;
  const form = horizon > 1 && targetForm !== "point" ? `, as the ${targetForm} over the horizon` : "";
  const timing = inputs.horizon === "ignored" ? "" : `, ${horizon === 0 ? "at the same date" : ahead}${form}`;
  const facts: Record<string, Fact> = {
    target: ["Target", target ? target + timing : ""],
    predictors: [target ? "Predictors" : "Series", names(predictors)],
    controls: ["Controls", names(controls)],
    lags: ["Own lags", lags > 0 ? String(lags) : ""],
  };
  return Object.entries(facts).flatMap(([role, fact]) => (inputs[role as keyof Inputs] === "ignored" ? [] : [fact]));
}

export function settingFacts(record: RunRecord): Fact[] {
  const { data, result } = record;
  const method = methods.find(({ id }) => id === record.method);
  const { from, to } = result.job.sample;
  const options = optionTexts(result.job.options as JsonObject, method ? describeMethod(method).options : {});
  const facts: Fact[] = [
    ["Method", method?.title ?? record.method],
    ["Data", data ? `${data.name} (${data.frequency}, ${data.span})` : ""],
    ["Sample", from || to ? `${from ?? "the first row"} to ${to ?? "the last row"}` : ""],
    ...roleFacts(record, method?.inputs ?? {}),
    ["Options", options.map((text) => `${text}.`).join(" ")],
  ];
  return facts.filter(([, text]) => text !== "");
}

export function provenanceFacts({ data, result, createdAt, portent, v8, platform }: RunRecord): Fact[] {
  const ofData: Fact[] = data
    ? [
        [
          "Data",
          `${listed(data.sources.map(({ file }) => file))}: ${counted(data.rows, "row")} of ${data.nSeries} series, ${data.span}`,
        ],
        ["Data hash", data.hash],
      ]
    : [];
  return [
    ...ofData,
    ["Seed", String(result.job.seed)],
    ["Computed", `${createdAt.slice(0, 16).replace("T", " ")} UTC, by Portent ${portent} with V8 ${v8} on ${platform}`],
  ];
}
