// gretl's .gdt: XML that names the variables, and has a line of numbers for each observation.
import { formatPeriod, isWeekend, parsePeriod } from "../../../engine/data/calendar.ts";
import { range } from "../../../engine/linalg/vector.ts";
import { spellingOf } from "../dates/spellings.ts";
import { requireFewCells } from "../limits.ts";
import type { Reading } from "../reading.ts";
import { sheetOfColumns, type Cell, type Sheet } from "../sheet.ts";

type Attributes = Partial<Record<string, string>>;

const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** gretl's frequency for data with one row in ten years. */
const DECENNIAL = 10;
const SUNDAY = 3;

function unescaped(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (whole, numbered: string, name: string) =>
    numbered ? String.fromCodePoint(Number(name.replace(/^x/, "0x"))) : (ENTITIES[name] ?? whole),
  );
}

/** Each element of a name, with the text that follows its opening tag. */
function elements(xml: string, name: string): { attributes: Attributes; text: string }[] {
  const pattern = new RegExp(String.raw`<${name}((?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*/?>([^<]*)`, "g");
  return Array.from(xml.matchAll(pattern), ([, list, text]) => {
    const pairs = Array.from(list.matchAll(/([\w:-]+)\s*=\s*("[^"]*"|'[^']*')/g));
    return {
      attributes: Object.fromEntries(pairs.map(([, key, value]) => [key, unescaped(value.slice(1, -1))])),
      text,
    };
  });
}

/** The frequency is the days in a week, or 52 for weekly data. */
function daysFrom(first: number, frequency: number, count: number): string[] | null {
  if (![5, 6, 7, 52].includes(frequency)) return null;
  const skipped = (day: number): boolean =>
    frequency === 5 ? isWeekend(day) : frequency === 6 && (day - SUNDAY) % 7 === 0;
  const days: string[] = [];
  for (let day = first; days.length < count; day += frequency === 52 ? 7 : 1) {
    if (!skipped(day)) days.push(formatPeriod("daily", day));
  }
  return days;
}

/** Null if the start and the frequency give no calendar. */
function datesFrom(start: string, frequency: number, count: number): string[] | null {
  const day = parsePeriod(start.replaceAll("/", "-"));
  if (day?.frequency === "daily") return daysFrom(day.period, frequency, count);
  const [year, part = 1] = start.split(/[:.]/).map(Number);
  if (!(year >= 1000 && year < 3000)) return null;
  const spell = {
    1: (period: number) => `${period}-12-31`,
    2: (period: number) => `${Math.floor(period / 2)}-H${(period % 2) + 1}`,
    4: (period: number) => formatPeriod("quarterly", period),
    12: (period: number) => formatPeriod("monthly", period),
  }[frequency];
  if (spell) return range(0, count).map((row) => spell(frequency * year + part - 1 + row));
  return frequency === DECENNIAL ? range(0, count).map((row) => `${year + 10 * row}-12-31`) : null;
}

/** The columns that say which unit and date each row of a panel belongs to, as far as the file does. */
function panelColumns(xml: string, header: Attributes, rows: number): { name: string; cells: string[] }[] {
  const info = elements(xml, "panel-info").at(0)?.attributes ?? {};
  const size = Number(header.frequency);
  if (rows % size !== 0 || info["skip-padding"]) return [];
  const byUnit = header.type === "stacked-time-series";
  const places = range(0, rows).map((row) => [Math.floor(row / size), row % size]);
  const dates = datesFrom(info["time-start"] ?? "", Number(info["time-frequency"]), byUnit ? size : rows / size);
  return [
    ...(dates ? [{ name: "obs date", cells: places.map((place) => dates[place[Number(byUnit)]]) }] : []),
    { name: "panel unit", cells: places.map((place) => `unit${place[Number(!byUnit)] + 1}`) },
  ];
}

export function readGretl(bytes: Buffer, { remarks }: Reading): Sheet {
  const encoding = /^[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  const xml = new TextDecoder(encoding).decode(bytes).replace(/<!--.*?-->/gs, "");
  if (!xml.includes("</gretldata>")) throw new RangeError("The file ends too soon");
  const header = elements(xml, "gretldata")[0].attributes;
  const { missval = "NA" } = elements(xml, "observations")[0].attributes;
  // Old files keep constants among the variables.
  const variables = elements(xml, "variable").filter(({ attributes }) => attributes.role !== "scalar");
  const observations = elements(xml, "obs");
  requireFewCells(observations.length * variables.length);
  const rows = observations.map(({ text }) => text.trim().split(/\s+/));
  if (rows.some((row) => row.length !== variables.length)) throw new RangeError("An observation lacks values");
  const cellOf = (text: string): Cell => (text === missval || !(Math.abs(Number(text)) < 1e308) ? "" : Number(text));
  const columns = variables.map(({ attributes: { name = "" } }, j) => ({
    name,
    cells: rows.map((row) => cellOf(row[j])),
  }));

  const { type = "", startobs = "1", frequency = "1" } = header;
  if (type.startsWith("stacked")) return sheetOfColumns("", [...panelColumns(xml, header, rows.length), ...columns]);
  // Daily data that skips holidays has its dates as labels.
  const labels = observations.map(({ attributes }) => attributes.label ?? "");
  const counted = type === "time-series" ? datesFrom(startobs, Number(frequency), rows.length) : null;
  const labelled = labels.every((label) => spellingOf(label) && (!counted || spellingOf(label)!.unit === "daily"));
  const dates = labelled ? labels : counted;
  if (!dates && type === "time-series") {
    remarks.push(`The file starts at "${startobs}" with a frequency of ${frequency}, which gives no calendar dates.`);
  }
  return sheetOfColumns("", [...(dates ? [{ name: "obs date", cells: dates }] : []), ...columns]);
}
