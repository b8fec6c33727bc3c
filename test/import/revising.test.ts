// Changing a dataset as the window's dialogs do: their drafts, sent to the service.
import { unzipSync } from "fflate";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withNames } from "../../engine/data/formula/parse.ts";
import { withCopy } from "../../renderer/data/import/copies.ts";
import {
  absentSeries,
  NO_DATA,
  requestOf,
  withFile,
  withNewerFile,
  withoutSeries,
  withPatch,
} from "../../renderer/data/import/draft.ts";
import { rebased } from "../../renderer/data/import/merge.ts";
import { portent } from "../support/command.ts";
import { QUICK_JOB, startService } from "../support/service.ts";
import { lines } from "./read.ts";

const LEVELS = lines("sasdate,IP,U", "Transform:,2,1", "2000-01,70,4", "2000-02,72,5", "2000-03,75,6");

function start() {
  const service = startService();
  const { ask } = service;
  const upload = async (name, text) => ({ name, key: (await service.upload(text)).uploads["returns.csv"] });
  const draftOf = async (id) => ({ ...NO_DATA, ...(await ask("draftOfDataset", { id })) });
  const preview = (draft) => ask("previewData", requestOf(draft));
  async function add(name, text, keys = {}, series = {}) {
    const draft = withPatch(withFile(NO_DATA, await upload(`${name}.csv`, text)), 0, keys, []);
    return (await ask("importData", { ...requestOf(draft), series, name })).id;
  }
  async function columnsOf(id) {
    const { columns, rows } = await ask("dataset", { id });
    const cells = await ask("cells", { id, rows: [0, rows], columns: [0, columns.length] });
    return Object.fromEntries(columns.map(({ name }, j) => [name, cells[j]]));
  }
  async function patched(draft, index, keys) {
    const ownNames = (await preview(draft)).readings.map(({ series }) => series);
    return withPatch(draft, index, keys, ownNames);
  }
  async function replaced(id, name, text) {
    const [draft, newer] = [await draftOf(id), await upload(name, text)];
    return withNewerFile(draft, await ask("replacedFile", { ...requestOf(draft), upload: newer.key }), newer);
  }
  const apply = (draft) => ask("reviseDataset", requestOf(draft));
  return { ...service, upload, draftOf, preview, add, columnsOf, patched, replaced, apply };
}

test("a correction made under a recipe stays out of the levels, and returns with the recipe", async () => {
  const { ask, add, apply, draftOf, patched, columnsOf } = start();
  const id = await add("md", LEVELS, { recipe: "fred" });
  await ask("correctValue", { id, name: "IP", date: "2000-02", value: 0.0123 });
  await ask("correctValue", { id, name: "IP", date: "2000-01", value: 0.5 });
  expect((await ask("dataset", { id })).corrected).toEqual([
    { column: 0, row: 1, was: 2 },
    { column: 0, row: 0, was: null },
  ]);
  await apply(await patched(await draftOf(id), 0, { recipe: undefined }));
  expect((await columnsOf(id)).IP).toEqual([70, 72, 75]);
  const { warnings, corrected } = await ask("dataset", { id });
  expect(warnings[0]).toContain("`IP` at 2000-02 was not made: it replaced 2, and the data now has 72 there");
  expect(corrected).toEqual([]);
  await apply(await patched(await draftOf(id), 0, { recipe: "fred" }));
  expect((await columnsOf(id)).IP).toEqual([0.5, 0.0123, 3]);
});

test("a correction that does not say what it replaces still stays out of the levels", async () => {
  const { add, apply, draftOf, columnsOf } = start();
  const id = await add("md", LEVELS, { edits: [{ series: "IP", date: "2000-02", value: 0.0123, prepared: true }] });
  await apply(await draftOf(id));
  expect((await columnsOf(id)).IP).toEqual([70, 72, 75]);
});

test("a joined formula whose name is taken gets another, and what is built on it keeps its values", async () => {
  const { ask, add, apply, draftOf, columnsOf } = start();
  const theirs = await add("theirs", lines("date,b", "2001,3", "2002,4"), {}, { g: "10 * b", h: "g + 1" });
  const id = await add("ours", lines("date,a", "2001,1", "2002,2"), {}, { g: "2 * a" });
  const draft = withCopy(await draftOf(id), await ask("lendDataset", { id: theirs }), ["a", "g"]);
  expect(draft.remarks).toEqual([expect.stringContaining("`g_2`")]);
  await apply(draft);
  expect(await columnsOf(id)).toMatchObject({ g: [2, 4], g_2: [30, 40], h: [31, 41] });
});

