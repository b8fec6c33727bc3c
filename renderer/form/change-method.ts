import { PRESET_LABELS } from "../../engine/settings/preset-names.ts";
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { JsonObject } from "../../engine/output/json.ts";
import { listOf } from "../../engine/settings/schema.ts";

/** Whether a label says what the model's method is, or names a predictor that the next method will not use. */
function isOutdated(model: JsonObject, from: MethodDescription | undefined, to: MethodDescription): boolean {
  const inWords = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, " ")} `;
  const unused = to.inputs.predictors === "ignored" ? listOf(model.predictors).map(String) : [];
  const names = [...Object.values(PRESET_LABELS), ...(from ? [from.id, from.shortTitle, from.title] : []), ...unused];
  return names.some((name) => inWords(String(model.label)).includes(inWords(name)));
}

/** What of a model still holds under another method: not its options, nor a label or a role that would mislead. */
export function keptForMethod(
  model: JsonObject,
  from: MethodDescription | undefined,
  to: MethodDescription,
): JsonObject {
  const inputs: Record<string, string> = { ...to.inputs };
  const isKept = (key: string): boolean =>
    key === "label" ? !isOutdated(model, from, to) : key !== "options" && !["ignored", "refused"].includes(inputs[key]);
  return { ...Object.fromEntries(Object.entries(model).filter(([key]) => isKept(key))), method: to.id };
}
