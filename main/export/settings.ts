// What a run was given, in words for the reader.
import { describeMethod } from "../../engine/job/describe.ts";
import type { Block } from "../../engine/output/blocks.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { methods } from "../../engine/registry.ts";
import { inFormWords, rewordedBlocks } from "../../engine/settings/advice.ts";
import { optionSettings, roleSettings } from "../../engine/settings/summary.ts";
import { counted, listed } from "../../engine/words.ts";
import type { RunRecord } from "../store/project.ts";
import { withoutAdvice } from "./advice.ts";

export type Fact = [label: string, text: string];

const MOST_NAMED = 24;
const DESCRIPTIONS = methods.map(describeMethod);

export function settingFacts({ data, method, result }: RunRecord): Fact[] {
  const job = result.job as JsonObject;
  const options = optionSettings(job, DESCRIPTIONS, { most: MOST_NAMED, isWhole: true });
  const facts: Fact[] = [
    ["Method", methods.find(({ id }) => id === method)?.title ?? method],
    ...roleSettings({ job, data, coverage: result.coverage }, DESCRIPTIONS, MOST_NAMED).map(({ label, text }): Fact => [
      label,
      label === "Data" ? `${text} (${data!.frequency})` : text,
    ]),
    ["Options", options.map(({ label, text }) => `${label}: ${text}.`).join(" ")],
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

/** A run's blocks as they are printed: in the form's words, and without the advice that is meant for the screen. */
export function printedBlocks({ result, seriesNames }: RunRecord): Block[] {
  const findings = result.blocks.map((block) =>
    block.type === "warning" ? { ...block, text: withoutAdvice(block.text) } : block,
  );
  return rewordedBlocks(findings, inFormWords(result.job as JsonObject, DESCRIPTIONS, seriesNames));
}
