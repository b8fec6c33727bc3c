// The ways in which a date is written. A column is read in one of them from top to bottom.
import { civilDate, dayNumber } from "../../../engine/data/calendar.ts";

export type Unit = "annual" | "quarterly" | "monthly" | "daily";

export interface Spelling {
  unit: Unit;
  /** The period, or NaN. `fullYear` gives a year of two digits its century. */
  read(text: string, fullYear: (short: number) => number): number;
  /** A plain number, which may as well be a value. */
  numeric?: boolean;
  /** A count from some origin, taken for a date only under a heading that says so, or if it keeps to a calendar. */
  serial?: boolean;
  dayFirst?: boolean;
  /** Half-years, which have no calendar of their own. */
  halves?: boolean;
  /** For a spelling that a reader would not guess. */
  words?: string;
}

/** English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTH_NAMES = [
  "january januar janner janvier enero gennaio janeiro januari",
  "february februar fevrier febrero febbraio fevereiro februari",
  "march marz maerz mrz mars marzo marco maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
];

const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, index) =>
    names.split(" ").flatMap((name) => [3, 4, name.length].map((size) => [name.slice(0, size), index + 1] as const)),
  ),
);

const ROMAN = ["I", "II", "III", "IV"];

/** 1 to 12, or NaN. */
export function monthNamed(text: string): number {
  return (
    MONTHS.get(
      text
        .normalize("NFD")
        .replace(/[\p{M}.]/gu, "")
        .toLowerCase(),
    ) ?? NaN
  );
}

/** 1 to 4, or NaN. */
export function quarterNamed(text: string): number {
  const match = /^(?:(?:Q|T|Qtr|Quarter) ?0?([1-4])|([1-4])(?:st|nd|rd|th|\.)? ?(?:Q|T|Qtr|Quarter|Quartal))$/i.exec(
    text,
  );
  return match ? Number(match[1] ?? match[2]) : ROMAN.indexOf(text.toUpperCase().replace(/^Q/, "")) + 1 || NaN;
}

function validDay(year: number, month: number, day: number): number {
  const number = dayNumber(year, month, day);
  return month >= 1 && month <= 12 && ((day >= 1 && day <= 28) || civilDate(number).month === month) ? number : NaN;
}

/** The Sunday that ends an ISO week. */
function endOfWeek(year: number, week: number): number {
  const fourth = dayNumber(year, 1, 4);
  return week >= 1 && week <= 53 ? fourth - ((((fourth + 3) % 7) + 7) % 7) + 7 * week - 1 : NaN;
}

/** The first year of each Japanese era, and of the Republic of China's count. */
const ERAS = Object.entries({
  "M|明治?": 1868,
  "T|大正?": 1912,
  "S|昭和?": 1926,
  "H|平成?": 1989,
  "R|令和?": 2019,
  "民[國国]": 1912,
}).map(([names, first]) => ({ names, pattern: new RegExp(`^(?:${names})$`, "i"), first }));

function yearIn({ era, year, next }: Partial<Record<string, string>>, fullYear: (short: number) => number): number {
  // 元年 is an era's first year.
  if (era) return ERAS.find(({ pattern }) => pattern.test(era))!.first + (year === "元" ? 0 : Number(year) - 1);
  if (next) return String(Number(year) + 1).endsWith(next) ? Number(year) + 1 : NaN;
  return year!.length === 2 ? fullYear(Number(year)) : Number(year);
}

const PIECES: Record<string, string> = {
  Y: String.raw`(?<year>[12]\d{3})`,
  y: String.raw`'?(?<year>[12]\d{3}|\d\d)`,
  E: String.raw`(?<era>${ERAS.map(({ names }) => names).join("|")})\.? ?(?<year>元|0?[1-9]\d?|(?<=[國国] ?)1\d\d)`,
  H: String.raw`(?<half>[12])`,
  M: String.raw`(?<month>\d\d?)`,
  MM: String.raw`(?<month>\d\d)`,
  N: String.raw`(?<month>\p{L}{3,10})\.?`,
  D: String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`,
  DD: String.raw`(?<day>\d\d)`,
  Q: String.raw`(?<quarter>[1-4])`,
  R: String.raw`(?<quarter>I{1,3}|IV)`,
  W: String.raw`(?<week>\d\d?)`,
  _: String.raw`[-/.:_, ]{0,3}`,
  next: String.raw`(?<next>\d\d|\d{4})`,
  weekday: String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?`,
  time: String.raw`(?:(?:T|,? +|:)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M)? ?(?:[A-Z]{1,4})?(?:[-+]\d\d(?::?\d\d)?)?)?`,
  flag: String.raw`(?: ?(?:\*+|\(?[pre]\)?|\[[\w, ]+\]|(?<= )\d\d?\)|[¹²³⁴-⁹]⁾?))?`,
};

