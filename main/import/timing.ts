// Filling and delaying, and the record of both that each series takes to the results that use it.
import { lagged, withEveryPeriod, type Dataset, type Delay, type Series } from "../../engine/data/dataset.ts";
import { parseFormula, type Expression } from "../../engine/data/formula/parse.ts";
import { carriedForward } from "../../engine/data/join.ts";
import { settingFor, type Source } from "./sources.ts";

/** For each series of a dataset, its source and its name there. */
export type Origins = readonly { source: Source; ownName: string }[];

export function fillsOrDelays(sources: readonly Source[]): boolean {
  return sources.some(({ fill, delays }) => Object.keys({ ...fill, ...delays }).length > 0);
}

/** Filling and delaying follow the join, so that they reach the dates that only another source has. */
export function filledAndDelayed(dataset: Dataset, origins: Origins, { fills }: { fills: boolean }): Dataset {
  const { calendar, series } = withEveryPeriod(dataset);
  const moved = series.map((one, j) => {
    const { source, ownName } = origins[j];
    const reach = fills ? (settingFor(source.fill, ownName) ?? 0) : 0;
    const periods = settingFor(source.delays, ownName) ?? 0;
    const delays = [{ name: one.name, periods, converted: source.convert !== undefined }];
    return { ...one, values: lagged(carriedForward(one.values, reach), periods), ...(periods > 0 && { delays }) };
  });
  return { calendar, series: moved };
}

function namesIn(expression: Expression): string[] {
  if (expression.kind === "series") return [expression.name];
  return expression.kind === "call" ? expression.inputs.flatMap(namesIn) : [];
}

/** Gives each formula's series the delays of those that it is made from. */
export function withInheritedDelays({ calendar, series }: Dataset, formulas: Record<string, string>): Dataset {
  const known = new Map<string, readonly Delay[]>(series.map(({ name, delays = [] }) => [name, delays]));
  for (const [name, formula] of Object.entries(formulas)) {
    known.set(name, [...new Set(namesIn(parseFormula(formula)).flatMap((input) => known.get(input)!))]);
  }
  const marked = series.map((one) => (known.get(one.name)!.length > 0 ? { ...one, delays: known.get(one.name) } : one));
  return { calendar, series: marked };
}

/** Records the dates at which a series has a value only because gaps were filled. `unfilled` is the same data without. */
export function withFilledDates({ calendar, series }: Dataset, unfilled: Dataset): Dataset {
  const rowOf = new Map(Array.from(unfilled.calendar.periods, (period, row) => [period, row]));
  const marked = series.map((one, j): Series => {
    const filled: [number, number][] = [];
    let latest = -Infinity;
    calendar.periods.forEach((period, row) => {
      const observed = unfilled.series[j].values[rowOf.get(period) ?? -1] ?? NaN;
      if (Number.isNaN(one.values[row]) || !Number.isNaN(observed)) return;
      if (latest === row - 1) filled.at(-1)![1] = period;
      else filled.push([period, period]);
      latest = row;
    });
    return filled.length > 0 ? { ...one, filled } : one;
  });
  return { calendar, series: marked };
}
