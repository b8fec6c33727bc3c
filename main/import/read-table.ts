// The general way from a file's bytes to a dataset: format, tables, then one table's dates and numbers.
import { counted, listed } from "../../engine/words.ts";
import { sheetsOf } from "./formats/index.ts";
import { assemble, type FileData } from "./layout/assemble.ts";
import { withDashesAsZero } from "./layout/nil.ts";
import { withoutStrayRows } from "./layout/stray-rows.ts";
import { chooseTable, tablesIn } from "./layout/tables.ts";
import { CORNER, type Reading } from "./reading.ts";
import { isBlank, type Sheet } from "./sheet.ts";
import type { Source } from "./sources.ts";

function cornerOf(sheet: Sheet | undefined): string[][] {
  const rows = sheet?.rows.slice(0, CORNER.rows) ?? [];
  while (rows.length > 0 && isBlank(rows.at(-1)!)) rows.pop();
  return rows.map((row) => row.slice(0, CORNER.columns).map((cell) => String(cell).slice(0, 200)));
}

export async function readTable(bytes: Uint8Array, source: Source, reading: Reading): Promise<FileData> {
  const sheets = await sheetsOf(bytes, source, reading);
  reading.corner = cornerOf(sheets.at(0));
  const tables = tablesIn(sheets, source);
  reading.tables = tables.map(({ name, body }) => ({ name, rows: body.length }));
  const table = chooseTable(tables, source.table);
  reading.corner = cornerOf(table.sheet);
  if (tables.length > 1) {
    const choices = reading.tables.map(({ name, rows }) => ({
      value: name,
      label: `${name} (${counted(rows, "row")})`,
    }));
    const others = tables.filter((other) => other !== table).map(({ name }) => `"${name}"`);
    const text = `Read the table "${table.name}". The file also has ${listed(others, 8)}.`;
    reading.decisions.unshift({ key: "table", value: table.name, text, choices });
  }
  const regular = withoutStrayRows(table, source, reading);
  return assemble(withDashesAsZero(regular, sheets, source, reading), source, reading);
}
