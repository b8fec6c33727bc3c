import { dateAt } from "../../engine/data/calendar.ts";
import type { Dataset } from "../../engine/data/dataset.ts";
import { withFormulas } from "../../engine/data/formula/evaluate.ts";
import type { Block } from "../../engine/output/blocks.ts";
import { formatNumber } from "../../engine/output/format.ts";
import { toJson } from "../../engine/output/json.ts";
import { profileSeries } from "../../engine/output/series-profile.ts";
import { observed } from "../../engine/stats/moments.ts";
import { counted } from "../../engine/words.ts";

export interface FormulaDraft {
  dataset: Dataset;
  name: string;
  formula: string;
}

export interface FormulaPreview {
  summary: string;
  warnings: string[];
  blocks: Block[];
}

/** What a formula would add, for the window to show while it is typed. */
export function previewFormula({ dataset, name, formula }: FormulaDraft): FormulaPreview {
  const warnings: string[] = [];
  const { calendar, series } = withFormulas(dataset, { [name]: formula }, (text) => warnings.push(text));
  const made = series.at(-1)!;
  const [first, last] = [made.values.findIndex(Number.isFinite), made.values.findLastIndex(Number.isFinite)];
  const at = (row: number): string => `${formatNumber(made.values[row])} in ${dateAt(calendar, row)}`;
  const summary =
    first < 0 ? "No values." : `${counted(observed(made.values).length, "value")}, from ${at(first)} to ${at(last)}.`;
  return { summary, warnings, blocks: toJson(profileSeries(calendar, made).slice(0, 1)) as Block[] };
}