/** A spelling from a pattern in which `<Y>` and the like stand for the pieces above. */
function written(unit: Unit, template: string, facts: Partial<Spelling> = {}): Spelling {
  const source = `^${template}${facts.numeric ? "" : "<flag>"}$`.replace(
    /<(\w+)>/g,
    (_, piece: string) => PIECES[piece],
  );
  const pattern = new RegExp(source, "iu");
  const read: Spelling["read"] = (text, fullYear) => {
    const parts = pattern.exec(text)?.groups;
    if (!parts) return NaN;
    const year = yearIn(parts, fullYear);
    if (unit === "annual") return year;
    if (parts.half) return 4 * year + 2 * Number(parts.half) - 1;
    if (unit === "quarterly") return 4 * year + (Number(parts.quarter) || quarterNamed(parts.quarter)) - 1;
    if (parts.week) return endOfWeek(year, Number(parts.week));
    const month = Number(parts.month) || monthNamed(parts.month);
    if (unit === "daily") return validDay(year, month, Number(parts.day));
    return month <= 12 ? 12 * year + month - 1 : NaN;
  };
  return { unit, read, ...facts };
}

/** A spelling whose digits and letters may be full-width. */
function eastAsian(unit: Unit, template: string, facts: Partial<Spelling> = {}): Spelling {
  const spelling = written(unit, template, facts);
  return { ...spelling, read: (text, fullYear) => spelling.read(text.normalize("NFKC"), fullYear) };
}

function counted(unit: Unit, words: string, serial: boolean, period: (value: number) => number): Spelling {
  const read = (text: string): number =>
    /^\d{4,13}(?:[.,]\d+)?$/.test(text) ? period(Number(text.replace(",", "."))) : NaN;
  return { unit, read, numeric: true, serial, words };
}

/** A year with a fraction that falls on the start or the middle of one of its parts. */
function partOfYear(value: number, parts: number): number {
  const halves = value * parts * 2;
  return value < 3000 && Math.abs(halves - Math.round(halves)) < 0.13 ? Math.floor(Math.round(halves) / 2) : NaN;
}

/** 1871.01 is January, and 1871.1 is October. */
function monthAsHundredths(value: number): number {
  const hundredths = (value % 1) * 100;
  const month = Math.round(hundredths);
  const exact = value < 3000 && Math.abs(hundredths - month) < 1e-6;
  return exact && month >= 1 && month <= 12 ? 12 * Math.floor(value) + month - 1 : NaN;
}

function dayCount(words: string, least: number, most: number, perDay: number, origin: number): Spelling {
  return counted("daily", words, true, (value) =>
    value >= least && value <= most ? Math.floor(value / perDay + 1e-5) - origin : NaN,
  );
}

/** The serial of 1970-01-01 in a spreadsheet that counts from 1900. */
export const SPREADSHEET_ORIGIN = 25_569;

const numeric = true;
const inEra = { words: "counted from the start of an era" };
const halfYear = { halves: true, words: "a half-year, and is dated by its last quarter" };
const WHOLE = String.raw`(?:\.0+)?`;

