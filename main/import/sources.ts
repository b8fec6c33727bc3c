// The `data` of a job: which files to read, and every choice about how. What is left unsaid is inferred from the file.
import * as z from "zod";
import { CONVERSIONS } from "../../engine/data/convert.ts";
import { lagCount, periodName } from "../../engine/job/options.ts";
import { validate } from "../../engine/job/validate.ts";

export { MOST_FILE_BYTES } from "./limits.ts";

const INFERRED = "inferred";
const name = z.string().min(1);
const rowNumber = z.int().min(1);
const column = z.union([name, rowNumber]);

const conversion = z.enum(CONVERSIONS).meta({
  labels: {
    last: "Last value",
    mean: "Mean",
    sum: "Sum",
    compound: "Compound (fractions)",
    compoundPercent: "Compound (percent)",
  },
});

const readingKeys = {
  file: name.meta({ title: "File", description: "Its path, relative to the job file." }),
  table: z.string().optional().meta({
    title: "Table",
    description: "A sheet's name, or the title of one of several tables.",
    placeholder: "the first large one",
  }),
  encoding: name.optional().meta({
    title: "Encoding",
    description: "Of a text file, such as utf-8, windows-1252 or shift_jis.",
    placeholder: INFERRED,
  }),
  separator: z
    .enum([",", ";", "\t", "|", " "])
    .optional()
    .meta({
      title: "Separator",
      description: "What stands between the cells of a text file.",
      placeholder: INFERRED,
      labels: { ",": "Commas", ";": "Semicolons", "\t": "Tabs", "|": "Vertical bars", " ": "Spaces" },
    }),
  layout: z
    .enum(["down", "across", "long"])
    .optional()
    .meta({
      title: "Layout",
      description: "Which way the dates run, or a row for each date and series.",
      placeholder: INFERRED,
      labels: { down: "Dates down the side", across: "Dates across the top", long: "A row for each date and series" },
    }),
  headerRow: rowNumber.optional().meta({
    title: "Header row",
    description: "The row that heads the columns. Rows above it are left out.",
    placeholder: INFERRED,
  }),
  lastRow: rowNumber.optional().meta({
    title: "Last row",
    description: "Rows below it are left out.",
    placeholder: INFERRED,
  }),
  skipRows: z.array(rowNumber).optional().meta({ title: "Rows to skip", description: "By their numbers in the file." }),
  dateColumn: z
    .union([column, z.array(column).min(1).max(3), z.literal(false)])
    .optional()
    .meta({
      title: "Dates",
      description: "A column's name or number; a list for year, month or quarter, and day; false for no dates.",
      placeholder: INFERRED,
    }),
  dayFirst: z.boolean().optional().meta({
    title: "Day and month",
    description: "True if 01/02/2021 is 1 February.",
    placeholder: INFERRED,
  }),
  timeZone: name.optional().meta({
    title: "Time zone",
    description: "Where the timestamps of a Parquet file get their day, such as Europe/Berlin or +09:00.",
    placeholder: "the file's, or UTC",
  }),
  frequency: z
    .enum(["annual", "quarterly", "monthly", "weekly", "daily"])
    .optional()
    .meta({
      title: "Frequency",
      description: "The period that each date stands for.",
      placeholder: INFERRED,
      labels: { annual: "Annual", quarterly: "Quarterly", monthly: "Monthly", weekly: "Weekly", daily: "Daily" },
    }),
  start: periodName.optional().meta({
    title: "First date",
    description: "Dates the rows of a file that has none, from a year, quarter or month.",
  }),
  decimal: z
    .enum([".", ","])
    .optional()
    .meta({
      title: "Decimal mark",
      description: "The other mark then separates thousands.",
      placeholder: INFERRED,
      labels: { ".": "Point: 1,234.5", ",": "Comma: 1.234,5" },
    }),
  missing: z
    .array(z.union([z.string(), z.number()]))
    .optional()
    .meta({
      title: "Missing-value codes",
      description: "Words or numbers that mean a gap, beside the usual words. An empty list keeps -99.99 as a number.",
      placeholder: INFERRED,
    }),
  nameColumns: z.array(column).min(1).optional().meta({
    title: "Series names",
    description: "The columns that name the series, where dates run across or the layout is long.",
    placeholder: INFERRED,
  }),
  valueColumns: z.array(column).min(1).optional().meta({
    title: "Values",
    description: "The columns that hold the numbers of a long layout.",
    placeholder: INFERRED,
  }),
};

const edit = z.strictObject({
  series: name.meta({ title: "Series", description: "Its name before any renaming." }),
  date: periodName.meta({ title: "Date", description: "Before any delay." }),
  value: z.number().nullable().meta({ title: "Value", description: "Null for a gap." }),
  was: z.number().nullable().optional().meta({ title: "Was", description: "The value that it replaces." }),
  prepared: z.boolean().optional().meta({ title: "Prepared", description: "Made after the recipe and conversion." }),
});

const preparingKeys = {
  edits: z.array(edit).optional().meta({
    title: "Corrections",
    description: "Each has `series`, `date` and `value`, and may have `was` and `prepared`.",
  }),
  recipe: z
    .enum(["fred", "welch-goyal"])
    .optional()
    .meta({
      title: "Recipe",
      description: "Replaces the file's series by the ones that the literature makes from them.",
      labels: { fred: "FRED-MD and FRED-QD transformations", "welch-goyal": "Welch-Goyal predictors" },
    }),
  keep: z
    .array(name)
    .min(1)
    .optional()
    .meta({ title: "Series to keep", description: "The others are left out.", placeholder: "all" }),
  convert: z
    .strictObject({
      to: z.enum(["annual", "quarterly", "monthly", "weekly"]).meta({ title: "To", description: "The new frequency." }),
      by: conversion.optional().meta({ title: "By", description: "The rule for every series.", placeholder: "last" }),
      series: z.record(name, conversion).optional().meta({ title: "Exceptions", description: "A rule by series." }),
    })
    .optional()
    .meta({ title: "Convert to", description: "A lower frequency." }),
  fill: z.record(name, lagCount(1)).optional().meta({
    title: "Fill",
    description: "By series, or `*` for all: the most periods for which a value is carried into a gap.",
  }),
  delays: z.record(name, lagCount()).optional().meta({
    title: "Publication delays",
    description: "By series, or `*` for all: the periods that pass before a value is known.",
  }),
  rename: z.record(name, name).optional().meta({ title: "New name", description: "For each series that is listed." }),
  prefix: z.string().optional().meta({ title: "Prefix", description: "Put before every name that is not renamed." }),
  fullSample: z.boolean().optional().meta({
    title: "Estimated on the whole sample",
    description: "A backtest warns when it uses such a series, or a formula made from one.",
  }),
};

export const sourceSchema = z.strictObject({ ...readingKeys, ...preparingKeys });
export type Source = z.output<typeof sourceSchema>;

/** A job's `data` in its fullest form: a list of objects. */
export function sourcesOf(data: unknown): Source[] {
  const one = z.union([name, sourceSchema]);
  const given = Array.isArray(data)
    ? validate(z.array(one).min(1).max(100), data, "data")
    : [validate(one, data, "data")];
  return given.map((entry) => (typeof entry === "string" ? { file: entry } : entry));
}

export function formulasOf(series: unknown): Record<string, string> {
  return validate(z.record(z.string(), z.string()).default({}), series, "series");
}

/** What `fill` or `delays` holds for a series: its own entry, or the one for all. */
export function settingFor(byName: Record<string, number> | undefined, name: string): number | undefined {
  return byName && byName[Object.hasOwn(byName, name) ? name : "*"];
}
