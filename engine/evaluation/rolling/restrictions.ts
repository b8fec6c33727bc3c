// The restrictions that apply to a finished forecast.
import { OutcomeRange } from "../../forecast/checks.ts";
import { lastRefit, windowStart, type Schedule } from "../../forecast/schedule.ts";
import { realisedOutcomes, type ForecastCell, type Outcomes } from "../../forecast/table.ts";
import { mapped } from "../../linalg/vector.ts";
import type { Model } from "./models.ts";

/** Swanson and White's (1995) insanity filter: a forecast outside the window's outcomes gives way to their mean. */
function withinRange(forecasts: Float64Array, outcomes: Outcomes, schedule: Schedule): Float64Array {
  let [seen, start, next] = [new OutcomeRange(), 0, 0];
  return mapped(forecasts, (forecast, origin) => {
    if (Number.isNaN(forecast)) return NaN;
    const end = lastRefit(schedule, origin);
    if (windowStart(schedule, end) !== start)
      [seen, start, next] = [new OutcomeRange(), windowStart(schedule, end), windowStart(schedule, end)];
    const from = next;
    while (next < outcomes.knownAt.length && outcomes.knownAt[next] <= end) next++;
    return seen.add(outcomes.values.subarray(from, next)).excludes(forecast) ? seen.mean : forecast;
  });
}

export function restrictCell<Cell extends ForecastCell>(
  cell: Cell,
  { sample, restrict }: Model,
  schedule: Schedule,
): Cell {
  const { range: keepsRange, floor } = restrict;
  const outcomes = (): Outcomes => realisedOutcomes({ ...sample, horizon: cell.horizon });
  const mean = keepsRange ? withinRange(cell.mean, outcomes(), schedule) : cell.mean;
  if (floor === undefined) return { ...cell, mean };
  const raise = (values: Float64Array): Float64Array => mapped(values, (value) => Math.max(value, floor));
  const { quantiles } = cell;
  return { ...cell, mean: raise(mean), quantiles: quantiles && { ...quantiles, data: raise(quantiles.data) } };
}
