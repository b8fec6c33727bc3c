import { pick, range, scattered } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { maximiseLikelihood, type Likelihood, type MleFit } from "../../../stats/maximum-likelihood.ts";
import { mean } from "../../../stats/moments.ts";
import {
  boundsReached,
  COMMON,
  decode,
  freeCoordinates,
  SIZE,
  startingValues,
  type Restriction,
} from "./coordinates.ts";
import { sampleSize, subsamples, type History, type Observations } from "./history.ts";
import { logLikelihood } from "./likelihood.ts";
import { Model } from "./model.ts";

/** From this many rows one search takes long enough to be worth a thread. */
const HEAVY_ROWS = 1000;

/** That one expectation is constant in one part of the sample. */
export interface NullHypothesis {
  constant: "returns" | "growth";
  part: number;
}

/** The unrestricted fit, with a model for each part and the predictor standardised. It has converged if all have. */
export interface PresentValueMle extends MleFit<Model[]> {
  /** In the order of the nulls asked for. */
  restricted: MleFit<Model[]>[];
}

/** Converts between the point that is searched and the full list of coordinates of each part. */
interface JointLikelihood extends Likelihood<Model[]> {
  pack(coordinates: readonly Float64Array[]): number[];
  unpack(point: Float64Array): Float64Array[];
}

export function nullHypotheses(observations: Observations): NullHypothesis[] {
  return subsamples(observations).flatMap((_, part): NullHypothesis[] => [
    { constant: "returns", part },
    { constant: "growth", part },
  ]);
}

/** A part's likelihood is computed again only if one of its own coordinates has moved. */
function jointLikelihood(parts: History[], restrictions: Restriction[], observations: Observations): JointLikelihood {
  const [start, meanRatio] = [observations.start, mean(observations.history.ratio)];
  let size = COMMON;
  const layouts = parts.map(({ predictor }, i) => {
    const free = freeCoordinates(restrictions[i], predictor !== null);
    return { free, indices: free.map((index) => (index < COMMON ? index : size++)), u: new Float64Array(SIZE) };
  });
  const [model, known] = [new Model(), new Float64Array(parts.length).fill(NaN)];
  const unpack = (point: Float64Array): Float64Array[] =>
    layouts.map(({ free, indices }, i) => {
      const u = scattered(SIZE, free, pick(point, indices));
      decode(u, restrictions[i], meanRatio, model);
      return u;
    });
  return {
    pack: (us) => layouts.flatMap(({ free }, i) => free.slice(i === 0 ? 0 : COMMON).map((index) => us[i][index])),
    unpack,
    parameters: (point) => unpack(point).map((u) => decode(u, "none", meanRatio, new Model())),
    boundsReached: (models) => [...new Set(models.flatMap((one) => boundsReached(one, meanRatio)))],
    logLikelihood(point) {
      let total = 0;
      for (let i = 0; i < parts.length; i++) {
        const { free, indices, u } = layouts[i];
        let stale = Number.isNaN(known[i]);
        for (let j = 0; j < free.length; j++) {
          stale ||= u[free[j]] !== point[indices[j]];
          u[free[j]] = point[indices[j]];
        }
        if (stale) known[i] = logLikelihood(decode(u, restrictions[i], meanRatio, model), parts[i], start);
        total += known[i];
      }
      return total;
    },
  };
}

/** Maximum likelihood under each null, then without restrictions from the usual starts and from each null's maximum. */
export function fitModels(observations: Observations, nulls: readonly NullHypothesis[], run: Run): PresentValueMle {
  const parts = subsamples(observations);
  const settings = { heavy: sampleSize(observations.history) >= HEAVY_ROWS, maxIterations: 300 };
  type Maximum = MleFit<Model[]> & { coordinates: Float64Array[] };
  const search = (over: History[], restrictions: Restriction[], starts: Float64Array[][]): Maximum => {
    const likelihood = jointLikelihood(over, restrictions, observations);
    const fit = maximiseLikelihood(likelihood, starts.map(likelihood.pack), run, settings);
    if (Number.isFinite(fit.logLikelihood)) return { ...fit, coordinates: likelihood.unpack(fit.point) };
    throw new Refusal(
      "The model has no likelihood for these series: one of them follows exactly from the others or from its own past. Check the columns and the sample.",
    );
  };
  const usualStarts = (part: number, restriction: Restriction): Float64Array[][] =>
    startingValues(parts[part], restriction).map((u) => [u]);

  const fitsAlone: Record<string, Maximum> = {};
  const fitAlone = (restriction: Restriction, part: number): Float64Array =>
    (fitsAlone[restriction + part] ??= search([parts[part]], [restriction], usualStarts(part, restriction)))
      .coordinates[0];
  /** With a break, each part starts at its own maximum, and each in turn gives the common coordinates. */
  const startsUnder = (restrictions: Restriction[]): Float64Array[][] => {
    if (parts.length === 1) return usualStarts(0, restrictions[0]);
    const alone = restrictions.map(fitAlone);
    return alone.map((source) => alone.map((own) => own.map((value, j) => (j < COMMON ? source[j] : value))));
  };

  const restricted = nulls.map(({ constant, part }) => {
    const restrictions = range(0, parts.length).map((i) => (i === part ? constant : "none"));
    return search(parts, restrictions, startsUnder(restrictions));
  });
  const free = parts.map((): Restriction => "none");
  const fit = search(parts, free, [...startsUnder(free), ...restricted.map(({ coordinates }) => coordinates)]);
  return { ...fit, converged: [fit, ...restricted].every(({ converged }) => converged), restricted };
}
