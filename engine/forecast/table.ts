// What stands between making forecasts and scoring them. Combinations and scores read this, and never a model.
import type { Calendar } from "../data/calendar.ts";
import { outcomes, type Sample } from "../data/sample.ts";
import type { Matrix } from "../linalg/matrix.ts";
import { range } from "../linalg/vector.ts";

/** One model's forecasts of one target at one horizon. The lists have an entry for each row, taken as an origin. */
export interface ForecastCell {
  model: string;
  target: string;
  horizon: number;
  /** NaN where there is no forecast. */
  mean: Float64Array;
  /** `QUANTILE_LEVELS` by origins, if they were asked for and the model has a distribution of its own. */
  quantiles?: Matrix;
}

export interface ForecastTable<Cell extends ForecastCell = ForecastCell> {
  /** Dates the origins. */
  calendar: Calendar;
  /** By model, and within a model by horizon. */
  cells: Cell[];
}

/** What the forecasts of one target at one horizon are judged against, by origin. */
export interface Outcomes {
  /** NaN if not observed. */
  values: Float64Array;
  /** The first origin at which each is known. Weights and intervals may use it from then on. */
  knownAt: Int32Array;
}

/** Of a target that is published at once, and never revised. */
export function realisedOutcomes(sample: Sample): Outcomes {
  const values = outcomes(sample);
  return { values, knownAt: new Int32Array(sample.rows).map((_, origin) => origin + sample.horizon) };
}

/** A function to call at each origin in turn. It gives the earlier origins whose outcomes have just become known. */
export function releases({ values, knownAt }: Outcomes): (origin: number) => number[] {
  const queue = range(0, values.length)
    .filter((origin) => !Number.isNaN(values[origin]))
    .sort((a, b) => knownAt[a] - knownAt[b]);
  let next = 0;
  return (origin) => {
    const first = next;
    while (next < queue.length && knownAt[queue[next]] <= origin) next++;
    return queue.slice(first, next);
  };
}
