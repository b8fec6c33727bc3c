import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { Run } from "../../../run/run.ts";
import { CandidatesByRows } from "../multiple-testing/by-rows.ts";
import { searchRule, strongest, threshold, type Candidates } from "../multiple-testing/candidates.ts";
import {
  finalRegression,
  finalValues,
  type FinalRegression,
  type FinalValues,
} from "../multiple-testing/final-regression.ts";
import { searchOptions } from "../multiple-testing/options.ts";
import { searchAndFit } from "../multiple-testing/search-fit.ts";
import { setUp, type Setup } from "../setup.ts";

export const bmtOptions = z.strictObject({
  ...searchOptions("robust"),
  forceFirst: z.boolean().default(true).meta({
    title: "Always admit the first",
    description: "As in the paper, the best single predictor enters without a test.",
  }),
});
type BmtOptions = z.output<typeof bmtOptions>;

interface Stage {
  predictor: string;
  t: number;
  criticalValue: number;
  admitted: boolean;
}

interface Search {
  members: number[];
  stages: Stage[];
  /** Every candidate's t-ratio at each stage. */
  ratios: Float64Array[];
}

export interface BmtValues extends FinalValues {
  order: string[];
  stages: Stage[];
  details: { final: FinalRegression; ratios: Float64Array[] };
}

/** Kapetanios, Sarafidis and Ventouri, section 2: admit the best candidate until it fails the threshold of eq. 3. */
function search(candidates: Candidates, { level, delta, forceFirst }: BmtOptions): Search {
  const { setup } = candidates;
  const found: Search = { members: candidates.admitted, stages: [], ratios: [] };
  while (!candidates.isFull && !candidates.fitsExactly) {
    const ratios = candidates.tRatios();
    const best = strongest(ratios);
    if (best < 0) break;
    const criticalValue = threshold(level, setup.names.length - found.members.length, delta);
    const admitted = Math.abs(ratios[best]) > criticalValue || (forceFirst && found.stages.length === 0);
    found.stages.push({ predictor: setup.names[best], t: ratios[best], criticalValue, admitted });
    found.ratios.push(ratios);
    if (!admitted) break;
    candidates.admit(best);
  }
  return found;
}

export function estimateBmt(sample: Sample, options: BmtOptions, run: Run): BmtValues {
  const setup = setUp(sample, run);
  const rule = searchRule(setup, options, "robust");
  const { members, stages, ratios } = run.inOneStage("Searching", () =>
    search(new CandidatesByRows(setup, rule), options),
  );
  const final = finalRegression(setup, rule, members, run);
  return { ...finalValues(final), order: members.map((j) => setup.names[j]), stages, details: { final, ratios } };
}

export function fitBmt(setup: Setup, options: BmtOptions): Fit {
  return searchAndFit(setup, searchRule(setup, options, "robust"), (candidates) => search(candidates, options)).fit;
}
