import { describe, expect, test } from "vitest";
import { unmetOptions } from "../../engine/job/conditions.ts";
import { describeMethod } from "../../engine/job/describe.ts";
import { attempt, Refusal } from "../../engine/refusal.ts";
import { Random } from "../../engine/stats/random.ts";
import { changed, predictivePanel } from "../support/data.ts";
import { resultOf } from "../support/run.ts";
import { subjects } from "./profile.ts";

/** Values that the schema alone does not suggest. */
const EXAMPLES = {
  breakDates: [["1998-01"]],
  errorsFrom: ["1995-01"],
  grid: [[1, 10]],
  proxies: [["x1"]],
  rivalPanel: [["x3", "x4", "x5"]],
  window: [60],
  threshold: [0.2],
  bandwidth: [0.4],
  oosFrom: [2005],
  draws: [1000],
};

function candidates(name, schema) {
  if (schema.anyOf) return schema.anyOf.flatMap((branch) => candidates(name, branch));
  if (schema.enum || "const" in schema) return schema.enum ?? [schema.const];
  if (schema.type === "boolean") return [true, false];
  const numbers = { integer: [0, 2, 3, 30, 120], number: [0.03, 0.3, 3] }[schema.type] ?? [];
  return [...(EXAMPLES[name] ?? []), ...numbers];
}

describe.each(subjects.filter(({ method }) => method.conditions))("$id", ({ method, job, dataset }) => {
  const { properties } = describeMethod(method).options;
  const run = (options) => attempt(() => resultOf({ ...job, options: { ...job.options, ...options } }, dataset));

  /** Options under which the condition fails, and their result. */
  function idleSetting(condition) {
    const choices = (name) => [undefined, ...candidates(name, properties[name])];
    const names = [...new Set([condition].flat().flatMap(Object.keys))];
    const settings = names.reduce(
      (all, name) => all.flatMap((one) => choices(name).map((value) => ({ ...one, [name]: value }))),
      [{}],
    );
    for (const setting of settings) {
      const parsed = method.options.safeParse({ ...job.options, ...setting });
      const result = parsed.success && unmetOptions(condition, parsed.data).length > 0 && run(setting);
      if (result && !(result instanceof Refusal)) return { setting, result };
    }
  }

  test.each(Object.entries(method.conditions))(
    "`%s` changes no value where it is said to have no effect",
    (name, condition) => {
      const { setting, result } = idleSetting(condition);
      const others = candidates(name, properties[name]).filter(
        (value) => value !== result.job.options[name] && value !== properties[name].default,
      );
      let moved;
      for (const value of others) if (!((moved = run({ ...setting, [name]: value })) instanceof Refusal)) break;
      expect(moved.values).toEqual(result.values);
      expect(moved.warnings.join()).toContain(`\`${name}\` has no effect`);
    },
  );
});

test("a model in a backtest is told of an option that has no effect", () => {
  const models = [{ method: "ar", options: { order: 2, maxOrder: 9 } }];
  const { warnings } = resultOf(
    { method: "backtest", target: "y", options: { models, window: 60, draws: 100 } },
    predictivePanel(),
  );
  expect(warnings).toContain('`window` has no effect while `scheme` is "recursive".');
  expect(warnings).toContain('In "ar", `maxOrder` has no effect while `order` is 2.');
});

test.each(subjects.filter(({ method }) => method.searchLimits))(
  "$id's limits on a search name its values",
  ({ method, job, dataset }) => {
    const { values } = resultOf(job, dataset);
    for (const [, key] of Object.values(method.searchLimits)) expect(values[key]).toBeTypeOf("number");
  },
);

test("a search that ends at its limit says so", () => {
  const shifting = changed(predictivePanel(), (value, row, name) =>
    name === "y" ? value + 9 * Math.floor(row / 50) : value,
  );
  const warningsAt = (maxBreaks) =>
    resultOf({ method: "break-test", target: "y", options: { maxBreaks, draws: 99 } }, shifting).warnings.join();
  expect(warningsAt(2)).toContain("stopped at `maxBreaks`");
  expect(warningsAt(5)).not.toContain("maxBreaks");
});

test.each([
  ["tv-three-pass", { loadingBandwidth: [3, 9], forecastBandwidth: [3, 9], validation: 60 }, /too narrow to show/],
  ["ridge", { grid: [0.001, 0.01] }, /^Ridge shrinks/],
])("%s reads no finding into the top of a short grid", (method, options, expected) => {
  const random = new Random(1);
  const noise = changed(predictivePanel(), (value, _, name) => (name === "y" ? random.normal() : value));
  const { blocks, warnings } = resultOf({ method, target: "y", predictors: "*", options }, noise);
  expect(blocks[0].text).toMatch(expected);
  expect([blocks[0].text, ...warnings].join()).toMatch(/widest tried|heaviest penalty/);
});

test("the top of a short list of penalties is not taken for no drift", () => {
  const { blocks, warnings } = resultOf(
    { method: "tvp-ridge", target: "y", predictors: ["x1", "x2"], options: { lambda: [0.1, 1, 5] } },
    predictivePanel(),
  );
  expect(blocks[0].text).toMatch(/^Cross-validation picks the heaviest penalty tried/);
  expect(warnings.join()).toContain("Add heavier");
});
