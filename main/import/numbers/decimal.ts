// Which mark is the decimal one. It is decided for a whole table, or failing that for each column.
import { Refusal } from "../../../engine/refusal.ts";
import { excerpt, type Row } from "../sheet.ts";
import { isPlainNumber, numberIn, type Decimal } from "./cell.ts";

/** The first row of a column that can only be read with a point, only with a comma, and that has a comma or a point in doubt. */
interface Evidence {
  point?: number;
  comma?: number;
  doubt?: number;
  doubtfulPoint?: number;
  /** Whether any cell is a bare whole number. */
  whole?: boolean;
  /** Whether one of those has four digits or more, so that its thousands are not marked. */
  ungrouped?: boolean;
}

function evidenceIn(rows: readonly Row[], columns: readonly number[]): Evidence[] {
  const found = columns.map((): Evidence => ({}));
  rows.forEach((row, i) => {
    columns.forEach((column, j) => {
      const [cell, evidence] = [row[column], found[j]];
      if (typeof cell !== "string" || cell === "") return;
      const hasComma = cell.includes(",");
      if (!hasComma && !cell.includes(".")) {
        evidence.whole ||= isPlainNumber(cell);
        evidence.ungrouped ||= /^-?\d{4,}$/.test(cell);
      } else if (
        cell.lastIndexOf(",") > cell.lastIndexOf(".") ? evidence.comma === undefined : evidence.point === undefined
      ) {
        const [point, comma] = [numberIn(cell, "."), numberIn(cell, ",")].map((value) => !Number.isNaN(value));
        if (point !== comma) evidence[point ? "point" : "comma"] ??= i;
        else if (point) evidence[hasComma ? "doubt" : "doubtfulPoint"] ??= i;
      }
    });
  });
  return found;
}

/** The decimal mark of each column. */
export function decimalMarks(
  rows: readonly Row[],
  columns: readonly number[],
  separator: string | undefined,
  place: (row: number) => string,
): Decimal[] {
  const found = evidenceIn(rows, columns);
  const [anyPoint, anyComma] = (["point", "comma"] as const).map((mark) => found.some((one) => mark in one));
  return found.map(({ point, comma, doubt, doubtfulPoint, whole, ungrouped }, j) => {
    const cell = (row: number): string => `${excerpt(String(rows[row][columns[j]]))} in ${place(row)}`;
    if (point !== undefined && comma !== undefined) {
      throw new Refusal(
        `One column has a decimal point, ${cell(point)}, and a decimal comma, ${cell(comma)}. Correct one, or set \`decimal\`.`,
        "decimal",
      );
    }
    if (point !== undefined) return ".";
    if (comma !== undefined) return ",";
    if (anyPoint !== anyComma) return anyComma ? "," : ".";
    if (separator === ",") return ".";
    const question = (mark: string, row: number): Refusal =>
      new Refusal(
        `The ${mark} of ${cell(row)} could mark decimals or thousands. Set \`decimal\` to "," or ".".`,
        "decimal",
      );
    if (doubt !== undefined) {
      if (separator === ";" && !whole) return ",";
      throw question("comma", doubt);
    }
    // Semicolons are the habit of countries that write 1.250 for 1250, and 987 beside it has no decimals.
    if (doubtfulPoint !== undefined && !ungrouped && (separator === ";" || whole))
      throw question("point", doubtfulPoint);
    return ".";
  });
}
