import { addScaled, mapped, range, sum, type Vector } from "../../linalg/vector.ts";
import type { CombinationOptions } from "./model-spec.ts";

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

/**
 * A combination's weights at one origin after another. Each call takes the members' forecasts, and their errors on the
 * forecast whose outcome has just become known, if those count.
 */
export function weigher(
  { rule, trim, discount }: CombinationOptions,
  nMembers: number,
): (forecasts: Vector, errors: Vector | null) => Float64Array {
  if (rule === "mean") return (forecasts) => middleWeights(forecasts, 0);
  if (rule === "median") return (forecasts) => middleWeights(forecasts, Math.floor((nMembers - 1) / 2));
  if (rule === "trimmed") return (forecasts) => middleWeights(forecasts, trim);
  let losses: Float64Array = new Float64Array(nMembers); // φ
  return (_, errors) => {
    losses = mapped(losses, (loss) => discount * loss);
    if (errors)
      addScaled(
        losses,
        1,
        mapped(errors, (error) => error * error),
      );
    return inverseWeights(losses);
  };
}
