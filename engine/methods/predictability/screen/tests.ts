import type { Sample } from "../../../data/sample.ts";
import type { JsonObject } from "../../../output/json.ts";
import type { ScreenOptions } from "./options.ts";

/** The significance level of every step of the rule. */
export const LEVEL = 0.05;

export interface ScreenTest {
  label: string;
  method: string;
  options: JsonObject;
  /** Whether it can take all the predictors together. */
  joint?: true;
  crossCheck?: true;
}

const TABLE = {
  olsClassical: { label: "OLS", method: "ols", options: { errors: "classical" }, joint: true },
  olsNeweyWest: { label: "Newey-West", method: "ols", options: { errors: "newey-west" }, joint: true },
  reducedBias: { label: "Reduced bias", method: "reduced-bias", options: {} },
  ivx: { label: "IVX", method: "ivx", options: {}, joint: true },
  ivxRobust: { label: "Robust IVX", method: "ivx", options: { robust: true }, joint: true },
  ivxSmooth: { label: "Smooth IVX", method: "ivx-smooth", options: {}, joint: true, crossCheck: true },
  fqgls: { label: "FQGLS", method: "fqgls", options: {}, crossCheck: true },
  bonferroniQ: { label: "Q-test", method: "bonferroni-q", options: {}, crossCheck: true },
  elBreak: { label: "EL breaks", method: "el-break", options: {}, crossCheck: true },
  lcm: { label: "LCM", method: "lcm", options: {}, joint: true },
} satisfies Record<string, ScreenTest>;

export type TestName = keyof typeof TABLE;
export const TESTS: Record<TestName, ScreenTest> = TABLE;

/** Something for each test that applies. */
export type ByTest<T> = Partial<Record<TestName, T>>;

export function testNames({ lcm }: ScreenOptions): TestName[] {
  return (Object.keys(TESTS) as TestName[]).filter((name) => lcm || name !== "lcm");
}

export function primaryTest({ horizon }: Sample): TestName {
  return horizon === 1 ? "ivxRobust" : "ivx";
}

/** What the tests are run on: each predictor alone, and then all together if there are several. */
export function hypothesisSamples(span: Sample): Sample[] {
  const alone = span.predictors.map((predictor) => ({ ...span, predictors: [predictor] }));
  return alone.length > 1 ? [...alone, span] : alone;
}