/** Where two fit a column equally well, the earlier wins. */
export const SPELLINGS: readonly Spelling[] = [
  written("daily", "<Y>[-/. ] ?<M>[-/. ] ?<D>\\.?<time>"),
  written("monthly", "<Y>(?:[-/_ ]|<_>M)<M>"),
  written("quarterly", "<y><_>(?:Q|T|K|Qtr|Quarter) ?0?<Q>"),
  written("annual", `<Y>${WHOLE}`, { numeric }),
  written("monthly", `<Y><MM>${WHOLE}`, { numeric }),
  written("daily", `<Y><MM><DD>${WHOLE}`, { numeric }),
  written("quarterly", `<Y>[.,]?0?<Q>${WHOLE}`, { numeric, words: "a year and a quarter" }),
  counted("monthly", "a year and a month, so that .1 is October", false, monthAsHundredths),
  written("monthly", "<Y>[.,]<M>", { numeric, words: "a year and a month" }),
  counted("quarterly", "a year with a fraction", false, (value) => partOfYear(value, 4)),
  counted("monthly", "a year with a fraction", false, (value) => partOfYear(value, 12)),
  written("daily", "<weekday><D>\\. ?<M>\\. ?<y><time>", { dayFirst: true }),
  written("daily", "<weekday><D>[-/ ]<M>[-/ ]<y><time>", { dayFirst: true }),
  written("daily", "<weekday><M>[-/. ]<D>[-/. ]<y><time>", { dayFirst: false }),
  written("daily", "<weekday><D><_>(?:de )?<N><_>(?:de )?<y><time>"),
  written("daily", "<weekday><N><_><D>[-/, ]+<y><time>"),
  written("daily", "<Y><_><N><_><D><time>"),
  eastAsian("daily", "<Y> ?[年년] ?<M> ?[月월] ?<D> ?[日일]"),
  written("daily", "<Y>M<MM>D<DD>"),
  written("daily", "<Y><_>(?:W|Week) ?<W>", { words: "a week, and is dated by its Sunday" }),
  written("monthly", "<N><_>(?:de )?<y>"),
  written("monthly", "<Y><_><N>"),
  written("monthly", "<y>-<N>"),
  written("monthly", "M?<M>[-/ ]<Y>"),
  written("monthly", "<MM>\\.(?=1[89]|20)<Y>", { numeric }),
  written("monthly", "<Y>:<M>"),
  eastAsian("monthly", "<Y> ?[年년] ?<M> ?[月월]"),
  written("quarterly", "<Y>[-:/ ]0?<Q>", { words: "a year and a quarter" }),
  written("quarterly", "(?:Q|T|Qtr|Quarter) ?<Q><_><y>"),
  written("quarterly", "<Q>(?:st|nd|rd|th|\\.)? ?(?:Q|T|Qtr|Quarter|Quartal)<_><y>"),
  written("quarterly", "<Y><_><Q>(?:st|nd|rd|th)? ?(?:Q|Qtr|Quarter)"),
  written("quarterly", "<Y><_>Q?<R>"),
  written("quarterly", "<R><_><Y>"),
  written("annual", "(?:FY|CY|YR|X|Y)? ?<Y>(?:年度?|년|-?A1?| \\[YR\\d{4}\\])?"),
  written("annual", "(?:FY ?)?<Y>[-–/]<next>", {
    words: "a fiscal year, and is dated by its end",
  }),
  written("quarterly", "<Y><_>[HS]0?<H>", halfYear),
  written("quarterly", "[HS]<H><_><Y>", halfYear),
  written("quarterly", "<H>[HS]<_><Y>", halfYear),
  eastAsian("daily", "<E> ?[-./年] ?<M> ?[-./月] ?<D> ?日?", inEra),
  eastAsian("monthly", "<E> ?年 ?<M> ?月末?", inEra),
  eastAsian("annual", "<E> ?年度?末?", inEra),
  // S11.1 may as well be a code.
  eastAsian("monthly", "<E>[./] ?<M>", { ...inEra, numeric }),
  dayCount("a spreadsheet's count of days", 10_000, 80_000, 1, SPREADSHEET_ORIGIN),
  dayCount("MATLAB's count of days", 600_000, 800_000, 1, 719_529),
  dayCount("a count of seconds since 1970", 1e8, 5e9, 86_400, 0),
  dayCount("a count of milliseconds since 1970", 1e11, 5e12, 86_400_000, 0),
];

/** The first spelling in which one cell is a date. */
export function spellingOf(text: string): Spelling | undefined {
  if (text.length < 4 || text.length > 48 || /^-|^\d{0,3}\.\d{5,}$|^[^\d０-９元]*$/.test(text)) return undefined;
  return SPELLINGS.find((spelling) => !Number.isNaN(spelling.read(text, (short) => 2000 + short)));
}

const DATE_WORDS =
  "(?:sas|cal|obs|observation|ref|reference|trade|trading|data|end|m|q|d)?[ _.]?dates?|date[ _]?time|caldt|dt|time|timestamp|" +
  "(?:time[ _]?)?period|years?|yr|months?|quarter|qtr|week|day|yyyy\\w*|ym|yq|year[ _]?(?:mon|month|quarter|qtr)|" +
  "datum|zeit|jahr|monat|fecha|año|periodo|période|année|anno|ano|data|日期|日付|年月日?|年度?|基準日|時点|날짜|дата";
const DATE_HEADING = new RegExp(`^(?:${DATE_WORDS})(?: ?[:(].+)?$`, "i");

export function isDateHeading(text: string): boolean {
  return DATE_HEADING.test(text);
}
