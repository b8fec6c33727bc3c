// Phrases and rows that the tests of this family share.
import { spanOf } from "../../data/calendar.ts";
import { forecastDate, namesOf, type Sample, type SeriesSet } from "../../data/sample.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Cell } from "../../output/blocks.ts";
import { whole } from "../../output/cells.ts";
import { significant } from "../../output/format.ts";
import { listed } from "../../words.ts";

/** Charts of single series stop here: a longer list is for the tables. */
export const MOST_PLOTTED = 24;

/** "dp predicts eqp", "dp and tbl do not jointly predict eqp". */
export function predictsPhrase({ predictors, target, horizon }: Sample, pValue: number, level: number = 0.05): string {
  const verb = horizon === 0 ? "explain" : "predict";
  const [yes, no] =
    predictors.length === 1 ? [`${verb}s`, `does not ${verb}`] : [`jointly ${verb}`, `do not jointly ${verb}`];
  const subject = predictors.length > 4 ? `these ${predictors.length} series` : listed(namesOf(predictors));
  return `${subject} ${pValue <= level ? yes : no} ${target.name}`;
}

/** "0.017 to 0.237" */
export function between(interval: Vector | null, write: (value: number) => string = significant): Cell {
  return interval && `${write(interval[0])} to ${write(interval[1])}`;
}

export function spanRows(span: SeriesSet, nObs: number): [string, Cell][] {
  return [
    ["Sample", spanOf(span.calendar)],
    ["Observations", whole(nObs)],
  ];
}

export function forecastRows(span: SeriesSet, forecast: number): [string, Cell][] {
  return Number.isNaN(forecast) ? [] : [[`Forecast for ${forecastDate(span)}`, forecast]];
}
