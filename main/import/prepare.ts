// The steps that one source takes between being read and being joined.
import { formatPeriod, parsePeriod } from "../../engine/data/calendar.ts";
import { convertFrequency } from "../../engine/data/convert.ts";
import { seriesNamed, withEveryPeriod, type Dataset } from "../../engine/data/dataset.ts";
import { isGoyalWorkbook, transformedByCodes, welchGoyal } from "../../engine/data/recipes.ts";
import { Refusal } from "../../engine/refusal.ts";
import { counted } from "../../engine/words.ts";
import type { FileData } from "./layout/assemble.ts";
import type { Reading } from "./reading.ts";
import type { Source } from "./sources.ts";

type Edit = NonNullable<Source["edits"]>[number];

/** A recipe's logarithms can differ in their last bits from one machine to the next. */
function isSameValue(a: number | null, b: number | null): boolean {
  return a === null || b === null ? a === b : Math.abs(a - b) <= 1e-12 * Math.max(1, Math.abs(a));
}

/** Why a correction no longer fits its cell, as after a newer download or a change of recipe. */
function misfit({ value, was, prepared }: Edit, found: number | null, { recipe, convert }: Source): string | null {
  if (found === value) return null;
  if (prepared && !recipe && !convert && typeof was !== "number")
    return "it was meant to follow a recipe or a conversion, and there is none";
  if (was === undefined || isSameValue(was, found)) return null;
  const [old, now] = [was, found].map((one) => (one === null ? "a gap" : Number(one.toPrecision(7))));
  return `it replaced ${old}, and the data now has ${now} there`;
}

/** Makes the corrections that come before the recipe and conversion, or those after. One that does not fit warns. */
function corrected(dataset: Dataset, source: Source, isPrepared: boolean, reading: Reading): Dataset {
  const edits = source.edits?.filter(({ prepared = false }) => prepared === isPrepared) ?? [];
  if (edits.length === 0) return dataset;
  const rowOf = ({ calendar: { frequency, periods } }: Dataset, date: string | number): number => {
    const period = frequency === "undated" ? Number(date) : (parsePeriod(date)?.period ?? NaN);
    return periods.includes(period) && formatPeriod(frequency, period) === String(date) ? periods.indexOf(period) : -1;
  };
  const target = edits.every(({ date }) => rowOf(dataset, date) >= 0) ? dataset : withEveryPeriod(dataset);
  const names = new Set(edits.map(({ series }) => series));
  const series = target.series.map((one) => (names.has(one.name) ? { ...one, values: one.values.slice() } : one));
  let count = 0;
  for (const edit of edits) {
    const [values, row] = [series.find((one) => one.name === edit.series)?.values, rowOf(target, edit.date)];
    const found = values && row >= 0 ? (Number.isNaN(values[row]) ? null : values[row]) : undefined;
    const cause =
      found === undefined ? `the data has no such ${values ? "date" : "series"}` : misfit(edit, found, source);
    if (cause) {
      reading.warnings.push(`The correction of \`${edit.series}\` at ${edit.date} was not made: ${cause}.`);
      continue;
    }
    reading.uncorrected[source.edits!.indexOf(edit)] = found;
    [values![row], count] = [edit.value ?? NaN, count + 1];
  }
  if (count > 0) reading.remarks.push(`Corrected ${counted(count, "value")}.`);
  return { calendar: target.calendar, series };
}

function byRecipe(dataset: Dataset, codes: FileData["codes"], { recipe }: Source, reading: Reading): Dataset {
  const warn = (text: string): void => void reading.warnings.push(text);
  if (recipe === "welch-goyal") return welchGoyal(dataset, warn);
  if (recipe === undefined) return dataset;
  if (codes) return transformedByCodes(dataset, codes, warn);
  throw new Refusal('The recipe "fred" needs a row of codes headed "Transform", and the file has none.', "recipe");
}

/** The source's series under their own names. */
export function prepared(data: FileData, source: Source, reading: Reading): Dataset {
  const { keep, convert, fill = {}, delays = {}, rename = {} } = source;
  if (data.codes) reading.recipes.push("fred");
  if (isGoyalWorkbook(data)) reading.recipes.push("welch-goyal");
  const whole = byRecipe(corrected(data, source, false, reading), data.codes, source, reading);
  reading.series = whole.series.map(({ name }) => name);
  for (const [key, byName] of Object.entries({ convert: convert?.series ?? {}, fill, delays, rename })) {
    for (const name of Object.keys(byName)) if (name !== "*") seriesNamed(whole, name, key);
  }
  const kept = keep ? { ...whole, series: [...new Set(keep)].map((name) => seriesNamed(whole, name, "keep")) } : whole;
  const rules = new Map(Object.entries(convert?.series ?? {}));
  const converted = convert
    ? convertFrequency(kept, convert.to, (name) => rules.get(name) ?? convert.by ?? "last")
    : kept;
  return corrected(converted, source, true, reading);
}
