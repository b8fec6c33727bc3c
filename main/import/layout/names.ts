// The names of a table's columns, from the rows that head it.
import { isDateHeading, spellingOf } from "../dates/spellings.ts";
import { isNumber } from "../numbers/cell.ts";
import { textAt, type Row } from "../sheet.ts";

export interface Naming {
  names: string[];
  /** The rows of the head that they come from. */
  rows: number[];
}

/** Whether a row with this heading describes the series and does not name them. */
export function isFactHeading(text: string): boolean {
  return (
    /^(?:sources?|units?|frequency|currency|(?:series )?(?:start|end|type)|notes?|quelle|einheit):?$/i.test(text) ||
    /^(?:source dataset id|preunit|release date|next release|important notes)$/i.test(text)
  );
}

export function tidy(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replaceAll("`", "'")
    .trim()
    .normalize("NFC");
}

function allDistinct(names: readonly string[]): boolean {
  return !names.includes("") && new Set(names).size === names.length;
}

/** Numbers the second and later uses of a name. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const uses = new Map<string, number>();
  return names.map((name) => {
    let count = (uses.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} (${count})`)) count++;
    uses.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

/** A group's heading stands over its first column only. */
function carriedRight(cells: readonly string[]): string[] {
  let latest = "";
  return cells.map((cell) => (latest = cell || latest));
}

/** Reads each column's headings from top to bottom. A symbol at the bottom, such as CPI, is a name by itself. */
function stacked(lines: readonly string[][]): string[] {
  const bottom = lines.at(-1)!;
  const uses = Map.groupBy(bottom, (word) => word);
  const join = (parts: readonly string[][]): string[] =>
    bottom.map((word, j) => {
      if (/^[A-Z][A-Z\d_ ]*$/.test(word) && uses.get(word)!.length === 1) return word;
      return tidy(parts.map((line) => line[j]).join(" "));
    });
  const plain = join(lines);
  return allDistinct(plain) ? plain : join([...lines.slice(0, -1).map(carriedRight), bottom]);
}

function isUnits(line: readonly string[]): boolean {
  return line.every((cell) => /^(?:[([].*[)\]]|%|)$/.test(cell));
}

/** One row that tells the columns apart is enough. Failing that, the headings of several rows are put together. */
export function namesFromHead(head: readonly Row[], columns: readonly number[], dateColumn: number): Naming {
  const lines = head
    .map((row, at) => ({ at, corner: textAt(row, dateColumn), cells: columns.map((j) => tidy(textAt(row, j))) }))
    .filter(({ cells }) => cells.some(Boolean));
  const wordy = lines.filter(
    ({ corner, cells }) =>
      !isFactHeading(corner) &&
      !isUnits(cells) &&
      cells.some((cell) => cell !== "" && !isNumber(cell) && !spellingOf(cell)),
  );
  const marked = lines.findLast(({ corner, cells }) => isDateHeading(corner) && !isUnits(cells));
  const usable = wordy.length > 0 ? wordy : lines.slice(0, 1);
  if (usable.length === 0) return { names: columns.map(() => ""), rows: [] };
  // The Australian Bureau of Statistics gives a series' variants one description, and tells them apart by an ID.
  const [top, ids] = [usable[0], usable.find(({ corner }) => /^series id$/i.test(corner))];
  if (ids && top.corner === "" && lines.some(({ corner }) => /^series type$/i.test(corner))) {
    return { names: top.cells.map((words, j) => tidy(`${words} ${ids.cells[j]}`)), rows: [top.at, ids.at] };
  }
  const telling = usable.filter(({ cells }) => allDistinct(cells));
  const single =
    marked && allDistinct(marked.cells) ? marked : (telling.find(({ corner }) => corner === "") ?? telling[0]);
  if (single && (dateColumn >= 0 || telling.length === 1)) return { names: single.cells, rows: [single.at] };
  if (single) return { names: telling.at(-1)!.cells, rows: [telling.at(-1)!.at] };
  const used = usable.filter(({ at }) => at <= (marked?.at ?? Infinity));
  const parts = used.length > 0 ? used : usable;
  return { names: stacked(parts.map(({ cells }) => cells)), rows: parts.map(({ at }) => at) };
}

/**
 * Names from labels, one list for each column of them. Where labels are keys joined by commas under a heading joined
 * in the same way, the parts that all of them share are dropped.
 */
export function namesFromLabels(labels: readonly { heading: string; cells: readonly string[] }[]): string[] {
  const parts = labels.flatMap(({ heading, cells }) => {
    const count = heading.split(",").length;
    const split = cells.map((cell) => cell.split(","));
    if (count === 1 || split.some((key) => key.length !== count)) return [cells];
    const columns = split[0].map((_, k) => split.map((key) => key[k]));
    const varying = columns.filter((column) => new Set(column).size > 1);
    return varying.length > 0 ? varying : [cells];
  });
  return parts[0].map((_, i) => tidy(parts.map((part) => part[i]).join(" ")));
}

/**
 * The fewest of the candidate labels, tried in order, that tell apart the items which share a group. If all of them
 * together do not, the fewest that do as well.
 */
export function tellingLabels<Label extends { cells: readonly string[] }>(
  candidates: readonly Label[],
  groups: ArrayLike<number>,
): Label[] {
  const countOf = (labels: readonly Label[]): number =>
    new Set(Array.from(groups, (group, i) => `${group}\0${labels.map(({ cells }) => cells[i]).join("\0")}`)).size;
  const aloneReaching = (most: number): Label | undefined =>
    candidates.find((label) => !label.cells.includes("") && countOf([label]) === most);
  const alone = aloneReaching(groups.length);
  if (alone) return [alone];
  let [labels, count]: [Label[], number] = [[], countOf([])];
  for (const candidate of candidates) {
    const withIt = count < groups.length ? countOf([...labels, candidate]) : count;
    if (withIt > count) [labels, count] = [[...labels, candidate], withIt];
  }
  const asGood = labels.length > 1 && count < groups.length ? aloneReaching(count) : undefined;
  return asGood ? [asGood] : labels;
}
