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

/** A correction whose series or date is gone, as after a newer download, gives a warning. */
function corrected(dataset: Dataset, edits: NonNullable<Source["edits"]>, { remarks, warnings }: Reading): Dataset {
  if (edits.length === 0) return dataset;
  const rowOf = ({ calendar: { frequency, periods } }: Dataset, date: string | number): number => {
    const period = frequency === "undated" ? Number(date) : (parsePeriod(date)?.period ?? NaN);
    return periods.includes(period) && formatPeriod(frequency, period) === String(date) ? periods.indexOf(period) : -1;
  };
  const target = edits.every(({ date }) => rowOf(dataset, date) >= 0) ? dataset : withEveryPeriod(dataset);
  const names = new Set(edits.map(({ series }) => series));
  const series = target.series.map((one) => (names.has(one.name) ? { ...one, values: one.values.slice() } : one));
  let count = 0;
  for (const { series: name, date, value } of edits) {
    const [values, row] = [series.find((one) => one.name === name)?.values, rowOf(target, date)];
    if (values && row >= 0) [values[row], count] = [value ?? NaN, count + 1];
    else
      warnings.push(
        `The correction of \`${name}\` at ${date} was not made: the data has no such ${values ? "date" : "series"}.`,
      );
  }
  if (count > 0) remarks.push(`Corrected ${counted(count, "value")}.`);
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
  const { edits = [], keep, convert, fill = {}, delays = {}, rename = {} } = source;
  if (data.codes) reading.recipes.push("fred");
  if (isGoyalWorkbook(data)) reading.recipes.push("welch-goyal");
  const [early, late] = [false, true].map((stage) => edits.filter((edit) => (edit.prepared ?? false) === stage));
  const whole = byRecipe(corrected(data, early, reading), data.codes, source, reading);
  reading.series = whole.series.map(({ name }) => name);
  for (const [key, byName] of Object.entries({ convert: convert?.series ?? {}, fill, delays, rename })) {
    for (const name of Object.keys(byName)) if (name !== "*") seriesNamed(whole, name, key);
  }
  const kept = keep ? { ...whole, series: [...new Set(keep)].map((name) => seriesNamed(whole, name, "keep")) } : whole;
  const rules = new Map(Object.entries(convert?.series ?? {}));
  const converted = convert
    ? convertFrequency(kept, convert.to, (name) => rules.get(name) ?? convert.by ?? "last")
    : kept;
  return corrected(converted, late, reading);
}
