// The series that the literature makes from two well-known files, written as formulas.
import { Refusal } from "../refusal.ts";
import { quoted } from "../words.ts";
import { sliceCalendar, sliceSeries, withEveryPeriod, type Dataset, type Series } from "./dataset.ts";
import { evaluate } from "./formula/evaluate.ts";

type Warn = (text: string) => void;

/** McCracken and Ng (2016), appendix: codes 1 to 7. */
const TRANSFORMATIONS = [
  "x",
  "diff(x)",
  "diff(diff(x))",
  "log(x)",
  "diff(log(x))",
  "diff(diff(log(x)))",
  "diff(growth(x))",
];

/** Each series of FRED-MD or FRED-QD transformed by its code. */
export function transformedByCodes(dataset: Dataset, codes: ReadonlyMap<string, number>, warn: Warn): Dataset {
  const { calendar, series } = withEveryPeriod(dataset);
  const formulaFor = ({ name }: Series): string | undefined => TRANSFORMATIONS[(codes.get(name) ?? 0) - 1];
  const uncoded = series.filter((one) => !formulaFor(one)).map(({ name }) => name);
  if (uncoded.length > 0) warn(`Left out for want of a transformation code from 1 to 7: ${quoted(uncoded)}.`);
  const transformed = series
    .filter(formulaFor)
    .map((one) => evaluate(one.name, formulaFor(one)!, { calendar, series: [{ ...one, name: "x" }] }, warn));
  return { calendar, series: transformed };
}

/** The workbook's columns, each with the headings that its editions have used. */
const GOYAL_HEADINGS = {
  index: ["index", "price"],
  d12: ["d12"],
  e12: ["e12"],
  bm: ["b/m", "bm", "b.m"],
  tbl: ["tbl"],
  aaa: ["aaa"],
  baa: ["baa"],
  lty: ["lty"],
  ntis: ["ntis"],
  rf: ["rfree"],
  infl: ["infl"],
  ltr: ["ltr"],
  corpr: ["corpr"],
  svar: ["svar"],
  ret: ["crsp_spvw", "ret"],
  retx: ["crsp_spvwx", "retx"],
};
const GOYAL_EXTRAS = { eqis: ["eqis"], ik: ["ik", "i/k"], cay: ["cay"] };

/** Welch and Goyal (2008), section 1. */
const PREDICTORS = {
  eqp: "log(1 + ret) - log(1 + rf)",
  eqp_simple: "ret - rf",
  ret: "ret",
  retx: "retx",
  rf: "rf",
  dp: "log(d12 / index)",
  dy: "log(d12 / lag(index))",
  ep: "log(e12 / index)",
  de: "log(d12 / e12)",
  svar: "svar",
  bm: "bm",
  ntis: "ntis",
  tbl: "tbl",
  lty: "lty",
  ltr: "ltr",
  tms: "lty - tbl",
  dfy: "baa - aaa",
  dfr: "corpr - ltr",
  infl: "infl",
};

/** With dividends reinvested in the market, so that the present-value identity holds exactly. */
const DIVIDEND_YIELD = "(1 + ret) / (1 + retx) - 1";
const ANNUAL_SERIES = {
  logret: "log(1 + ret)",
  dg: `diff(log(${DIVIDEND_YIELD})) + log(1 + retx)`,
  pd: `-log(${DIVIDEND_YIELD})`,
};

function columnsUnder(headings: Record<string, string[]>, { series }: Dataset): Series[] {
  return Object.entries(headings).flatMap(([name, spellings]) => {
    const found = series.find((one) => spellings.includes(one.name.toLowerCase()));
    return found ? [{ ...found, name }] : [];
  });
}

export function isGoyalWorkbook(dataset: Dataset): boolean {
  return columnsUnder(GOYAL_HEADINGS, dataset).length === Object.keys(GOYAL_HEADINGS).length;
}

/** The equity premium and its predictors, from the first date at which all but `ik` and `cay` exist. */
export function welchGoyal(dataset: Dataset, warn: Warn): Dataset {
  const whole = withEveryPeriod(dataset);
  const { calendar } = whole;
  const inputs = { calendar, series: columnsUnder(GOYAL_HEADINGS, whole) };
  const absent = Object.entries(GOYAL_HEADINGS).filter(([key]) => !inputs.series.some(({ name }) => name === key));
  if (absent.length > 0) {
    const names = quoted(absent.map(([, [heading]]) => heading));
    throw new Refusal(
      `The recipe "welch-goyal" needs the columns of Goyal's workbook, and the table lacks ${names}.`,
      "recipe",
    );
  }
  const made = (formulas: Record<string, string>): Series[] =>
    Object.entries(formulas).map(([name, formula]) => evaluate(name, formula, inputs, warn));
  const extras = columnsUnder(GOYAL_EXTRAS, whole).map((one) =>
    one.name === "cay" ? { ...one, fullSample: true } : one,
  );
  const series = [...made(PREDICTORS), ...extras, ...(calendar.frequency === "annual" ? made(ANNUAL_SERIES) : [])];
  const starts = series
    .filter(({ name }) => name !== "ik" && name !== "cay")
    .map(({ values }) => values.findIndex(Number.isFinite));
  const [start, end] = [Math.max(0, ...starts), calendar.periods.length];
  return { calendar: sliceCalendar(calendar, start, end), series: series.map((one) => sliceSeries(one, start, end)) };
}
