// The long layout, in which a row holds one date of one series.
import { distinctRising } from "../../../engine/data/frequency.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { quoted } from "../../../engine/words.ts";
import { isDateHeading } from "../dates/spellings.ts";
import type { Column } from "../numbers/columns.ts";
import type { Reading } from "../reading.ts";
import { textAt, type Row } from "../sheet.ts";
import type { Source } from "../sources.ts";
import type { Columns } from "./columns.ts";
import { namesFromLabels, tellingLabels } from "./names.ts";
import { columnCalled } from "./scan.ts";
import { DISTRIBUTION } from "./spread.ts";

export interface LongLayout {
  /** For each row, the series that it belongs to. Null where the table holds only one. */
  keys: string[] | null;
  values: Column[];
  labels: Column[];
}

const VALUE = /^(?:obs[ _]?value|observation[ _]value|value|valeur|valor|wert)(?::.*)?$/i;
const REMARK = /flag|status|note|comment|conf|symbol[ _]?legend/i;
const IDENTIFIER =
  /(?:^|[ _.])(?:id|code|key|no)$|^(?:perm(?:no|co)|gvkey|ifs|country|firm|company|state|region|series|maturity|tenor|portfolio|decile)/i;

function chosen(columns: Columns, source: Source, key: "nameColumns" | "valueColumns"): Column[] | undefined {
  const among = key === "valueColumns" ? columns.numbers : [...columns.text, ...columns.numbers];
  return source[key]?.map((wanted) => {
    const found = among.find(({ index }) => index === columnCalled(columns.head, wanted));
    if (found) return found;
    throw new Refusal(
      `\`${key}\` has ${JSON.stringify(wanted)}. Choose from ${quoted(among.map(({ name }) => name))}.`,
      key,
    );
  });
}

/** Null unless the table is long: its dates recur, and labels tell their rows apart. */
export function longLayout(
  body: readonly Row[],
  periods: Int32Array,
  columns: Columns,
  source: Source,
  { decisions }: Reading,
): LongLayout | null {
  const forced = source.layout === "long" || source.nameColumns !== undefined;
  if (source.layout === "down") return null;
  const repeats = periods.length - distinctRising(periods).length;
  const named = chosen(columns, source, "valueColumns") ?? columns.numbers.filter(({ name }) => VALUE.test(name));
  if (repeats < 2 && !forced) {
    // A statistical office's download of one series still has its columns of codes.
    return named.length > 0 && columns.text.length >= 3 ? { keys: null, values: named, labels: [] } : null;
  }
  const withCells = (column: Column): Column & { heading: string; cells: string[] } => ({
    ...column,
    heading: column.name,
    cells: body.map((row) => textAt(row, column.index)),
  });
  const codes = columns.numbers.filter((column) =>
    named.length > 0 ? !named.includes(column) : IDENTIFIER.test(column.name),
  );
  const candidates = [...columns.text, ...codes.filter(({ name }) => IDENTIFIER.test(name))]
    .filter(({ name }) => !REMARK.test(name) && !DISTRIBUTION.test(name) && !isDateHeading(name))
    .map(withCells)
    .filter(({ cells }) => forced || new Set(cells).size <= body.length / 2);
  const given = chosen(columns, source, "nameColumns")?.map(withCells);
  const telling = given ?? tellingLabels(candidates, periods);
  const labels = telling.length > 0 || !forced ? telling : candidates.slice(0, 1);
  if (labels.length === 0) {
    if (forced) throw new Refusal("No column names the series of a long layout. Set `nameColumns`.", "nameColumns");
    return null;
  }
  const isLabel = ({ index }: Column): boolean => labels.some((label) => label.index === index);
  const others = columns.numbers.filter((one) => !isLabel(one) && !isDateHeading(one.name) && !codes.includes(one));
  const values = named.length > 0 ? named : others;
  for (const [key, words, used, offered] of [
    ["nameColumns", "Series are named from", labels, candidates],
    ["valueColumns", "Their values are in", values, columns.numbers],
  ] as const) {
    const names = used.map(({ name }) => name);
    const choices = offered.map(({ name }) => ({ value: [name], label: name }));
    decisions.push({ key, value: names, text: `${words} ${quoted(names)}.`, choices });
  }
  return { keys: namesFromLabels(labels).map((key) => key || "unnamed"), values, labels };
}
