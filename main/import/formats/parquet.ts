import { parquetMetadata, parquetRead, parquetSchema, type FileMetaData, type SchemaElement } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { formatPeriod } from "../../../engine/data/calendar.ts";
import { daysOfInstants } from "../dates/instants.ts";
import { MOST_FILE_BYTES, requireFewCells, tooLargeUnpacked } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { sheetOfColumns, type Cell, type Sheet } from "../sheet.ts";
import type { Source } from "../sources.ts";
import { arrowTimeZones } from "./arrow-schema.ts";
import { shortestDecimal } from "./cursor.ts";
import { lastDayOfPeriod } from "./pandas-periods.ts";

interface PandasColumn {
  field_name?: string;
  numpy_type?: string;
  metadata?: { timezone?: string } | null;
}

/** What the writer has noted of a column, beyond its Parquet type. */
interface Annotation {
  zone?: string;
  /** The frequency of pandas periods. */
  period?: string;
}

const DAY_MS = 86_400_000;

/** Rounds down. Before 1970, rounding towards zero would put the last moment of a day into the next. */
function inMilliseconds(perMillisecond: bigint): (count: bigint) => Date {
  return (count) => new Date(Number(count / perMillisecond) - Number(count % perMillisecond < 0n));
}

const parsers = {
  timestampFromMicroseconds: inMilliseconds(1000n),
  timestampFromNanoseconds: inMilliseconds(1_000_000n),
};

function annotationsOf({ key_value_metadata: entries = [] }: FileMetaData): (name: string) => Annotation {
  const [pandas, arrow] = ["pandas", "ARROW:schema"].map((wanted) => entries.find(({ key }) => key === wanted)?.value);
  const { columns = [] } = JSON.parse(pandas ?? "{}") as { columns?: PandasColumn[] };
  const byName = new Map(columns.map((column) => [column.field_name, column]));
  const zones = arrow ? arrowTimeZones(arrow) : undefined;
  return (name) => ({
    zone: zones?.get(name) ?? byName.get(name)?.metadata?.timezone,
    period: /^period\[(.+)\]$/.exec(byName.get(name)?.numpy_type ?? "")?.[1],
  });
}

/** Whether a column's timestamps are instants. Otherwise they are what a local clock showed. */
function holdsInstants({ type, logical_type: logical, converted_type: converted }: SchemaElement): boolean {
  if (logical?.type === "TIMESTAMP") return logical.isAdjustedToUTC;
  return type === "INT96" || converted === "TIMESTAMP_MILLIS" || converted === "TIMESTAMP_MICROS";
}

function dayCell(day: number): Cell {
  return Number.isNaN(day) ? "" : formatPeriod("daily", day);
}

function cellOf(value: unknown, { type }: SchemaElement): Cell {
  if (value instanceof Date) return dayCell(Math.floor(value.getTime() / DAY_MS));
  if (typeof value === "string") return value.trim();
  if (!["number", "bigint", "boolean"].includes(typeof value) || Number.isNaN(value)) return "";
  return type === "FLOAT" ? shortestDecimal(Number(value)) : Number(value);
}

export async function readParquet(bytes: Buffer, source: Source, reading: Reading): Promise<Sheet> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  requireFewCells(Number(metadata.num_rows) * elements.length);
  const unpacked = metadata.row_groups.reduce((total, group) => total + Number(group.total_byte_size), 0);
  if (unpacked > MOST_FILE_BYTES) throw tooLargeUnpacked();
  let rows: unknown[][] = [];
  await parquetRead({ file, metadata, compressors, parsers, onComplete: (all) => (rows = all) });
  const annotationOf = annotationsOf(metadata);
  const columns = elements.map((element, j) => {
    // pandas stores an index that has no name under one of its own.
    const name = element.name.replace(/^__index_level_0__$/, "");
    const { zone, period } = annotationOf(element.name);
    const counts = (): number[] => rows.map((row) => Number(row[j] ?? NaN));
    if (period) return { name, cells: counts().map(lastDayOfPeriod(period)).map(dayCell) };
    if (!holdsInstants(element)) return { name, cells: rows.map((row) => cellOf(row[j], element)) };
    const days = daysOfInstants({ name: name || "index", instants: counts(), zone }, source, reading);
    return { name, cells: days.map(dayCell) };
  });
  return sheetOfColumns("", columns);
}
