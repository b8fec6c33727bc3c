import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { simulateOptions } from "../../engine/simulation/simulate/options.ts";
import { studyChecksum } from "../../engine/simulation/simulate/published.ts";
import { packagePath } from "../../main/paths.ts";
import { readStudies } from "../../main/service/studies.ts";
import { expectClose } from "../support/close.ts";
import { IS_FULL_SUITE } from "../support/full-suite.ts";
import { refusalOf, resultOf, valuesOf } from "../support/run.ts";

const study = (figures, more = {}) => ({
  method: "simulate",
  options: {
    design: { id: "predictive", T: 40, c: -20, delta: 0 },
    grid: { beta: [0, 5] },
    replications: 500,
    analyses: [{ method: "ols", options: { errors: "classical" } }],
    published: { paper: "A paper", table: "Table 1", figures, ...more },
  },
});
const rate = (printed, beta = 0) => ({ at: { beta }, score: "rejectionRate", printed });

test("an exact test matches its level, and a figure far from it only if that is rounded as coarsely", () => {
  const { values, blocks } = resultOf(study([rate("5.0%"), rate("0.10"), rate("0.1")]), null);
  expect(values.comparisons.map(({ printed, matches }) => [printed, matches])).toEqual([
    [0.05, true],
    [0.1, false],
    [0.1, true],
  ]);
  expect(blocks[0].text).toMatch(/^A paper, Table 1: ours match 2 of 3 printed figures/);
});

test("the error counts the paper's replications, and is not 0 for a rate that came out as 1", () => {
  const { cells, comparisons } = resultOf(study([rate("5%"), rate("99.8%", 5)], { replications: 500 }), null).values;
  const errors = comparisons.map(({ error }) => error);
  expectClose(errors, [Math.SQRT2 * cells[0].analyses[0].rejectionSe, Math.sqrt((2 * 0.998 * 0.002) / 500)]);
});

test.each([
  [rate("5%", 1), /fits no cell/],
  [{ score: "rejectionRate", printed: "5%" }, /more than one cell/],
  [{ ...rate("5%"), analysis: "ivx" }, /"ivx"/],
  [{ ...rate("5%"), score: "bias" }, /neither a score nor tracked/],
  [rate("five"), /as it is printed/],
])("a figure that the study does not compute is refused: %j", (figure, cause) => {
  expect(refusalOf(study([figure]), null)).toMatch(cause);
});

test("a few replications match nothing", () => {
  const job = study([rate("5%")]);
  const { values, blocks } = resultOf({ ...job, options: { ...job.options, replications: 2 } }, null);
  expect(values.comparisons[0].matches).toBeNull();
  expect(blocks[0].text).toContain("at least 30 replications are needed");
});

test("a study whose design is edited no longer bears the paper's name", () => {
  const { job } = readStudies().find(({ id }) => id === "andersen-varneskov");
  const options = { ...job.options, replications: 2, design: { ...job.options.design, d: 0.4 } };
  const { values, blocks, warnings } = resultOf({ ...job, options }, null);
  expect(values.comparisons).toBeUndefined();
  expect(blocks[0].text).not.toContain("Andersen");
  expect(warnings[0]).toContain("no longer the published study");
});

test.each(readStudies())("$id computes every figure that it prints", { timeout: 120_000 }, ({ job }) => {
  const { values, warnings } = resultOf({ ...job, options: { ...job.options, replications: 2 } }, null);
  expect(values.comparisons.filter(({ value }) => value === null)).toEqual([]);
  expect(warnings).toEqual([]);
});

/** Each takes a few seconds at its full number of replications. */
const QUICK_STUDIES = ["fan-masini-medeiros", "goulet-coulombe", "lee-shi-gao"];
const SECTIONS = readFileSync(packagePath("docs", "validation.md"), "utf8").split(/^## /m);

test.each(readStudies().filter(({ id }) => IS_FULL_SUITE || QUICK_STUDIES.includes(id)))(
  "$id matches its paper's figures, but for those that docs/validation.md marks as missed",
  { timeout: 900_000 },
  ({ id, job }) => {
    const section = SECTIONS.find((text) => text.includes(`studies/${id}.json`));
    const documented = section.match(/\| (yes|no) +\|$/gm).map((mark) => mark.includes("yes"));
    expect(valuesOf(job, null).comparisons.map(({ matches }) => matches)).toEqual(documented);
  },
);

test.each(readStudies())("$id bears the checksum of its own design", ({ job }) => {
  expect(job.options.published.checksum).toBe(studyChecksum(simulateOptions.parse(job.options)));
});
