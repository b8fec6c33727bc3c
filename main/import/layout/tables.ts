// The tables of a file by name, and the choice of one.
import { range } from "../../../engine/linalg/vector.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { listed } from "../../../engine/words.ts";
import { fitsOf } from "../dates/column.ts";
import { spellingOf, type Spelling } from "../dates/spellings.ts";
import { excerpt, type Sheet } from "../sheet.ts";
import type { Source } from "../sources.ts";
import type { Block } from "./block.ts";
import { distinctNames } from "./names.ts";
import { blocksIn, rowsInUse } from "./scan.ts";

export interface Table extends Block {
  name: string;
  sheet: Sheet;
}

/** The months that dates span, each in its own spelling. Days span none. */
function monthsOf(texts: readonly string[]): number[] {
  return [...new Set(texts)].flatMap((text) => {
    const spelling = spellingOf(text)!;
    const size = { annual: 12, quarterly: 3, monthly: 1, daily: 0 }[spelling.unit];
    const period = spelling.read(text, (short) => 2000 + short);
    return range(period * size, (period + 1) * size);
  });
}

/** A block that mixes years, half-years, quarters and months is one table for each, the longest first. */
function byFrequency(block: Block): Block[] {
  const texts = [...new Set(block.dates)];
  if (!block.axis || fitsOf(texts).length > 0) return [block];
  const kinds = new Map(texts.map((text) => [text, spellingOf(text)!]));
  const kindOf = ({ unit, halves }: Spelling): string => (halves ? "half-yearly" : unit);
  const groups = [...Map.groupBy(block.dates.keys(), (row) => kindOf(kinds.get(block.dates[row])!))]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([title, rows]) => {
      const of = <T>(all: readonly T[]): T[] => rows.map((row) => all[row]);
      return { ...block, title, body: of(block.body), bodyAt: of(block.bodyAt), dates: of(block.dates) };
    });
  // A single odd date is a slip, and is refused when the dates are read, unless it sums up periods that are all there.
  const covered = new Set(monthsOf(groups[0].dates));
  const isSlip = ({ dates }: Block): boolean => {
    const months = dates.length > 1 ? null : monthsOf(dates);
    return months !== null && (months.length < 2 || !months.every((month) => covered.has(month)));
  };
  return groups.length === 1 || groups.some(isSlip) ? [block] : groups;
}

export function tablesIn(sheets: readonly Sheet[], source: Source): Table[] {
  const tables = sheets.flatMap((sheet) =>
    blocksIn(rowsInUse(sheet.rows, source), source)
      .flatMap(byFrequency)
      .map((block, i) => {
        const own = block.title || `Table ${i + 1}`;
        return { ...block, sheet, name: sheet.name === "" ? own : i === 0 ? sheet.name : `${sheet.name}: ${own}` };
      }),
  );
  const names = distinctNames(tables.map(({ name }) => name));
  return tables.map((table, i) => ({ ...table, name: names[i] }));
}

/** Whether a table lists series, with the first and last date of each. */
function isCatalogue({ head, turned }: Table): boolean {
  const headings = [
    /^(?:series |observation )?start(?: date)?$/i,
    /^(?:series |observation )?end(?: date)?$/i,
    /^(?:series(?: id)?|id|code)$/i,
  ];
  return !turned && head.some((row) => headings.every((pattern) => row.some((cell) => pattern.test(String(cell)))));
}

/** The first that is not small beside the largest. Visible sheets and dated tables come first, and an index last. */
function mainTable(tables: readonly Table[]): Table {
  const rank = (table: Table): number => (table.sheet.hidden ? 0 : 1) + (table.axis && !isCatalogue(table) ? 2 : 0);
  const best = Math.max(...tables.map(rank));
  const rivals = tables.filter((table) => rank(table) === best);
  const sizes = rivals.map(({ body }) => body.length * body[0].length);
  return rivals[sizes.findIndex((size) => size >= Math.max(...sizes) / 5)];
}

export function chooseTable(tables: readonly Table[], wanted: string | undefined): Table {
  if (tables.length === 0) throw new Refusal("The file holds no rows of data: no table of numbers was found in it.");
  if (wanted === undefined) return mainTable(tables);
  const plain = (text: string): string => text.trim().replace(/\s+/g, " ").toLowerCase();
  const partly = tables.filter(({ name }) => plain(name).includes(plain(wanted)));
  const inSheet = tables.filter(({ sheet }) => sheet.name !== "" && plain(sheet.name) === plain(wanted));
  const found =
    (inSheet.length > 0 ? mainTable(inSheet) : undefined) ??
    tables.find(({ name, title }) => [name, title].map(plain).includes(plain(wanted))) ??
    (partly.length === 1 ? partly[0] : undefined);
  if (found) return found;
  const names = listed(
    tables.map(({ name }) => `"${name}"`),
    12,
  );
  throw new Refusal(`The file has no table of numbers named ${excerpt(wanted)}. It has ${names}.`, "table");
}
