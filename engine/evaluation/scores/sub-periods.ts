import { rowsBetween, type PeriodName } from "../../data/calendar.ts";
import type { Sample } from "../../data/sample.ts";
import { pick, range } from "../../linalg/vector.ts";
import { accuracy, r2Oos, type Accuracy, type ForecastPair } from "./accuracy.ts";
import { judge, type JudgedTests, type Rule } from "./judgement.ts";

export interface SubPeriodSpec {
  label: string;
  from?: PeriodName;
  to?: PeriodName;
  column?: string;
}

/** `dates` are positions among the scored dates. */
export interface SubPeriod {
  label: string;
  dates: number[];
}

export interface SubPeriodScore extends Accuracy, JudgedTests {
  label: string;
  n: number;
  r2Oos: number;
}

/** The given periods, or the two halves. */
export function resolveSubPeriods(
  sample: Sample,
  origins: readonly number[],
  specs?: readonly SubPeriodSpec[],
): SubPeriod[] {
  const all = range(0, origins.length);
  const middle = Math.floor(all.length / 2);
  if (!specs) {
    return [
      { label: "first half", dates: all.slice(0, middle) },
      { label: "second half", dates: all.slice(middle) },
    ];
  }
  return specs.map((spec, i) => {
    const field = `options.subPeriods.${i}`;
    const { start, end } = rowsBetween(sample.calendar, spec, field);
    const flags = spec.column === undefined ? null : sample.column(spec.column, `${field}.column`).values;
    const holds = (row: number): boolean => row >= start && row < end && (!flags || Math.abs(flags[row]) > 0);
    return { label: spec.label, dates: all.filter((date) => holds(origins[date] + sample.horizon)) };
  });
}

export function scoreSubPeriod(
  whole: ForecastPair,
  { label, dates }: SubPeriod,
  nested: boolean,
  rule: Rule,
): SubPeriodScore {
  const [actual, forecasts, benchmark] = [whole.actual, whole.forecasts, whole.benchmark].map((x) => pick(x, dates));
  const part = { actual, forecasts, benchmark };
  return {
    label,
    n: dates.length,
    ...accuracy(actual, forecasts),
    r2Oos: r2Oos(part),
    ...judge(part, nested, rule),
  };
}