test("a joined copy keeps its own series under a prefix, is reported once stale, and is brought up to date", async () => {
  const { ask, add, apply, draftOf, patched, columnsOf } = start();
  const theirs = await add("theirs", lines("date,a", "2001,3", "2002,4"), {}, { tenfold: "10 * a" });
  const id = await add("ours", lines("date,a", "2001,1", "2002,2"), {}, { twice: "2 * a" });
  const lend = () => ask("lendDataset", { id: theirs });
  await apply(await patched(withCopy(await draftOf(id), await lend(), ["a"]), 1, { prefix: "their_" }));
  await ask("setFormula", { id, name: "sum", formula: "twice + tenfold" });
  expect(await columnsOf(id)).toMatchObject({ twice: [2, 4], tenfold: [30, 40] });
  expect((await ask("state")).project.withStaleCopies).toEqual([]);

  await ask("correctValue", { id: theirs, name: "a", date: "2002", value: 5 });
  const { path } = (await ask("state")).project;
  await ask("closeProject");
  await ask("openProject", { path });
  expect((await ask("state")).project.withStaleCopies).toEqual([id]);
  const draft = await draftOf(id);
  await apply(withCopy(draft, await lend(), Object.keys(await columnsOf(id)), draft.copies[0]));
  expect(await columnsOf(id)).toEqual({ a: [1, 2], their_a: [3, 5], twice: [2, 4], tenfold: [30, 50], sum: [32, 54] });
  expect((await ask("state")).project.withStaleCopies).toEqual([]);
});

test("a newer download keeps the rows to skip, overrules a correction of a revised value, and shows what changes", async () => {
  const { ask, add, apply, replaced, preview, columnsOf } = start();
  const id = await add("a", lines("date,x,y", "2000,0,0", "2001,1,1", "2002,2,2"), { skipRows: [2] });
  await ask("correctValue", { id, name: "x", date: "2001", value: 7 });
  await ask("correctValue", { id, name: "x", date: "2002", value: 8 });
  const draft = await replaced(id, "a2.csv", lines("date,x,z", "2000,0,0", "2001,1,1", "2002,2.5,2", "2003,3,3"));
  const { changes, preview: shown } = await preview(draft);
  expect(changes).toEqual([
    "Removes `y`.",
    "Changes 1 value of `x`. In 2002, `x` goes from 8 to 2.5.",
    "Adds 1 row: 2003.",
    "Adds `z`.",
  ]);
  expect(shown.warnings).toEqual([expect.stringContaining("it replaced 2, and the data now has 2.5")]);
  await apply(draft);
  expect((await columnsOf(id)).x).toEqual([7, 2.5, 3]);
});

test("a file with none of the old series is refused, until one is given its old name", async () => {
  const { add, apply, replaced, preview, patched, columnsOf } = start();
  const id = await add("a", lines("date,x", "2001,1", "2002,2"));
  const draft = await replaced(id, "other.csv", lines("date,q", "2001,5", "2002,6"));
  expect((await preview(draft)).refusal.message).toContain("none of the series that it would replace: `x`");
  await expect(apply(draft)).rejects.toThrow("none of the series");
  await apply(await patched(draft, 0, { rename: { q: "x" } }));
  expect(await columnsOf(id)).toEqual({ x: [5, 6] });
});

test("a newer download replaces the file of a join that has its contents, whatever its name", async () => {
  const { add, apply, replaced, draftOf, upload, patched, columnsOf } = start();
  const id = await add("fredgraph", lines("date,value", "2001,1", "2002,2"));
  const joined = withFile(await draftOf(id), await upload("rates.csv", lines("date,value", "2001,5", "2002,6")));
  await apply(await patched(joined, 1, { prefix: "r_" }));
  await apply(await replaced(id, "fredgraph (1).csv", lines("date,value", "2001,5", "2002,6", "2003,7")));
  expect(await columnsOf(id)).toEqual({ value: [1, 2, null], r_value: [5, 6, 7] });
});

