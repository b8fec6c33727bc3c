// From p-values to verdicts. Only the primary test, the `lead`, can make a finding, and the cross-checks can only weaken it.
import { minimum } from "../../../linalg/vector.ts";
import { holmAdjusted } from "../../../stats/multiple-testing.ts";
import { LEVEL, TESTS, type ByTest, type TestName } from "./tests.ts";

export type Verdict = "untested" | "predictable" | "fragile" | "suggestive" | "no evidence";

export interface TestOutcome {
  ran: boolean;
  reason: string | null;
  statistic: number;
  pValue: number;
  size: number;
  calibratedPValue: number;
  adjustedPValue: number;
}

export interface Judgement {
  verdict: Verdict;
  crossChecksRun: number;
  crossChecksAgreeing: number;
}

function workingPValue({ pValue, calibratedPValue }: Pick<TestOutcome, "pValue" | "calibratedPValue">): number {
  return Number.isNaN(calibratedPValue) ? pValue : calibratedPValue;
}

/** Holm's correction across the predictors, for each test separately. */
export function withAdjustment(
  predictors: readonly ByTest<TestOutcome>[],
  names: readonly TestName[],
): ByTest<TestOutcome>[] {
  const adjusted = names.map((name) => holmAdjusted(predictors.map((tests) => workingPValue(tests[name]!))));
  return predictors.map((tests, j) =>
    Object.fromEntries(names.map((name, i) => [name, { ...tests[name], adjustedPValue: adjusted[i][j] }])),
  );
}

function classify(lead: TestOutcome, corroborated: boolean): Verdict {
  if (!lead.ran) return "untested";
  if (lead.adjustedPValue <= LEVEL) return corroborated ? "predictable" : "fragile";
  return workingPValue(lead) <= LEVEL ? "suggestive" : "no evidence";
}

export function judge(tests: ByTest<TestOutcome>, lead: TestName): Judgement {
  const checks = Object.entries(tests).flatMap(([name, outcome]) =>
    TESTS[name as TestName].crossCheck && outcome.ran ? [outcome] : [],
  );
  const crossChecksAgreeing = checks.filter((outcome) => workingPValue(outcome) <= LEVEL).length;
  const verdict = classify(tests[lead]!, 2 * crossChecksAgreeing >= checks.length);
  return { verdict, crossChecksRun: checks.length, crossChecksAgreeing };
}

export function overall(
  predictors: readonly (Judgement & { tests: ByTest<TestOutcome> })[],
  lead: TestName,
): { verdict: Verdict; pValue: number } {
  const verdicts = predictors.map(({ verdict }) => verdict);
  const found = (["predictable", "fragile"] as const).find((verdict) => verdicts.includes(verdict));
  return {
    verdict: found ?? (verdicts.every((verdict) => verdict === "untested") ? "untested" : "no evidence"),
    pValue: minimum(predictors.map(({ tests }) => tests[lead]!.adjustedPValue)),
  };
}
