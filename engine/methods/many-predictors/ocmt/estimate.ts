import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { Run } from "../../../run/run.ts";
import { counted } from "../../../words.ts";
import { fwlDesign, type FwlDesign } from "../design.ts";
import { perPredictor } from "../equation.ts";
import { finalValues, type FinalRegression, type FinalValues } from "../multiple-testing/final-regression.ts";
import {
  bonferroniThreshold,
  largestRatio,
  runSearch,
  searchAndFit,
  searchRule,
  type ForwardSelection,
} from "../multiple-testing/forward-selection.ts";
import { searchOptions, strictness } from "../multiple-testing/options.ts";

const { level, delta, errors, maxSelected } = searchOptions("classical");

export const ocmtOptions = z.strictObject({
  level,
  delta,
  deltaLater: strictness.default(2).meta({
    title: "Strictness in later stages",
    description: "δ after the first stage.",
  }),
  errors,
  maxSelected,
  maxStages: z.int().min(1).optional().meta({
    title: "Most stages",
    description: "With 1, only predictors that are significant on their own are kept.",
    placeholder: "no limit",
    advanced: true,
  }),
});
type OcmtOptions = z.output<typeof ocmtOptions>;

interface OcmtStage {
  criticalValue: number;
  nPassed: number;
  added: string[];
}

interface OcmtSearch {
  members: number[];
  stages: OcmtStage[];
  firstRatios: Float64Array;
  /** Whether the cap kept out a predictor that had passed. */
  capped: boolean;
}

export interface OcmtValues extends FinalValues {
  firstStageT: Float64Array;
  stages: OcmtStage[];
  nStages: number;
  details: FinalRegression & Pick<OcmtSearch, "firstRatios">;
}

/** Admits those that passed, strongest first, but for any that have become collinear. False if the cap stops it. */
function admitAll(selection: ForwardSelection, passed: Float64Array): boolean {
  for (let next = largestRatio(passed); next >= 0; next = largestRatio(passed)) {
    passed[next] = NaN;
    if (!selection.isCandidate(next)) continue;
    if (selection.isFull) return false;
    selection.admit(next);
  }
  return true;
}

/** Chudik, Kapetanios and Pesaran (2018): each stage admits all that pass, given the stages before it. */
function search(selection: ForwardSelection, options: OcmtOptions): OcmtSearch {
  const { level, delta, deltaLater, maxStages = Infinity } = options;
  const { design, admitted: members } = selection;
  const found: OcmtSearch = { members, stages: [], firstRatios: selection.tRatios(), capped: false };
  const { stages } = found;
  do {
    const first = stages.length === 0;
    const criticalValue = bonferroniThreshold(level, design.names.length, first ? delta : deltaLater);
    const ratios = first ? found.firstRatios : selection.tRatios();
    const passed = ratios.map((t) => (Math.abs(t) > criticalValue ? t : NaN));
    const [before, nPassed] = [members.length, passed.filter((t) => !Number.isNaN(t)).length];
    found.capped = !admitAll(selection, passed);
    const added = members.slice(before).sort((i, j) => i - j);
    stages.push({ criticalValue, nPassed, added: added.map((j) => design.names[j]) });
    if (added.length === 0) break;
  } while (!selection.isFull && !selection.fitsExactly && stages.length < maxStages);
  return found;
}

function warnIfCapped({ capped }: OcmtSearch, cap: number, run: Run): void {
  if (!capped) return;
  run.warn(
    `More predictors pass than the cap of ${cap} allows, so only the strongest are kept. \`maxSelected\` and the number of rows set the cap.`,
  );
}

export function estimateOcmt(sample: Sample, options: OcmtOptions, run: Run): OcmtValues {
  const design = fwlDesign(sample, run);
  const rule = searchRule(design, options, "classical");
  const found = runSearch(design, rule, (selection) => search(selection, options), run);
  const { members, stages, firstRatios } = found;
  warnIfCapped(found, rule.cap, run);
  if (members.length > design.nObs / 10) {
    run.warn(
      `The model holds ${counted(members.length, "predictor")} for ${design.nObs} observations, so its slopes are poorly determined. Try \`bmt\`, or add a common factor as a control.`,
    );
  }
  const values = finalValues(design, rule, members, run);
  return {
    ...values,
    firstStageT: perPredictor(design, firstRatios),
    stages,
    nStages: stages.filter(({ added }) => added.length > 0).length,
    details: { ...values.details, firstRatios },
  };
}

export function fitOcmt(design: FwlDesign, options: OcmtOptions, run: Run): Fit {
  const rule = searchRule(design, options, "classical");
  const [fit, found] = searchAndFit(design, rule, (selection) => search(selection, options));
  warnIfCapped(found, rule.cap, run);
  return fit;
}
