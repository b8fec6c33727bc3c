// MSE-F (McCracken 2007) and ENC-NEW (Clark and McCracken 2001), whose null distributions are simulated.
import { lastRefit, windowStart, type Schedule } from "../../forecast/schedule.ts";
import { addScaled, concatenate, dot, mapped, subtract, sumOfSquares } from "../../linalg/vector.ts";
import type { Run } from "../../run/run.ts";
import type { Test } from "../../stats/distributions.ts";
import { countBelow, sorted } from "../../stats/quantiles.ts";
import type { Random } from "../../stats/random.ts";
import { shareAtOrAbove } from "../../stats/resampling.ts";
import type { ForecastPair } from "./accuracy.ts";

export interface NullDistribution {
  mseF: Float64Array;
  encNew: Float64Array;
}

const DRAWS_PER_CHUNK = 250;

/** A step may join origins while it stays within this share of their window, over which its mean hardly moves. */
const LONGEST_STEP = 1 / 64;

/** A step of the simulation's time grid: neighbouring origins, which take the window of the first. Its bounds are rows. */
interface Step {
  window: [from: number, to: number];
  outcomes: [from: number, to: number];
  /** Σ1/(rows in the window) over the origins: their part of G₂'s mean and of G₁'s variance, which are kept exact. */
  mass: number;
}

function timeGrid(schedule: Schedule, origins: readonly number[]): Step[] {
  const steps: Step[] = [];
  for (const origin of origins) {
    const last = lastRefit(schedule, origin);
    const [from, to] = [windowStart(schedule, last), last + 1];
    const step = steps.at(-1);
    const joins = step?.outcomes[1] === origin + 1 && origin + 2 - step.outcomes[0] <= LONGEST_STEP * (to - from);
    if (joins && to - step.window[1] <= LONGEST_STEP * (to - from)) {
      step.outcomes[1]++;
      step.mass += 1 / (to - from);
    } else steps.push({ window: [from, to], outcomes: [origin + 1, origin + 2], mass: 1 / (to - from) });
  }
  return steps;
}

/** Turns standard normals into a Brownian path whose increments have these standard deviations, in place. */
function brownianPath(normals: Float64Array, deviations: Float64Array): void {
  for (let i = 0, total = 0; i < normals.length; i++) normals[i] = total += deviations[i] * normals[i];
}

/** Draws G₁ and G₂ for one extra regressor. The rows between two bounds enter only by their sum, which is one normal. */
function termSampler(steps: readonly Step[]): (count: number, random: Random) => Float64Array[] {
  const rows = steps.flatMap(({ window, outcomes }) => [...window, ...outcomes]);
  const knots = sorted([...new Set(rows)]);
  const bounds = Int32Array.from(rows, (row) => countBelow(knots, row));
  const deviations = mapped(knots, (row, i) => (i === 0 ? 0 : Math.sqrt(row - knots[i - 1])));
  const lengths = Float64Array.from(steps, ({ outcomes: [from, to] }) => to - from);
  const weights = Float64Array.from(steps, ({ window: [from, to], mass }, i) =>
    Math.sqrt(mass / lengths[i] / (to - from)),
  );
  const totals = new Float64Array(knots.length);
  const writeTerms = (crossed: Float64Array, squared: Float64Array, draw: number): void => {
    let cross = 0;
    let square = 0;
    for (let i = 0; i < weights.length; i++) {
      const windowMean = (totals[bounds[4 * i + 1]] - totals[bounds[4 * i]]) * weights[i];
      cross += windowMean * (totals[bounds[4 * i + 3]] - totals[bounds[4 * i + 2]]);
      square += windowMean * windowMean * lengths[i];
    }
    crossed[draw] = cross;
    squared[draw] = square;
  };
  return (count, random) => {
    const [crossed, squared] = [new Float64Array(count), new Float64Array(count)];
    for (let draw = 0; draw < count; draw++) {
      brownianPath(random.normals(totals), deviations);
      writeTerms(crossed, squared, draw);
    }
    return [crossed, squared];
  };
}

/** Entry k − 1 is the distribution for k extra regressors, up to `mostExtra`: each adds one independent term to the last. */
export function simulateNestedNulls(
  mostExtra: number,
  schedule: Schedule,
  origins: readonly number[],
  draws: number,
  run: Run,
): NullDistribution[] {
  if (mostExtra === 0) return [];
  const drawTerms = termSampler(timeGrid(schedule, origins));
  const perRegressor = Math.ceil(draws / DRAWS_PER_CHUNK);
  const setting = JSON.stringify(["nested", LONGEST_STEP, schedule, origins, draws, run.seed]);
  const chunks = run.map({
    label: "Simulating the nested-model tests",
    count: mostExtra * perRegressor,
    key: (chunk) => setting + chunk,
    compute(chunk) {
      const random = run.random("nested", chunk);
      const count = Math.min(DRAWS_PER_CHUNK, draws - (chunk % perRegressor) * DRAWS_PER_CHUNK);
      return drawTerms(count, random);
    },
  });
  const nulls: NullDistribution[] = [];
  for (let k = 0; k < mostExtra; k++) {
    const own = chunks.slice(k * perRegressor, (k + 1) * perRegressor);
    const [crossed, squared] = [0, 1].map((term) => concatenate(own.map((terms) => terms[term])));
    const { mseF, encNew } = nulls.at(-1) ?? { mseF: new Float64Array(draws), encNew: new Float64Array(draws) };
    const simulated = { mseF: mseF.slice(), encNew: encNew.slice() };
    addScaled(simulated.mseF, 2, crossed);
    addScaled(simulated.mseF, -1, squared);
    addScaled(simulated.encNew, 1, crossed);
    nulls.push(simulated);
  }
  return nulls;
}

/** Without a null distribution there are no p-values. */
export function nestedTests(
  { actual, forecasts, benchmark }: ForecastPair,
  simulated?: NullDistribution,
): Record<keyof NullDistribution, Test> {
  const [errors, benchmarkErrors] = [subtract(actual, forecasts), subtract(actual, benchmark)];
  const msfe = sumOfSquares(errors) / errors.length;
  const mseF = (sumOfSquares(benchmarkErrors) - sumOfSquares(errors)) / msfe;
  const encNew = dot(benchmarkErrors, subtract(benchmarkErrors, errors)) / msfe;
  return {
    mseF: { statistic: mseF, pValue: simulated ? shareAtOrAbove(simulated.mseF, mseF) : NaN },
    encNew: { statistic: encNew, pValue: simulated ? shareAtOrAbove(simulated.encNew, encNew) : NaN },
  };
}
