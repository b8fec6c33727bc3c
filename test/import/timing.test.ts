import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readJobData } from "../../main/import/job-data.ts";
import { scratchFolder } from "../support/folder.ts";
import { resultOf } from "../support/run.ts";
import { startService } from "../support/service.ts";
import { lines, load } from "./read.ts";

/** 1995-01 to 2002-06. `x` lacks 1999-03, and all after 2002-04. */
const FILE = lines(
  "date,y,x,z",
  ...Array.from({ length: 90 }, (_, t) => {
    const date = `${1995 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, "0")}`;
    return [date, Math.sin(t * t), t === 50 || t > 87 ? "" : Math.cos(3 * t * t), Math.sin(5 * t * t + 1)].join();
  }),
);
const JOB = { method: "ols", target: "y", predictors: ["x"] };
const TARGET_MOVED = /moves the target `y` too, by 1 month: a forecast for 2002-07 is of its value for 2002-06/;
const ORIGIN_FILLED = /The last row, 2002-06, .* was filled.* `x` \(2002-05 to 2002-06\)/;

async function warningsOf(keys, job = {}, series?) {
  const { warnings } = resultOf({ ...JOB, ...job }, (await load(FILE, keys, series)).dataset);
  return warnings.filter((text) => /`fill`|`delays`/.test(text));
}
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("a delayed target says which period its forecast is of", async () => {
  expect(await warningsOf({ delays: { "*": 1 } }, { predictors: ["z"] })).toEqual(matching(TARGET_MOVED));
  expect(await warningsOf({ delays: { "*": 1, y: 0 } }, { predictors: ["z"] })).toEqual([]);
});

test("a target made from a delayed series says so, through a new name", async () => {
  const [keys, job] = [
    { delays: { y: 2 }, rename: { y: "w" } },
    { target: "h", predictors: ["z"] },
  ];
  expect(await warningsOf(keys, job, { g: "2 * w", h: "g + 1" })).toEqual(matching(/`h` is made from `w`/));
});

test("a delay after a conversion is said to count quarters", async () => {
  const [convert, job] = [{ to: "quarterly" }, { predictors: ["z"] }];
  expect(await warningsOf({ convert, delays: { y: 1 } }, job)).toEqual(
    matching(/by 1 quarter: a forecast for 2002-Q3 is of its value for 2002-Q2/, /counts quarters.*`y` by 1 quarter/),
  );
  expect(await warningsOf({ convert, delays: { z: 2 } }, job)).toEqual(matching(/`z` by 2 quarters/));
  expect(await warningsOf({ convert, delays: { x: 1 } }, job)).toEqual([]);
});

test("a filled origin is named only where the series is used, and its last row was filled", async () => {
  const keys = { fill: { "*": 3 } };
  expect(await warningsOf(keys)).toEqual(matching(ORIGIN_FILLED));
  expect(await warningsOf(keys, { predictors: ["z"] })).toEqual([]);
  expect(await warningsOf(keys, { sample: { to: "2002-04" } })).toEqual([]);
  expect(await warningsOf(keys, { sample: { to: "1999-03" } })).toEqual(matching(/`x` \(1999-03\)/));
});

test("filled dates move with a delay, and with a formula's lag", async () => {
  expect(await warningsOf({ fill: { x: 3 }, delays: { x: 1 } })).toEqual(matching(/`x` \(2002-06\)/));
  const lagging = (periods) => warningsOf({ fill: { x: 3 } }, { predictors: ["g"] }, { g: `lag(x, ${periods})` });
  expect(await lagging(1)).toEqual(matching(/`g` \(2002-06\)/));
  expect(await lagging(2)).toEqual([]);
});

test("a backtest names the filled origins of a series that only one model uses", async () => {
  const job = { method: "backtest", predictors: ["z"], options: { models: [{ method: "ols", predictors: ["x"] }] } };
  expect(await warningsOf({ fill: { x: 3 } }, job)).toEqual(matching(ORIGIN_FILLED, /these dates.*`x` \(1999-03\)/));
});

test("a job file and a reopened project give the same warnings", async () => {
  const keys = { fill: { x: 3 }, delays: { y: 1 } };
  const folder = scratchFolder();
  writeFileSync(join(folder, "data.csv"), FILE);
  const { loaded } = (await readJobData({ job: { data: { file: "data.csv", ...keys } }, folder }))!;
  const { warnings } = resultOf(JOB, loaded.dataset);
  expect(warnings).toEqual(expect.arrayContaining(matching(TARGET_MOVED, ORIGIN_FILLED)));

  const [first, second] = [startService(), startService()];
  const draft = await first.upload(FILE);
  const { id } = await first.ask("importData", { ...draft, data: { file: draft.data, ...keys }, name: "small" });
  const path = join(folder, "study.portent");
  await first.ask("saveProjectAs", { path });
  await first.ask("closeProject");
  await second.ask("openProject", { path });
  expect((await second.finish(id, JOB)).result.warnings).toEqual(warnings);
});