test("a replacement goes on without a kept series that is gone", async () => {
  const { add, apply, replaced, preview, patched, columnsOf } = start();
  const id = await add("a", lines("date,x,y,z", "2001,1,2,3", "2002,4,5,6"), { keep: ["x", "y"], delays: { y: 1 } });
  const draft = await replaced(id, "a.csv", lines("date,x,z", "2001,1,3", "2002,4,6"));
  const absent = absentSeries(draft.data[0], (await preview(draft)).readings[0].series);
  expect(absent).toEqual(["y"]);
  await apply(await patched(draft, 0, withoutSeries(draft.data[0], absent)));
  expect(await columnsOf(id)).toEqual({ x: [1, 4] });
});

test("a formula may be named 10, is followed when renamed, and is not deleted from under another", async () => {
  const { ask, add, columnsOf } = start();
  const id = await add("a", lines("date,x", "2001,1", "2002,2"), {}, { g: "2 * x" });
  await ask("setFormula", { id, name: "10", formula: "g + 1" });
  await ask("setFormula", { id, name: "h", formula: "10 * `10`" });
  await ask("setFormula", { id, name: "my g", formula: "3 * x", replacing: "g" });
  expect(await columnsOf(id)).toEqual({ x: [1, 2], "my g": [3, 6], 10: [4, 7], h: [40, 70] });
  await expect(ask("deleteFormula", { id, name: "my g" })).rejects.toThrow("`my g` is used by `10`");
});

test("renaming leaves functions, longer names and dates alone", () => {
  const rename = (name) => (name === "log" ? "x" : name);
  expect(withNames('log (log) + log2 * `log` - since("log")', rename)).toBe('log (x) + log2 * x - since("log")');
});

test("a change made for an earlier version is refused, and can be made to the present one", async () => {
  const { ask, add, apply, draftOf, patched, columnsOf } = start();
  const id = await add("a", lines("date,x,y", "2001,1,3", "2002,2,4"));
  const base = await draftOf(id);
  const ours = await patched(base, 0, { delays: { y: 1 } });
  await ask("setFormula", { id, name: "g", formula: "2 * x" });
  await ask("correctValue", { id, name: "x", date: "2001", value: 9 });
  const { versionId } = base;
  for (const attempt of [
    () => apply(ours),
    () => ask("setFormula", { id, versionId, name: "h", formula: "x" }),
    () => ask("deleteFormula", { id, versionId, name: "g" }),
    () => ask("correctValue", { id, versionId, name: "x", date: "2001", value: 0 }),
    () => ask("restoreVersion", { id, versionId, to: versionId }),
  ])
    await expect(attempt()).rejects.toThrow("has been changed in the meantime");
  await apply(rebased(base, ours, await draftOf(id)));
  expect(await columnsOf(id)).toEqual({ x: [9, 2], y: [null, 3], g: [18, 4] });
});

test("changes are undone one after another, a replaced file among them, and redone", async () => {
  const { ask, add, apply, replaced, columnsOf } = start();
  const id = await add("a", lines("date,x", "2001,1", "2002,2"));
  const first = (await ask("dataset", { id })).versionId;
  const second = (await apply(await replaced(id, "b.csv", lines("date,x", "2001,3", "2002,4")))).versionId;
  const third = (await ask("correctValue", { id, name: "x", date: "2001", value: 9 })).versionId;
  await ask("restoreVersion", { id, versionId: third, to: second });
  await ask("restoreVersion", { id, versionId: second, to: first });
  expect(await columnsOf(id)).toEqual({ x: [1, 2] });
  await ask("restoreVersion", { id, versionId: first, to: second });
  await ask("correctValue", { id, name: "x", date: "2002", value: 0 });
  expect(await columnsOf(id)).toEqual({ x: [3, 0] });
});

test("a saved job comes with its original file, and delays it once", async () => {
  const { ask, app, importData, apply, draftOf, patched, finish, folder } = start();
  const { id } = await importData();
  await apply(await patched(await draftOf(id), 0, { delays: { dp: 1 } }));
  const run = await finish(id, QUICK_JOB);
  const { download } = await ask("saveJob", { id: run.id });
  const files = unzipSync(new Uint8Array(await (await app.request(download)).arrayBuffer()));
  expect(Object.keys(files)).toEqual(["returns.csv", "job.json"]);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const { stdout } = await portent("run", join(folder, "job.json"), "--json");
  expect(JSON.parse(stdout).values).toEqual(run.result.values);
  expect((await ask("exportDataset", { id, format: "csv" })).name).toBe("returns prepared.csv");
});
