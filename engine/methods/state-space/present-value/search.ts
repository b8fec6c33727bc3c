import { range } from "../../../linalg/vector.ts";
import { Refusal } from "../../../refusal.ts";
import type { Run } from "../../../run/run.ts";
import { mean } from "../../../stats/moments.ts";
import { minimise } from "../../../stats/optimise.ts";
import { climbFrom, type Health } from "../peaks.ts";
import { boundsReached, COMMON, decode, freeCoordinates, startsFor, type Restriction } from "./coordinates.ts";
import { lengthOf, partsOf, type History, type Observations } from "./history.ts";
import { logLikelihood } from "./likelihood.ts";
import { Model } from "./model.ts";
import type { FilterStart } from "./options.ts";

/** From this many rows one search takes long enough to be worth a thread. */
const HEAVY_ROWS = 1000;

/** That one expectation is constant in one part of the sample. */
export interface Null {
  constant: "returns" | "growth";
  part: number;
}

/** Where a search ended. It has coordinates for each part, and `value` is minus the log-likelihood. */
interface End {
  coordinates: Float64Array[];
  value: number;
  converged: boolean;
}

export interface Peak extends Health {
  /** One for each part. */
  models: Model[];
  /** With the predictor standardised. */
  logLikelihood: number;
}

export interface Fits {
  unrestricted: Peak;
  /** Where the other unrestricted searches ended. */
  rivals: Peak[];
  /** In the order of the nulls asked for. */
  restricted: Peak[];
}

interface Problem {
  parts: History[];
  restrictions: Restriction[];
  /** M */
  meanRatio: number;
  start: FilterStart;
}

export function nullsOf(observations: Observations): Null[] {
  return partsOf(observations).flatMap((_, part): Null[] => [
    { constant: "returns", part },
    { constant: "growth", part },
  ]);
}

/** One BFGS search. A part's likelihood is computed again only if one of its own coordinates has moved. */
function climb({ parts, restrictions, meanRatio, start }: Problem, from: readonly Float64Array[]): End {
  const coordinates = from.map((u) => u.slice());
  const initial = Array.from(from[0].subarray(0, COMMON));
  const layouts = parts.map(({ predictor }, i) => {
    const free = freeCoordinates(restrictions[i], predictor !== null);
    return { free, places: free.map((index) => (index < COMMON ? index : initial.push(from[i][index]) - 1)) };
  });
  const [model, known] = [new Model(), new Float64Array(parts.length).fill(NaN)];
  const objective = (point: Float64Array): number => {
    let total = 0;
    for (let i = 0; i < parts.length; i++) {
      const { free, places } = layouts[i];
      const u = coordinates[i];
      let stale = Number.isNaN(known[i]);
      for (let j = 0; j < free.length; j++) {
        stale ||= u[free[j]] !== point[places[j]];
        u[free[j]] = point[places[j]];
      }
      if (stale) known[i] = logLikelihood(decode(u, restrictions[i], meanRatio, model), parts[i], start);
      total -= known[i];
    }
    return total;
  };
  const { point, value, converged } = minimise(objective, initial, { mostSteps: 300 });
  // The last evaluation was of a neighbour, so put the coordinates back.
  objective(point);
  return { coordinates, value, converged };
}

function peakAt({ coordinates, value, converged }: End, meanRatio: number): Peak {
  const models = coordinates.map((u) => decode(u, "none", meanRatio, new Model()));
  const onBounds = [...new Set(models.flatMap((model) => boundsReached(model, meanRatio)))];
  return { models, logLikelihood: -value, converged, onBounds };
}

/** Maximum likelihood under each null, then without restrictions from the usual starts and from each null's peak. */
export function fitModels(observations: Observations, nulls: readonly Null[], start: FilterStart, run: Run): Fits {
  const parts = partsOf(observations);
  const meanRatio = mean(observations.history.ratio);
  const heavy = lengthOf(observations.history) >= HEAVY_ROWS;
  const search = (over: History[], restrictions: Restriction[], starts: Float64Array[][]): End[] => {
    const ends = climbFrom(starts, (from) => climb({ parts: over, restrictions, meanRatio, start }, from), run, heavy);
    if (Number.isFinite(ends[0].value)) return ends;
    throw new Refusal(
      "The model has no likelihood for these series: one of them follows exactly from the others or from its own past. Check the columns and the sample.",
    );
  };
  const usualStarts = (part: number, restriction: Restriction): Float64Array[][] =>
    startsFor(parts[part], restriction).map((u) => [u]);

  const peaksAlone = new Map<string, Float64Array>();
  const fitAlone = (restriction: Restriction, part: number): Float64Array => {
    const key = `${restriction} ${part}`;
    const peak =
      peaksAlone.get(key) ?? search([parts[part]], [restriction], usualStarts(part, restriction))[0].coordinates[0];
    peaksAlone.set(key, peak);
    return peak;
  };
  const startsUnder = (restrictions: Restriction[]): Float64Array[][] => {
    if (parts.length === 1) return usualStarts(0, restrictions[0]);
    const alone = restrictions.map(fitAlone);
    return alone.map((lender) => alone.map((own) => own.map((value, j) => (j < COMMON ? lender[j] : value))));
  };

  const restricted = nulls.map(({ constant, part }) => {
    const restrictions = range(0, parts.length).map((i) => (i === part ? constant : "none"));
    return search(parts, restrictions, startsUnder(restrictions))[0];
  });
  const free = parts.map((): Restriction => "none");
  const ends = search(parts, free, [...startsUnder(free), ...restricted.map(({ coordinates }) => coordinates)]);
  const [unrestricted, ...rivals] = ends.map((end) => peakAt(end, meanRatio));
  return { unrestricted, rivals, restricted: restricted.map((end) => peakAt(end, meanRatio)) };
}
