import { releases, type ForecastCell, type Outcomes } from "../../forecast/table.ts";
import { dot, mapped, range, sum, tabulate, type Vector } from "../../linalg/vector.ts";
import type { CombinationOptions } from "../rolling/model-spec.ts";

function normalised(weights: Vector): Float64Array {
  const total = sum(weights);
  return mapped(weights, (weight) => weight / total);
}

/** Equal weights on all but the `dropped` lowest and highest forecasts. Ties rank in the members' order. */
function middleWeights(forecasts: Vector, dropped: number): Float64Array {
  const order = range(0, forecasts.length).sort((i, j) => forecasts[i] - forecasts[j]);
  const weights = new Float64Array(forecasts.length);
  for (const member of order.slice(dropped, order.length - dropped)) weights[member] = 1;
  return normalised(weights);
}

/** Members that have never erred share all the weight, as everyone does before any error is known. */
function inverseWeights(losses: Float64Array): Float64Array {
  const perfect = losses.includes(0);
  return normalised(mapped(losses, (loss) => (perfect ? Number(loss === 0) : 1 / loss)));
}

/** The weights at one origin after another, from the members' forecasts and the errors that have just become known. */
function weighting(
  { rule, trim, discount }: CombinationOptions,
  nMembers: number,
): (forecasts: Vector, errors: Vector[]) => Float64Array {
  if (rule === "mean") return (forecasts) => middleWeights(forecasts, 0);
  if (rule === "median") return (forecasts) => middleWeights(forecasts, Math.floor((nMembers - 1) / 2));
  if (rule === "trimmed") return (forecasts) => middleWeights(forecasts, trim);
  const losses = new Float64Array(nMembers); // φ
  return (_, errors) => {
    for (let i = 0; i < nMembers; i++) losses[i] = errors.reduce((loss, e) => loss + e[i] * e[i], discount * losses[i]);
    return inverseWeights(losses);
  };
}

/** A new cell from cells of one target and horizon. Errors count from origin `errorsFrom` on, where every member has one. */
export function combine(
  model: string,
  members: readonly ForecastCell[],
  outcomes: Outcomes,
  options: CombinationOptions,
  errorsFrom: number,
): ForecastCell & { weights: Float64Array[] } {
  const weigh = weighting(options, members.length);
  const released = releases(outcomes);
  const forecastsFrom = (origin: number): Float64Array => tabulate(members.length, (i) => members[i].mean[origin]);
  const weights: Float64Array[] = [];
  const mean = tabulate(outcomes.values.length, (origin) => {
    const errors = released(origin)
      .filter((past) => past >= errorsFrom)
      .map((past) => mapped(forecastsFrom(past), (forecast) => outcomes.values[past] - forecast))
      .filter((values) => !values.some(Number.isNaN));
    const forecasts = forecastsFrom(origin);
    weights.push(weigh(forecasts, errors));
    const forecast = dot(weights[origin], forecasts);
    if (Number.isNaN(forecast)) weights[origin].fill(NaN);
    return forecast;
  });
  return { model, target: members[0].target, horizon: members[0].horizon, mean, weights };
}
