import type { Sample } from "../../../data/sample.ts";
import { checkInputs } from "../../../job/inputs.ts";
import type { JobRun } from "../../../job/method.ts";
import type { Vector } from "../../../linalg/vector.ts";
import { attempt, Refusal, unlessRefused } from "../../../refusal.ts";
import type { Test } from "../../../stats/distributions.ts";
import { stambaughCheck } from "../../../stats/stambaugh.ts";
import type { FqglsValues } from "../fqgls/estimate.ts";
import { testSeries } from "../unit-root/estimate.ts";
import { unitRootOptions } from "../unit-root/options.ts";
import type { ScreenOptions } from "./options.ts";
import { hypothesisSamples, testNames, TESTS, type ByTest, type TestName } from "./tests.ts";

/** One test on the user's data. */
export interface Observed extends Test {
  /** Why it did not run; null if it did. */
  reason: string | null;
  coefficient: number;
  warnings: string[];
  /** What `fqgls` chose, which the draws hold fixed. */
  tuning?: Pick<FqglsValues, "archOrders" | "blockLength">;
}

export interface Persistence {
  rho: number;
  delta: number;
  biasInSe: number;
  adfPValue: number;
  rootInterval: number[] | null;
}

/** A subject's tests, and for a single predictor its persistence. */
export interface Observations {
  tests: ByTest<Observed>;
  persistence: Persistence | null;
}

/** What the screen reads of any test. */
type TestValues = Test & { coefficients: Vector } & NonNullable<Observed["tuning"]>;

function observeTest(name: TestName, subject: Sample, run: JobRun): Observed {
  const method = run.method(TESTS[name].method);
  const child = run.child();
  const options = method.options.parse(TESTS[name].options);
  const outcome = attempt(() => method.estimate(checkInputs(method, subject), options, child) as TestValues);
  if (outcome instanceof Refusal || Number.isNaN(outcome.pValue)) {
    const reason = outcome instanceof Refusal ? outcome.message : "It has no p-value on these data.";
    return { reason, statistic: NaN, pValue: NaN, coefficient: NaN, warnings: child.warnings };
  }
  const { statistic, pValue, coefficients, archOrders, blockLength } = outcome;
  const tuning = name === "fqgls" ? { archOrders, blockLength } : undefined;
  return { reason: null, statistic, pValue, coefficient: coefficients[0], warnings: child.warnings, tuning };
}

function measurePersistence({ target, predictors: [predictor] }: Sample): Persistence {
  const { rho, delta, biasInSe } = stambaughCheck(target.values, predictor.values);
  const root = unlessRefused(() => testSeries(predictor, unitRootOptions.parse({})));
  return { rho, delta, biasInSe, adfPValue: root?.adf.pValue ?? NaN, rootInterval: root?.rootInterval ?? null };
}

/** Every test on every subject, each as its own job would give it. */
export function observeAll(span: Sample, options: ScreenOptions, run: JobRun): Observations[] {
  const subjects = hypothesisSamples(span);
  return run.map({
    label: "Tests",
    count: subjects.length,
    compute(index) {
      const subject = subjects[index];
      const alone = subject.predictors.length === 1;
      const names = testNames(options).filter((name) => alone || TESTS[name].joint);
      const tests = Object.fromEntries(names.map((name) => [name, observeTest(name, subject, run)]));
      return { tests, persistence: alone ? measurePersistence(subject) : null };
    },
  });
}
