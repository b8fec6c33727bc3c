import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { Run } from "../../../run/run.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import {
  finalRegression,
  finalValues,
  type FinalRegression,
  type FinalValues,
} from "../multiple-testing/final-regression.ts";
import {
  bonferroniThreshold,
  GramSchmidtSelection,
  largestRatio,
  searchAndFit,
  searchRule,
  type ForwardSelection,
} from "../multiple-testing/forward-selection.ts";
import { searchOptions } from "../multiple-testing/options.ts";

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

interface SearchResult {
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
function search(selection: ForwardSelection, { level, delta, forceFirst }: BmtOptions): SearchResult {
  const { design } = selection;
  const found: SearchResult = { members: selection.admitted, stages: [], ratios: [] };
  while (!selection.isFull && !selection.fitsExactly) {
    const ratios = selection.tRatios();
    const best = largestRatio(ratios);
    if (best < 0) break;
    const criticalValue = bonferroniThreshold(level, design.names.length - found.members.length, delta);
    const admitted = Math.abs(ratios[best]) > criticalValue || (forceFirst && found.stages.length === 0);
    found.stages.push({ predictor: design.names[best], t: ratios[best], criticalValue, admitted });
    found.ratios.push(ratios);
    if (!admitted) break;
    selection.admit(best);
  }
  return found;
}

export function estimateBmt(sample: Sample, options: BmtOptions, run: Run): BmtValues {
  const design = fwlDesign(sample, run);
  const rule = searchRule(design, options, "robust");
  const { members, stages, ratios } = run.inOneStage("Searching", () =>
    search(new GramSchmidtSelection(design, rule), options),
  );
  const final = finalRegression(design, rule, members, run);
  return { ...finalValues(final), order: members.map((j) => design.names[j]), stages, details: { final, ratios } };
}

export function fitBmt(design: FwlDesign, options: BmtOptions): Fit {
  return searchAndFit(design, searchRule(design, options, "robust"), (selection) => search(selection, options)).fit;
}
