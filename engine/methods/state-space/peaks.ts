// Maximum likelihood from several starts, and what the user is told when it goes wrong.
import type { Run } from "../../run/run.ts";
import type { Minimum } from "../../stats/optimise.ts";
import { listed } from "../../words.ts";

/** Searches whose log-likelihoods are this close have found the same peak. */
export const SAME_PEAK = 1e-4;

/** Describes the option that takes the place of a search. */
export const GIVEN_PARAMETERS = {
  title: "Given parameters",
  description: "Run the filter at these values, and estimate nothing.",
  placeholder: "estimated",
  advanced: true,
};

/** Whether estimates can be taken at face value. */
export interface Health {
  converged: boolean;
  /** The parameters that ended on a bound, in words. */
  onBounds: string[];
}

export const HEALTHY: Health = { converged: true, onBounds: [] };

/** Runs a search from each start across the pool. The ends come back with the best first. */
export function climbFrom<Start, End extends Pick<Minimum, "value" | "converged">>(
  starts: readonly Start[],
  climb: (start: Start) => End,
  run: Run,
  heavy: boolean = true,
): End[] {
  const ends = run.map({ label: "Searching", count: starts.length, heavy, compute: (i) => climb(starts[i]) });
  const [best, ...rest] = ends.toSorted((a, b) => Number(a.value > b.value) - Number(a.value < b.value));
  const converged = ends.some((end) => end.converged && end.value - best.value < SAME_PEAK);
  return [{ ...best, converged }, ...rest];
}

/** The names whose condition holds. */
export function flagged(conditions: Record<string, boolean>): string[] {
  return Object.keys(conditions).filter((name) => conditions[name]);
}

/** The words that open a verdict; none for a sound fit. */
export function caveat({ converged, onBounds }: Health): string {
  const faults = flagged({ "did not converge": !converged, "ended on a bound": onBounds.length > 0 });
  return faults.length === 0 ? "" : `The fit ${listed(faults)}, so read it with care. `;
}

export function warnOfHealth({ converged, onBounds }: Health, run: Run): void {
  if (!converged) {
    run.warn("The search stopped before the likelihood had levelled off, so the estimates may be short of its peak.");
  }
  if (onBounds.length > 0) {
    run.warn(`The search ended at the edge of what it allows for ${listed(onBounds)}. The data say little there.`);
  }
}
