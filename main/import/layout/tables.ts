// The tables of a file by name, and the choice of one.
import { Refusal } from "../../../engine/refusal.ts";
import { listed } from "../../../engine/words.ts";
import { fitsOf } from "../dates/column.ts";
import { spellingOf } from "../dates/spellings.ts";
import { excerpt, type Sheet } from "../sheet.ts";
import type { Source } from "../sources.ts";
import type { Block } from "./block.ts";
import { distinctNames } from "./names.ts";
import { blocksIn, rowsInUse } from "./scan.ts";

export interface Table extends Block {
  name: string;
  sheet: Sheet;
}

/** A block that mixes years, quarters and months is one table for each, the longest first. */
function byFrequency(block: Block): Block[] {
  if (!block.axis || fitsOf([...new Set(block.dates)]).length > 0) return [block];
  const groups = [...Map.groupBy(block.dates.keys(), (row) => spellingOf(block.dates[row])!.unit)];
  // A single odd date is a slip, and is refused when the dates are read.
  if (groups.length === 1 || groups.some(([, rows]) => rows.length < 2)) return [block];
  return groups
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([unit, rows]) => {
      const of = <T>(all: readonly T[]): T[] => rows.map((row) => all[row]);
      return { ...block, title: unit, body: of(block.body), bodyAt: of(block.bodyAt), dates: of(block.dates) };
    });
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

/** The first that is not small beside the largest. Visible sheets and dated tables come before others. */
function mainTable(tables: readonly Table[]): Table {
  const rank = ({ sheet, axis }: Table): number => (sheet.hidden ? 0 : 1) + (axis ? 2 : 0);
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
