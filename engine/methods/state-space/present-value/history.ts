import { rowAt, rowsBetween } from "../../../data/calendar.ts";
import { requireObservations } from "../../../data/design.ts";
import type { Sample } from "../../../data/sample.ts";
import { mapped } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import { mean, standardDeviation } from "../../../stats/moments.ts";
import { requireContiguous, type Units } from "../series.ts";
import { realisedReturns, requireAllVary, valuationSeries } from "../valuation.ts";
import type { FilterStart, PresentValueOptions } from "./options.ts";

export const LEAST_ROWS = 20;
const LEAST_ROWS_IN_PART = 15;

/** Rows 0…n of the series. Row 0 gives only the first ratio and predictor. */
export interface History {
  growth: Float64Array;
  ratio: Float64Array;
  returns: Float64Array;
  /** ẑ, standardised. */
  predictor: Float64Array | null;
}

export interface Observations {
  history: History;
  start: FilterStart;
  /** The last row of the early subsample, if there is a break. */
  breakRow: number | null;
  /** How the predictor was standardised. */
  units: Units | null;
}

export function sampleSize({ ratio }: History): number {
  return ratio.length - 1;
}

/** What standardising the predictor adds to the log-likelihood. */
export function logJacobian({ history, units }: Observations): number {
  return units ? sampleSize(history) * Math.log(units.scale) : 0;
}

/** The rows from `first` to `last`, inclusive. */
export function sliceHistory({ growth, ratio, returns, predictor }: History, first: number, last: number): History {
  const cut = (values: Float64Array): Float64Array => values.subarray(first, last + 1);
  return { growth: cut(growth), ratio: cut(ratio), returns: cut(returns), predictor: predictor && cut(predictor) };
}

/** The whole history, or its early and late parts, which share the row of the break. */
export function subsamples({ history, breakRow }: Pick<Observations, "history" | "breakRow">): History[] {
  if (breakRow === null) return [history];
  return [sliceHistory(history, 0, breakRow), sliceHistory(history, breakRow, sampleSize(history))];
}

/** Standardises the predictor, by its own mean and standard deviation unless `given`. */
export function standardisePredictor(raw: Omit<Observations, "units">, given?: Units | null): Observations {
  const { predictor } = raw.history;
  if (!predictor) return { ...raw, units: null };
  const units = given ?? { centre: mean(predictor), scale: standardDeviation(predictor) };
  const standardised = mapped(predictor, (value) => (value - units.centre) / units.scale);
  return { ...raw, history: { ...raw.history, predictor: standardised }, units };
}

function requireCompatible({ predictors }: Sample, options: PresentValueOptions): void {
  const [hasPredictor, hasBreak] = [predictors.length > 0, options.breakAfter !== undefined];
  if (!hasPredictor && !hasBreak) return;
  const clashes = {
    breakAfter: hasPredictor && hasBreak,
    parameters: options.parameters !== undefined,
    parameterErrors: options.parameterErrors,
    oosFrom: options.oosFrom !== undefined,
    start: hasPredictor && options.start === "conditional",
  };
  const option = Object.entries(clashes).find(([, clashing]) => clashing)?.[0];
  if (!option) return;
  const subject = option === "start" ? '`start` "conditional"' : `\`${option}\``;
  const other = hasPredictor ? "a predictor" : "`breakAfter`";
  throw new Refusal(`${subject} cannot be used with ${other}. Remove one of them.`, `options.${option}`);
}

function findBreakRow({ calendar, rows }: Sample, { breakAfter }: PresentValueOptions): number | null {
  if (breakAfter === undefined) return null;
  rowAt(calendar, breakAfter, "options.breakAfter"); // refuses a date outside the sample
  const row = rowsBetween(calendar, { to: breakAfter }, "options.breakAfter").end - 1;
  const [early, late] = [row, rows - 1 - row];
  if (Math.min(early, late) >= LEAST_ROWS_IN_PART) return row;
  throw new Refusal(
    `Each part needs at least ${LEAST_ROWS_IN_PART} observations, and \`breakAfter\` leaves ${early} and ${late}. Move the break or widen the sample.`,
    "options.breakAfter",
  );
}

/** The job's series, checked. */
export function readObservations(sample: Sample, options: PresentValueOptions, units?: Units | null): Observations {
  requireCompatible(sample, options);
  const { growth, ratio } = valuationSeries(sample, options);
  const [predictor] = sample.predictors;
  if (predictor?.name === growth.name || predictor?.name === ratio.name) {
    throw new Refusal(`\`${predictor.name}\` is already in the model. Choose another predictor.`, "predictors");
  }
  const breakRow = findBreakRow(sample, options);
  requireObservations(sample.rows - 1, LEAST_ROWS);
  requireContiguous(sample.calendar, [sample.target, growth], [ratio, ...sample.predictors]);
  requireAllVary([growth, ratio, ...sample.predictors], 1);
  const returns = realisedReturns(sample, options);
  const history = { growth: growth.values, ratio: ratio.values, returns, predictor: predictor?.values ?? null };
  return standardisePredictor({ history, start: options.start, breakRow }, units);
}
