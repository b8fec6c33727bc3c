// The priors of Koval, Frühwirth-Schnatter and Sögner (2022), section IV.
import { tabulate } from "../../../linalg/vector.ts";
import type { Run } from "../../../run/run.ts";
import { median } from "../../../stats/quantiles.ts";
import { Random } from "../../../stats/random.ts";
import type { BayesOptions } from "./options.ts";

/** Of the target's intercept and of ψ, the slope of its shocks on the predictor's. */
export const VAGUE_VARIANCE = 10;
/** Of the predictor's mean. */
export const MEAN_VARIANCE = 0.2;
/** The inverse-gamma priors of s_x and s. */
export const SHOCK_PRIOR = { shape: 4, scale: 0.06 };
export const NOISE_PRIOR = { shape: 2.5, scale: 0.03 };

const DENSITY_DRAWS = 200_000;

type Shapes = Pick<BayesOptions, "a" | "b">;

/** The one or two values of a, the larger first. */
export function priorShapes({ a }: Shapes): number[] {
  return [a].flat().sort((first, second) => second - first);
}

/** Draws of g, the slope's prior variance, from the prior. */
export function priorVariances(options: Shapes, count: number, random: Random): Float64Array {
  const shapes = priorShapes(options);
  return tabulate(count, () => {
    const odds = random.gamma(shapes[random.below(shapes.length)]) / random.gamma(options.b);
    const shock = SHOCK_PRIOR.scale / random.gamma(SHOCK_PRIOR.shape);
    const noise = NOISE_PRIOR.scale / random.gamma(NOISE_PRIOR.shape);
    return (
      odds * Math.cos((Math.PI / 2) * random.uniform()) ** 2 * (noise / shock + VAGUE_VARIANCE * random.normal() ** 2)
    );
  });
}

const densities = new Map<string, number>();

/** The median of N(0; g) under the prior. It depends on a and b alone, so its stream is fixed and it is remembered. */
export function medianPriorDensity(options: Shapes, run: Run): number {
  const key = [...priorShapes(options), options.b].join(" ");
  const compute = (): number =>
    densities.get(key) ??
    1 / Math.sqrt(2 * Math.PI * median(priorVariances(options, DENSITY_DRAWS, new Random(0, "prior"))));
  const density = run.inOneStage("Prior", compute);
  densities.set(key, density);
  return density;
}
