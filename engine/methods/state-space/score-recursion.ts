// The score-driven (GAS) recursion of Delle Monache, Petrella and Venditti (2020), section 2.
import * as z from "zod";
import { drawCount } from "../../job/options.ts";
import { backInPlace, factorInPlace, forwardInPlace } from "../../linalg/in-place.ts";
import { mapped, type Vector } from "../../linalg/vector.ts";
import { Refusal } from "../../refusal.ts";
import { POSITIVE, symmetricInterval, type Transform } from "../../stats/parameter-transforms.ts";

/** The filter has broken down once a log standard deviation or an atanh is this far from its first value. */
const DIVERGENCE_LIMIT = 20;

export const scoreOptions = {
  smoothing: z.number().gt(0).max(1).default(0.02).meta({
    title: "Smoothing",
    description: "The weight of the newest information matrix in the average that scales each step.",
    advanced: true,
  }),
  bandDraws: drawCount(0)
    .default(200)
    .meta({ title: "Band draws", description: "Draws of the estimates behind the 68% bands; 0 leaves the bands out." }),
};

export const ridgeOption = z.number().min(0).max(1e6);
/** Wide enough to take back any estimate: that of a correlation near its bound can be in the hundreds. */
export const gainOption = z.number().min(0).max(1e6);
export const reversionOption = z.number().min(0).max(1);

/** An entry of f is a parameter itself, the log of a standard deviation, or the atanh of a correlation or root. */
export type Link = "level" | "log" | "atanh";

/** From an entry of f to its parameter, and back. */
export const LINK_FUNCTIONS: Record<Link, Transform> = {
  level: { constrain: (entry) => entry, unconstrain: (value) => value },
  log: POSITIVE,
  atanh: symmetricInterval(1),
};

/** Gains are searched as u with b = u²/10, so that 0 can be reached. */
export const GAIN: Transform = { constrain: (u) => (u * u) / 10, unconstrain: (gain) => Math.sqrt(10 * gain) };

/** Moves f_t by its scaled score. A model fills `score` and `information` at each date, then calls `step`. */
export class ScoreRecursion {
  /** f_t */
  readonly current: Float64Array;
  /** The entries of f that vary through time. */
  readonly dynamic: readonly number[];
  /** ∇ */
  readonly score: Float64Array;
  /** The upper triangles of I and of its moving average J. */
  readonly information: Float64Array;
  readonly smoothed: Float64Array;
  private readonly first: Float64Array;
  private readonly gains: Float64Array;
  private readonly reversion: Float64Array;
  private readonly ridges: Float64Array;
  private readonly limits: Float64Array;
  private readonly smoothing: number;

  constructor(links: Link[], dynamic: number[], { smoothing, ridge }: { smoothing: number; ridge: number }) {
    const size = dynamic.length;
    this.current = new Float64Array(links.length);
    this.dynamic = dynamic;
    this.score = new Float64Array(size);
    this.information = new Float64Array(size * size);
    this.smoothed = new Float64Array(size * size);
    this.first = new Float64Array(links.length);
    this.gains = new Float64Array(size);
    this.reversion = new Float64Array(size);
    this.ridges = mapped(dynamic, (entry) => (links[entry] === "level" ? 0 : ridge));
    this.limits = mapped(dynamic, (entry) => (links[entry] === "level" ? Number.MAX_VALUE : DIVERGENCE_LIMIT));
    this.smoothing = smoothing;
  }

  /** Starts at f₁, with a gain b and a reversion c for each time-varying entry. The caller sets J₀. */
  begin(first: Vector, gains: Vector, reversion: Vector): void {
    this.current.set(first);
    this.first.set(first);
    this.gains.set(gains);
    this.reversion.set(reversion);
  }

  /** f ← f₁ + c(f − f₁) + b(J + Λ)⁻¹∇, which uses up `score` and `information`. False if the filter has broken down. */
  step(): boolean {
    const { current, dynamic, score, information, smoothed, first, smoothing } = this;
    const size = dynamic.length;
    for (let j = 0; j < size; j++) {
      const last = j + j * size;
      for (let i = j * size; i <= last; i++) {
        information[i] = smoothed[i] = (1 - smoothing) * smoothed[i] + smoothing * information[i];
      }
      information[last] += this.ridges[j];
    }
    if (!factorInPlace(information, size)) return false;
    forwardInPlace(information, score, size);
    backInPlace(information, score, size);
    for (let j = 0; j < size; j++) {
      const entry = dynamic[j];
      const distance = this.reversion[j] * (current[entry] - first[entry]) + this.gains[j] * score[j];
      if (!(Math.abs(distance) <= this.limits[j])) return false;
      current[entry] = first[entry] + distance;
    }
    return true;
  }
}

/** Refuses the null that a filter returns when it breaks down. */
export function requireFiltered<Output>(output: Output | null): Output {
  if (output) return output;
  throw new Refusal(
    "The filter breaks down at these `parameters`, so they have no likelihood. Lower the gains, or raise `ridge`.",
    "options.parameters",
  );
}
