import * as z from "zod";
import type { Sample } from "../../../data/sample.ts";
import type { Fit } from "../../../forecast/forecaster.ts";
import type { Run } from "../../../run/run.ts";
import { counted } from "../../../words.ts";
import { perPredictor } from "../equation.ts";
import { CandidatesByRows } from "../multiple-testing/by-rows.ts";
import { searchRule, strongest, threshold, type Candidates, type SearchRule } from "../multiple-testing/candidates.ts";
import {
  finalRegression,
  finalValues,
  type FinalRegression,
  type FinalValues,
} from "../multiple-testing/final-regression.ts";
import { searchOptions, strictness } from "../multiple-testing/options.ts";
import { searchAndFit } from "../multiple-testing/search-fit.ts";
import { setUp, type Setup } from "../setup.ts";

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

interface Stage {
  criticalValue: number;
  nPassed: number;
  added: string[];
}

interface Search {
  members: number[];
  stages: Stage[];
  firstRatios: Float64Array;
  /** Whether the cap kept out a predictor that had passed. */
  capped: boolean;
}

export interface OcmtValues extends FinalValues {
  firstStageT: Float64Array;
  stages: Stage[];
  nStages: number;
  details: { final: FinalRegression; firstRatios: Float64Array };
}

/** Admits those that passed, strongest first, but for any that have become collinear. False if the cap stops it. */
function admitAll(candidates: Candidates, passed: Float64Array): boolean {
  for (let next = strongest(passed); next >= 0; next = strongest(passed)) {
    passed[next] = NaN;
    if (!candidates.isOpen(next)) continue;
    if (candidates.isFull) return false;
    candidates.admit(next);
  }
  return true;
}

/** Chudik, Kapetanios and Pesaran (2018): each stage admits all that pass, given the stages before it. */
function search(candidates: Candidates, options: OcmtOptions): Search {
  const { maxStages = Infinity } = options;
  const { setup } = candidates;
  const found: Search = { members: candidates.admitted, stages: [], firstRatios: candidates.tRatios(), capped: false };
  const { members, stages } = found;
  do {
    const first = stages.length === 0;
    const criticalValue = threshold(options.level, setup.names.length, first ? options.delta : options.deltaLater);
    const passed = (first ? found.firstRatios : candidates.tRatios()).map((t) =>
      Math.abs(t) > criticalValue ? t : NaN,
    );
    const [before, nPassed] = [members.length, passed.filter((t) => !Number.isNaN(t)).length];
    found.capped = !admitAll(candidates, passed);
    const added = members.slice(before).sort((i, j) => i - j);
    stages.push({ criticalValue, nPassed, added: added.map((j) => setup.names[j]) });
    if (added.length === 0) break;
  } while (!candidates.isFull && !candidates.fitsExactly && stages.length < maxStages);
  return found;
}

function warnIfCapped({ capped }: Search, { cap }: SearchRule, run: Run): void {
  if (!capped) return;
  run.warn(
    `More predictors pass than the cap of ${cap} allows, so only the strongest are kept. \`maxSelected\` and the number of rows set the cap.`,
  );
}

export function estimateOcmt(sample: Sample, options: OcmtOptions, run: Run): OcmtValues {
  const setup = setUp(sample, run);
  const rule = searchRule(setup, options, "classical");
  const found = run.inOneStage("Searching", () => search(new CandidatesByRows(setup, rule), options));
  const { members, stages, firstRatios } = found;
  warnIfCapped(found, rule, run);
  if (members.length > setup.nObs / 10) {
    run.warn(
      `The model holds ${counted(members.length, "predictor")} for ${setup.nObs} observations, so its slopes are poorly determined. Try \`bmt\`, or add a common factor as a control.`,
    );
  }
  const final = finalRegression(setup, rule, members, run);
  return {
    ...finalValues(final),
    firstStageT: perPredictor(setup, firstRatios),
    stages,
    nStages: stages.filter(({ added }) => added.length > 0).length,
    details: { final, firstRatios },
  };
}

export function fitOcmt(setup: Setup, options: OcmtOptions, run: Run): Fit {
  const rule = searchRule(setup, options, "classical");
  const { found, fit } = searchAndFit(setup, rule, (candidates) => search(candidates, options));
  warnIfCapped(found, rule, run);
  return fit;
}
