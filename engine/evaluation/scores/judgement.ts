// The one rule by which anything says that a model beat its benchmark.
import type { Test } from "../../stats/distributions.ts";
import { mean } from "../../stats/moments.ts";
import { forecastLosses, lossDifferences, type ForecastPair, type Loss } from "./accuracy.ts";
import { clarkWest, dieboldMariano, type DieboldMariano } from "./equal-accuracy.ts";

const STAR_LEVELS = [0.1, 0.05, 0.01];
export const TEST_NAMES = { clarkWest: "Clark-West", dieboldMariano: "Diebold-Mariano" };

export interface Judgement {
  /** Whether the benchmark is a special case of the model. */
  nested: boolean;
  test: keyof typeof TEST_NAMES;
  /** That test's: one-sided for Clark-West, and two-sided for Diebold-Mariano. */
  pValue: number;
  /** The model's mean loss over the benchmark's. */
  relativeLoss: number;
  won: boolean;
  /** How many of the levels 10%, 5% and 1% the p-value reaches. 0 unless the model won. */
  stars: number;
  /** It did not win, yet Clark-West rejects at 5%: its predictors matter, but cost too much to estimate. */
  signal: boolean;
}

export interface JudgedTests extends Judgement {
  clarkWest: Test | null;
  dieboldMariano: DieboldMariano | null;
}

export interface Rule {
  loss: Loss;
  horizon: number;
  hacLags: number;
}

/** Both tests of equal accuracy, and what the one that applies says. */
export function judge(pair: ForecastPair, nested: boolean, { loss, horizon, hacLags }: Rule): JudgedTests {
  const tests = {
    clarkWest: clarkWest(pair, hacLags),
    dieboldMariano: dieboldMariano(lossDifferences(pair, loss), horizon),
  };
  const test = nested && loss === "squared" ? "clarkWest" : "dieboldMariano";
  const pValue = tests[test]?.pValue ?? NaN;
  const [own, benchmark] = [pair.forecasts, pair.benchmark].map((values) =>
    mean(forecastLosses(pair.actual, values, loss)),
  );
  const relativeLoss = Math.round((1e10 * own) / benchmark) / 1e10;
  const won = relativeLoss < 1;
  const stars = won ? STAR_LEVELS.filter((level) => pValue <= level).length : 0;
  const signal = !won && test === "clarkWest" && pValue <= 0.05;
  return { ...tests, nested, test, pValue, relativeLoss, won, stars, signal };
}

/** Whether it won by more than chance, at 5%. */
export function beatBenchmark({ stars }: Judgement): boolean {
  return stars >= 2;
}
