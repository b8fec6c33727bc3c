import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { Run } from "../../../run/run.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { finalValues, type FinalRegression, type FinalValues } from "../multiple-testing/final-regression.ts";
import {
  bonferroniThreshold,
  largestRatio,
  runSearch,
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

interface BmtStage {
  predictor: string;
  t: number;
  criticalValue: number;
  admitted: boolean;
}

interface BmtSearch {
  members: number[];
  stages: BmtStage[];
  /** Every candidate's t-ratio at each stage. */
  ratios: Float64Array[];
}

export interface BmtValues extends FinalValues {
  order: string[];
  stages: BmtStage[];
  details: FinalRegression & Pick<BmtSearch, "ratios">;
}

/** Kapetanios, Sarafidis and Ventouri, section 2: admit the best candidate until it fails the threshold of eq. 3. */
function search(selection: ForwardSelection, { level, delta, forceFirst }: BmtOptions): BmtSearch {
  const { design } = selection;
  const found: BmtSearch = { members: selection.admitted, stages: [], ratios: [] };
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
  const { members, stages, ratios } = runSearch(design, rule, (selection) => search(selection, options), run);
  const values = finalValues(design, rule, members, run);
  return { ...values, order: members.map((j) => design.names[j]), stages, details: { ...values.details, ratios } };
}

export function fitBmt(design: FwlDesign, options: BmtOptions): Fit {
  return searchAndFit(design, searchRule(design, options, "robust"), (selection) => search(selection, options))[0];
}
