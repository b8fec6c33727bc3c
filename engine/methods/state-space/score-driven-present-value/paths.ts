// The permanent and transitory components at each date, from the filter's output.
import { at, column, columnsOf, fromColumns, fromRows, matrixOf, type Matrix } from "../../../linalg/matrix.ts";
import { mapped, range } from "../../../linalg/vector.ts";
import { mean } from "../../../stats/moments.ts";
import { ar1Forecast } from "../../../stats/var.ts";
import type { FilterOutput } from "./filter.ts";

export interface LongRun<Path = Float64Array> {
  longRunReturn: Path;
  longRunGrowth: Path;
  longRunPd: Path;
}

/** One entry of f₁…f_n. */
function entryPath({ entries }: FilterOutput, entry: number): Float64Array {
  return column(entries, entry).subarray(0, -1);
}

export function longRunPaths(filtered: FilterOutput): LongRun {
  const [longRunReturn, longRunGrowth] = [entryPath(filtered, 0), entryPath(filtered, 1)];
  const longRunPd = mapped(longRunReturn, (value, t) => -Math.log(Math.expm1(value - longRunGrowth[t])));
  return { longRunReturn, longRunGrowth, longRunPd };
}

export function riskPaths(filtered: FilterOutput): { volatilities: Matrix; correlations: Matrix } {
  const [first, second] = [5, 6].map((entry) => mapped(entryPath(filtered, entry), Math.tanh));
  return {
    volatilities: fromColumns([2, 3, 4].map((entry) => mapped(entryPath(filtered, entry), Math.exp))),
    correlations: fromColumns([first, mapped(second, (partial, t) => partial * Math.sqrt(1 - first[t] ** 2))]),
  };
}

/** The returns and the dividend growth expected at date t for the next dates: each reverts to its latest trend. */
export function forecastPaths(filtered: FilterOutput, t: number, steps: number): Float64Array[] {
  const { entries, transitory, parameters } = filtered;
  return [
    ar1Forecast(at(entries, t + 1, 0), at(transitory, t, 1), parameters.phiMu, steps),
    ar1Forecast(at(entries, t + 1, 1), at(transitory, t, 0), parameters.phiG, steps),
  ];
}

/** The mean return and growth expected over `horizon` periods, at every date. */
export function expectedPaths(filtered: FilterOutput, horizon: number): Float64Array[] {
  return columnsOf(
    fromRows(range(0, filtered.transitory.rows).map((t) => forecastPaths(filtered, t, horizon).map(mean))),
  );
}

/** What the transitory components of expected returns and of expected growth add to the ratio. */
export function decomposeRatio({ entries, transitory, parameters: { phiMu, phiG } }: FilterOutput): Matrix {
  return matrixOf(transitory.rows, 2, (t, part) => {
    const rho = Math.exp(at(entries, t, 1) - at(entries, t, 0));
    return part === 0 ? -at(transitory, t, 1) / (1 - rho * phiMu) : at(transitory, t, 0) / (1 - rho * phiG);
  });
}
