// The parts of the form that need no browser.
import { expect, test } from "vitest";
import * as z from "zod";
import { describeMethod } from "../../engine/job/describe.ts";
import { checkedTitle } from "../../engine/job/execute.ts";
import { methods } from "../../engine/registry.ts";
import { kindOf } from "../../engine/settings/schema.ts";
import { variantIndex, variantsOf } from "../../engine/settings/variants.ts";
import { rolesFor } from "../../renderer/analysis/roles.ts";
import { textOfValue, valueOfText } from "../../renderer/form/box-text.ts";
import { firstValue } from "../../renderer/form/first-value.ts";
import { atPoint } from "../../renderer/result/decimal.ts";
import { predictivePanel } from "../support/data.ts";

const described = (schema) => z.toJSONSchema(schema, { io: "input" });
const panel = predictivePanel();
const columns = panel.series.map(({ name }) => name);
const suggestions = { column: "x1", period: "2000-01", model: { method: "ols" } };

test.each(methods.map(describeMethod))("the first job of $id fits it, whatever roles came before", (method) => {
  const crowded = { target: "y", predictors: ["x1", "x2", "x3"], controls: ["x4"], lags: 2, horizon: 0 };
  for (const roles of [{}, crowded]) {
    const job = {
      method: method.id,
      ...rolesFor(method, roles, columns),
      options: firstValue(method.options, suggestions),
    };
    expect(() => checkedTitle(job, panel, methods)).not.toThrow();
  }
});

test("every series carries over to another panel method, and not to a single regression", () => {
  const predictorsFor = (id) => {
    const method = describeMethod(methods.find((one) => one.id === id));
    return rolesFor(method, { target: "y", predictors: "*" }, columns).predictors;
  };
  expect(["lasso", "backtest", "tv-predictive"].map(predictorsFor)).toEqual(["*", "*", ["x1"]]);
});

test("a method's usual form of the target is offered, unless that would change the question asked", () => {
  const method = describeMethod(methods.find(({ id }) => id === "tv-long-horizon"));
  const formAfter = (roles) => rolesFor(method, roles, columns).targetForm;
  expect([{}, { horizon: 12 }, { targetForm: "mean" }].map(formAfter)).toEqual(["sum", undefined, "mean"]);
});

test("a value finds its variant in a union of constants, numbers, lists and tagged objects", () => {
  const tagged = (id) => z.strictObject({ id: z.literal(id), size: z.number().optional() });
  const union = z.union([
    z.enum(["cv", "bic"]),
    z.number(),
    z.array(z.number()),
    z.discriminatedUnion("id", [tagged("wide"), tagged("narrow")]),
  ]);
  const variants = variantsOf(described(union.nullable()));
  const labelOf = (value) => variants[variantIndex(variants, value)].label;
  expect(["bic", 0.5, [1, 2], { id: "narrow" }, null].map(labelOf)).toEqual([
    "BIC",
    "A number",
    "A list",
    "Narrow",
    "None",
  ]);
});

test("tuples, records and lists of objects each have an editor, and only a shapeless value needs JSON", () => {
  const schemas = [
    z.tuple([z.number(), z.number()]),
    z.record(z.string(), z.number()),
    z.array(z.object({ a: z.int() })),
    z.unknown(),
  ];
  expect(schemas.map((schema) => kindOf(described(schema)))).toEqual(["tuple", "record", "list", "json"]);
});

test("what is typed is never misread as a number", () => {
  const typed = ["1e-3", "−2", "1,500", "0x10", "1e999", " "];
  expect(typed.map((text) => valueOfText({ type: "number" }, text))).toEqual([
    0.001,
    -2,
    "1,500",
    "0x10",
    "1e999",
    undefined,
  ]);
});

test("a list of any values survives being written and read again", () => {
  const schema = { type: "array", items: {} };
  for (const list of [
    [1, 2.5],
    ["1960-Q1", "1980-Q1"],
    [true, false],
    [["dp"], ["dp", "tbl"]],
  ])
    expect(valueOfText(schema, textOfValue(schema, list))).toEqual(list);
});

test("figures are cut where their whole part ends", () => {
  expect(["−12.5%", "(0.031)", "1,200", "<0.001"].map(atPoint)).toEqual([
    ["−12", ".5%"],
    ["(0", ".031)"],
    ["1,200", ""],
    ["<0", ".001"],
  ]);
});
