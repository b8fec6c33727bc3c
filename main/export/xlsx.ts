// A report as a workbook: its words on the first sheet, then a sheet for each table and for the data of each figure.
import { utils, write, type CellObject, type WorkSheet } from "@e965/xlsx";
import { dayNumber, daysOf, parsePeriod } from "../../engine/data/calendar.ts";
import { clamp } from "../../engine/linalg/vector.ts";
import type { NumberFormat } from "../../engine/output/format.ts";
import { valueRows } from "../../engine/output/table-text.ts";
import { Refusal } from "../../engine/refusal.ts";
import { grouped } from "../../engine/words.ts";
import { heatmapData, plotData, type Datum } from "./chart-data.ts";
import { typesettable } from "./fonts.ts";
import type { ReportSource } from "./gather.ts";
import { paragraphs, partsOf, type FigureBlock, type Part } from "./report.ts";

type Row = (CellObject | undefined)[];
type Numbered = Extract<Part, { block: object }>;

const MOST = { characters: 32_767, columns: 16_384, rows: 1_048_576 };
const SERIAL_ZERO = dayNumber(1899, 12, 30);
/** Spreadsheets disagree about earlier days, or have none. */
const FIRST_SERIAL_DAY = dayNumber(1900, 3, 1);

/** A cell of this type is never a formula, whatever it starts with. */
function textCell(text: string): CellObject {
  // A workbook reads `_x0041_` as "A" unless its underscore is written in the same way.
  return {
    t: "s",
    v: typesettable(text)
      .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")
      .slice(0, MOST.characters),
  };
}

function formatCode({ style, digits }: NumberFormat): string | undefined {
  const decimals = (count: number): string => (count > 0 ? `0.${"0".repeat(count)}` : "0");
  if (style === "percent") return `${decimals(digits ?? 1)}%`;
  if (style === "fixed") return decimals(digits ?? 2);
  return style === "integer" ? "#,##0" : style === "p" ? decimals(3) : undefined;
}

/** A date is written as a serial number, so that it passes through no time zone. Quarters have no format, and stay text. */
function periodCell(name: string): CellObject {
  if (/^\d+$/.test(name)) return { t: "n", v: Number(name) };
  const parsed = parsePeriod(name);
  if (!parsed || parsed.frequency === "quarterly") return textCell(name);
  const [day] = daysOf(parsed.frequency, parsed.period);
  const z = parsed.frequency === "monthly" ? "yyyy-mm" : "yyyy-mm-dd";
  return day < FIRST_SERIAL_DAY ? textCell(name) : { t: "n", v: day - SERIAL_ZERO, z };
}

function cellOf(datum: Datum | undefined, format: NumberFormat = {}): CellObject | undefined {
  if (datum === null || datum === undefined) return undefined;
  if (typeof datum === "number") return { t: "n", v: datum, z: formatCode(format) };
  return typeof datum === "string" ? textCell(datum) : periodCell(datum.period);
}

export function cellsOf(rows: readonly Datum[][]): Row[] {
  return rows.map((row) => row.map((datum) => cellOf(datum)));
}

function figureRows(block: FigureBlock): Datum[][] {
  if (block.type === "panels") return block.plots.flatMap((plot) => [[plot.title], ...plotData(plot), []]);
  return block.type === "heatmap" ? heatmapData(block) : plotData(block);
}

function sheetName({ type, number }: Numbered): string {
  return `${type === "table" ? "Table" : "Figure"} ${number}`;
}

export function sheetOf(rows: readonly Row[], widths: readonly number[], what: string): WorkSheet {
  const nColumns = rows.reduce((most, { length }) => Math.max(most, length), 1);
  if (nColumns > MOST.columns || rows.length > MOST.rows) {
    const size = `${grouped(rows.length)} rows and ${grouped(nColumns)} columns`;
    throw new Refusal(`"${what}" has ${size}, more than a worksheet can hold. Leave it out of the report.`);
  }
  const range = utils.encode_range({ s: { r: 0, c: 0 }, e: { r: rows.length - 1, c: nColumns - 1 } });
  return { "!data": rows as CellObject[][], "!ref": range, "!cols": widths.map((wch) => ({ wch })) };
}

function dataSheet(part: Numbered): WorkSheet {
  const { title, note } = part.block;
  const body =
    part.type === "table"
      ? valueRows(part.block).map((row) => row.map((cell) => cellOf(cell.value, cell)))
      : cellsOf(figureRows(part.block));
  const widths: number[] = [];
  for (const row of body.slice(0, 200))
    row.forEach((cell, j) => (widths[j] = clamp(cell?.t === "s" ? String(cell.v).length + 2 : 0, widths[j] ?? 13, 48)));
  const caption = cellsOf([[`${sheetName(part)}. ${title}`], []]);
  return sheetOf([...caption, ...body, ...cellsOf(note ? [[], [note]] : [])], widths, title);
}

function wordRows(part: Part): Row[] {
  if (part.type === "table" || part.type === "figure") {
    return [[{ ...textCell(sheetName(part)), l: { Target: `#'${sheetName(part)}'!A1` } }, textCell(part.block.title)]];
  }
  if (part.type === "heading") return cellsOf([[], [`${part.number} ${part.text}`.trim()]]);
  if (part.type === "facts") return cellsOf(part.rows);
  if (part.type === "reference") return cellsOf([[null, part.entry.join("")]]);
  const label = { verdict: "Verdict", warning: "Warning", note: "Note", code: "Job", text: null }[part.type];
  return cellsOf(part.text.split("\n").map((line, i) => [i === 0 ? label : null, line]));
}

export function reportXlsx(source: ReportSource): Uint8Array {
  const { title, authors, abstract } = source.outline;
  const parts = partsOf(source);
  const front = cellsOf([title, authors, source.date].filter(Boolean).map((text) => [text]));
  const book = utils.book_new(
    sheetOf([...front, ...[...paragraphs(abstract), ...parts].flatMap(wordRows)], [14, 110], title),
    "Report",
  );
  for (const part of parts) if ("block" in part) utils.book_append_sheet(book, dataSheet(part), sheetName(part));
  return write(book, { type: "buffer", bookType: "xlsx", bookSST: true, compression: true }) as Uint8Array;
}
