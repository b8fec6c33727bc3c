import { expect, test } from "vitest";
import { verdict, warning } from "../../engine/output/compose.ts";
import { partsOf } from "../../main/export/report.ts";
import { predictivePanel } from "../support/data.ts";
import { resultOf } from "../support/run.ts";
import { resultWith, sourceOf } from "./scene.ts";

test("a run can end the section of the heading before it", () => {
  const run = (id, more) => ({ type: "run", id, leftOut: [], ...more });
  const items = [{ type: "heading", text: "In sample" }, run(1), run(2, { endsSection: true }), run(3)];
  const results = [1, 2, 3].map(() => resultWith([verdict("Fine.")]));
  const parts = partsOf(sourceOf(results, { items, appendix: false }));
  expect(parts.filter(({ type, number }) => type === "heading" && number).map(({ number }) => number)).toEqual([
    "1",
    "1.1",
    "2",
    "3",
  ]);
});

test.each([
  [
    "Volatility comes in clusters, which can mislead. Turn on `robust`.",
    "Volatility comes in clusters, which can mislead.",
  ],
  ["Serial correlation produces false breaks: try own `lags`.", "Serial correlation produces false breaks."],
  ["`x` has no value. If the series are published late, set `sample.maxDelay` to use them.", "`x` has no value."],
  [
    "It is 0.5. Rows are paired by date, never across a gap.",
    "It is 0.5. Rows are paired by date, never across a gap.",
  ],
])("a printed warning keeps its finding and drops its advice: %s", (shown, printed) => {
  const parts = partsOf(sourceOf([resultWith([verdict("Fine."), warning(shown)])]));
  expect(parts.find(({ type }) => type === "warning").text).toBe(printed);
});

test("a printed warning names an option as the form does", () => {
  const job = { method: "backtest", target: "y", options: { models: [{ method: "ar" }], window: 60, draws: 100 } };
  const texts = partsOf(sourceOf([resultOf(job, predictivePanel())])).flatMap(({ type, text }) =>
    type === "warning" ? text : [],
  );
  expect(texts).toContain("“Window length” has no effect while “Estimation window” is “Recursive”.");
});
