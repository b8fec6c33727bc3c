import { expect, test } from "vitest";
import { cellText, shareOfDraws } from "../../engine/output/cells.ts";
import { pEquals } from "../../engine/output/format.ts";

const shown = (pValue, draws) => cellText(shareOfDraws(pValue, draws), { label: "p" }).text;

test.each([
  [99, "0.01"],
  [199, "0.005"],
  [200, "0.005"],
  [1000, "0.001"],
  [50_000, "0.001"],
])("a share of 0 among %i draws is written as below %s", (draws, bound) => {
  expect(pEquals(0, draws)).toBe(`p < ${bound}`);
  expect(shown(0, draws)).toBe(`<${bound}`);
});

test("any other share is written as any p-value is", () => {
  expect([pEquals(0.01, 100), shown(0.01, 100), shown(NaN, 0)]).toEqual(["p = 0.010", "0.010", "–"]);
});
