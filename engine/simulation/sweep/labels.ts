import type { JsonObject } from "../../output/json.ts";
import { listed } from "../../words.ts";
import { settingText } from "../grid.ts";

export const inSentence = (label: string): string =>
  label.replace(/^[A-Z](?=[a-z]+( |$|'))/, (capital) => capital.toLowerCase());

/** "horizon 4 and sample start 1950" */
export function describeSettings(settings: JsonObject, labels: Record<string, string>): string {
  return listed(Object.entries(settings).map(([path, value]) => `${inSentence(labels[path])} ${settingText(value)}`));
}
