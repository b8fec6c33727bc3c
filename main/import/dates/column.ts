// Reads a column of dates in the one spelling that suits all of it.
import { atOwnFrequency, coverage, distinctRising, type Dating } from "../../../engine/data/frequency.ts";
import { SPELLINGS, type Spelling } from "./spellings.ts";

export interface Fit extends Dating {
  spelling: Spelling;
  /** The periods in the spelling's own unit. */
  written: Dating;
  coverage: number;
  shortYears: boolean;
}

/** The latest that a two-digit year is taken to be. */
const LAST_SHORT_YEAR = 2039;

/** Gives two-digit years the centuries that put them closest together. */
function centuriesFor(shortYears: ReadonlySet<number>): (short: number) => number {
  const years = [...shortYears].sort((a, b) => a - b);
  const gaps = years.map((year, i) => (years[i + 1] ?? years[0] + 100) - year);
  const last = years[gaps.lastIndexOf(Math.max(...gaps))];
  const lastYear = last + (2000 + last <= LAST_SHORT_YEAR ? 2000 : 1900);
  return (short) => lastYear - ((last - short + 100) % 100);
}

function periodsIn(
  spelling: Spelling,
  texts: readonly string[],
  fullYear: (short: number) => number,
): Int32Array | null {
  if (Number.isNaN(spelling.read(texts[0], fullYear))) return null;
  const periods = new Int32Array(texts.length);
  for (let i = 0; i < texts.length; i++) {
    const period = i > 0 && texts[i] === texts[i - 1] ? periods[i - 1] : spelling.read(texts[i], fullYear);
    if (Number.isNaN(period)) return null;
    periods[i] = period;
  }
  return periods;
}

function fitOf(spelling: Spelling, texts: readonly string[]): Fit | null {
  const shortYears = new Set<number>();
  let periods = periodsIn(spelling, texts, (short) => {
    shortYears.add(short);
    return 2000 + short;
  });
  if (periods && shortYears.size > 0) periods = periodsIn(spelling, texts, centuriesFor(shortYears));
  if (!periods) return null;
  const written = { frequency: spelling.unit, periods };
  const dating = atOwnFrequency(written);
  // Two dates that fall in one period speak against the spelling.
  const merged = distinctRising(dating.periods).length < distinctRising(periods).length;
  return {
    ...dating,
    spelling,
    written,
    coverage: coverage(dating) / (merged ? 2 : 1),
    shortYears: shortYears.size > 0,
  };
}

/** The spellings in which every text is a date, those that leave fewest periods without a row first. */
export function fitsOf(texts: readonly string[]): Fit[] {
  const fits = SPELLINGS.flatMap((spelling) => fitOf(spelling, texts) ?? []);
  // A spelling that reads two different texts as one date has lost something.
  const distinct = new Map(fits.map((fit) => [fit, fits.length > 1 ? new Set(fit.written.periods).size : 0]));
  return fits.sort((a, b) => distinct.get(b)! - distinct.get(a)! || b.coverage - a.coverage);
}

/** The first text that is no date in the spelling that reads furthest down the column. */
export function firstUnreadable(texts: readonly string[], dayFirst?: boolean): number {
  const reach = (spelling: Spelling): number =>
    texts.findIndex((text) => Number.isNaN(spelling.read(text, (short) => 2000 + short)));
  return Math.max(0, ...SPELLINGS.filter((spelling) => suitsOrder(spelling, dayFirst)).map(reach));
}

export function suitsOrder(spelling: Spelling, dayFirst: boolean | undefined): boolean {
  return dayFirst === undefined || spelling.dayFirst !== !dayFirst;
}
