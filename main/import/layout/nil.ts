// A dash is a gap to most publishers. To the German statistical offices it is exactly zero, "nichts vorhanden".
import { range } from "../../../engine/linalg/vector.ts";
import { counted } from "../../../engine/words.ts";
import { isWord } from "../numbers/cell.ts";
import type { Reading } from "../reading.ts";
import { filled, widthOf, type Sheet } from "../sheet.ts";
import type { Source } from "../sources.ts";
import type { Table } from "./tables.ts";

const ROWS_SEARCHED = 60;
const DASH = /^[-–—]$/;
/** The first line of a GENESIS table or flat file, the offices' copyright line, and any legend that says as much. */
const DASH_IS_ZERO = [
  /^(?:GENESIS-(?:Tabelle|Table)|(?:Tabelle|Table): \d{5}-\d|Statisti(?:k|cs)_Code )/i,
  /^(?:©|\(C\)|Copyright).{0,20}(?:Statistisches Bundesamt|Federal Statistical Office|Statistische Ämter)/i,
  /(?:^|[\s"'(])[-–—]["']? ?[=:]? ?(?:nichts vorhanden|genau null|nil\b|(?:exactly |magnitude )?zero\b)(?![- ]\p{L}*(?:coupon|bound))/iu,
];

function saysDashIsZero({ rows }: Sheet): boolean {
  const lines = [...rows.slice(0, ROWS_SEARCHED), ...rows.slice(-ROWS_SEARCHED)].map((row) =>
    filled(row.slice(0, 20)).join(" "),
  );
  return lines.some((line) => DASH_IS_ZERO.some((pattern) => pattern.test(line)));
}

/** The table with zeros for its dashes, if any of the file's sheets says that they are. */
export function withDashesAsZero(
  table: Table,
  sheets: readonly Sheet[],
  { missing }: Source,
  { remarks }: Reading,
): Table {
  if (missing?.some((code) => DASH.test(String(code))) || !sheets.some(saysDashIsZero)) return table;
  const isLabels = range(0, widthOf(table.body)).map((j) => {
    const words = table.body.filter((row) => isWord(row[j] ?? ""));
    return words.length > table.body.length / 2;
  });
  let count = 0;
  const body = table.body.map((row) =>
    row.map((cell, j) => {
      if (isLabels[j] || !DASH.test(String(cell))) return cell;
      count++;
      return 0;
    }),
  );
  if (count > 0) {
    remarks.push(
      `This publisher writes "-" for zero, and so ${counted(count, "cell is", "cells are")} 0. For gaps, list "-" in \`missing\`.`,
    );
  }
  return { ...table, body };
}
