import { expect, test } from "vitest";
import { execute, prepare } from "../../../engine/job/execute.ts";
import { JobRun } from "../../../engine/job/method.ts";
import { pValuesUnderNull } from "../../../engine/methods/predictability/screen/null-p-values.ts";
import { observeAll } from "../../../engine/methods/predictability/screen/observe.ts";
import { judge } from "../../../engine/methods/predictability/screen/rule.ts";
import { testNames } from "../../../engine/methods/predictability/screen/tests.ts";
import { methods } from "../../../engine/registry.ts";
import { inSequence } from "../../../engine/run/run.ts";
import { expectSound } from "../../conformance/soundness.ts";
import { expectClose } from "../../support/close.ts";
import { datasetOf } from "../../support/data.ts";
import { resultOf, valuesOf } from "../../support/run.ts";
import { returns } from "./direct.ts";

const { y, x, w, dataset } = returns();
const job = { method: "predictability", target: "y", predictors: ["x", "w"], options: { draws: 0, lcm: true } };

test("every p-value in the grid is that of the job which its cell opens, on the rows that all columns share", () => {
  const ragged = datasetOf({ y, x, w: w.map((value, t) => (t < 30 ? null : value)) }, "1980-01");
  const { blocks, warnings } = resultOf(job, ragged);
  const cells = blocks.find(({ title }) => title === "The tests side by side").rows.flat();
  const figures = cells.filter((cell) => cell.opens && typeof cell.value === "number");
  expect(figures.length).toBeGreaterThan(23);
  for (const { value, opens } of figures) expect(valuesOf({ ...job, ...opens }, ragged).pValue).toBe(value);
  expect(warnings[0]).toContain("`w`");
});

test("the quick tests used on the draws give the data's own p-values", () => {
  const run = new JobRun({ methods, job, dataset }, 1);
  const { sample, options } = prepare(job, dataset, methods);
  const [names, observations] = [testNames(options), observeAll(sample, options, run)];
  const repeated = pValuesUnderNull(sample, names, observations, run.random("inner"));
  observations.forEach(({ tests }, j) =>
    names.forEach((name, i) =>
      expectClose(repeated[j * names.length + i], tests[name]?.pValue ?? NaN, {
        abs: name === "ivxSmooth" ? 0.15 : 1e-12,
      }),
    ),
  );
});

test("least squares cries wolf on a unit root with correlated shocks, and the lead does not", () => {
  const walk = returns({ rows: 100, root: 1 }).dataset;
  const { tests } = valuesOf({ ...job, predictors: ["x"], options: { draws: 400, shocks: "gaussian" } }, walk)
    .predictors[0];
  expect(tests.olsClassical.size).toBeGreaterThan(0.1);
  expect(tests.ivxRobust.size).toBeLessThan(0.1);
});

test("a real predictor is found, and an idle one is not", () => {
  const values = valuesOf({ ...job, options: { draws: 99 } }, returns({ slope: 0.5, root: 0.5 }).dataset);
  expect([values.verdict, ...values.predictors.map(({ verdict }) => verdict)]).toEqual([
    "predictable",
    "predictable",
    "no evidence",
  ]);
  expect(values.pValue).toBe(2 / 100);
});

test.each([
  ["predictable", 0.04, [0.01, 0.05, 0.2, 0.9]],
  ["fragile", 0.04, [0.01, 0.06, 0.2, 0.9]],
  ["predictable", 0.04, []],
  ["suggestive", 0.08, [0.01, 0.01]],
])("the rule says %s of an adjusted p of %d with cross-checks %j", (expected, adjustedPValue, checks) => {
  const outcome = (pValue) => ({ ran: pValue !== undefined, pValue, calibratedPValue: NaN, adjustedPValue });
  const tests = Object.fromEntries(
    ["ivxSmooth", "fqgls", "bonferroniQ", "elBreak"].map((name, i) => [name, outcome(checks[i])]),
  );
  expect(judge({ ...tests, ivx: outcome(0.04) }, "ivx").verdict).toBe(expected);
});

test("a preview shows the tests and the sizes so far, and judges by uncalibrated p-values", () => {
  const previews = [];
  const scheduler = (stage) => {
    const chunks = inSequence(stage);
    if (stage.preview) previews.push(stage.preview([]), stage.preview(chunks.slice(0, 20)));
    return chunks;
  };
  execute({ ...job, options: { draws: 99 } }, dataset, methods, { scheduler });
  previews.forEach(expectSound);
  const { pValue } = valuesOf(job, dataset);
  expectClose(
    previews.map(({ values }) => values),
    [
      { draws: 0, pValue },
      { draws: 20, pValue },
    ],
  );
  expect(previews[1].values.predictors[0].tests.ivx.size).not.toBeNull();
  expect(previews[1].blocks[0].text).toContain("20 of 99 draws");
});

test("collinear predictors stop only the joint tests", () => {
  const redundant = datasetOf({ y, x, w, sum: x.map((value, t) => value + w[t]) });
  const { joint, predictors } = valuesOf(
    { ...job, predictors: "*", options: { draws: 99, shocks: "gaussian" } },
    redundant,
  );
  expect(joint.tests.ivxRobust.reason).toContain("collinear");
  expect(predictors.every(({ tests }) => tests.ivxSmooth.size !== null)).toBe(true);
});

test("with own lags there are no draws and no cross-checks, and both are warned of", () => {
  const { values, warnings } = resultOf({ ...job, lags: 1, options: {} }, dataset);
  expect(values.draws).toBe(0);
  expect(warnings.join()).toMatch(/no false-alarm rate.*No cross-check/);
});
