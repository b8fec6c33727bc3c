import { expect, test } from "vitest";
import { datasetFile } from "../../main/export/dataset.ts";
import { datasetOf } from "../support/data.ts";
import { QUICK_JOB, startService } from "../support/service.ts";
import { lines, plain, read } from "./read.ts";

const FILE = lines("date,a,b", "2000-01,1,4", "2000-02,2,5", "2000-03,3,6");

test.each(["csv", "xlsx"])("a dataset exported as %s reads back the same", async (format) => {
  const columns = { 'S&P, "500"': [0.1 + 0.2, null, -1e-300], é: [1, 2, 3] };
  for (const start of ["1871", "1999-Q4", "1899-12", "2000-01", undefined]) {
    const dataset = datasetOf(columns, start);
    expect(await read(datasetFile({ dataset, format }))).toEqual(plain(dataset));
  }
});

test("a correction lands on the cell that was pointed at, through a delay and a new name", async () => {
  const { ask, upload } = startService();
  const draft = await upload(FILE);
  const data = { file: draft.data, delays: { a: 1 }, rename: { a: "late" } };
  const { id } = await ask("importData", { ...draft, data, series: { twice: "2 * late" }, name: "small" });
  await ask("correctValue", { id, name: "late", date: "2000-03", value: 8 });
  await ask("correctValue", { id, name: "late", date: "2000-03", value: 9 });
  expect(await ask("cells", { id, rows: [0, 3], columns: [0, 3] })).toEqual([
    [null, 1, 9],
    [4, 5, 6],
    [null, 2, 18],
  ]);
  expect((await ask("dataset", { id })).sources[0].edits).toEqual([{ series: "a", date: "2000-02", value: 9, was: 2 }]);
  await expect(ask("correctValue", { id, name: "late", date: "2000-01", value: 1 })).rejects.toThrow("does not reach");
  await expect(ask("correctValue", { id, name: "twice", date: "2000-02", value: 1 })).rejects.toThrow("formula");
});

test("only the runs that a correction touches are offered again, and only once", async () => {
  const { ask, importData, finish, workspace } = startService();
  const { id } = await importData();
  await ask("correctValue", { id, name: "dp", date: "1970-Q1", value: -3 });
  const touched = await finish(id, QUICK_JOB);
  await finish(id, { ...QUICK_JOB, predictors: ["tbl"] });
  await ask("correctValue", { id, name: "dp", date: "1980-Q1", value: -3 });
  expect(await ask("staleRuns", { id })).toEqual([touched.id]);
  const [again] = await ask("rerun", { ids: [touched.id] });
  await workspace.runner.ended(again);
  expect(await ask("staleRuns", { id })).toEqual([]);
  expect((await ask("run", { id: touched.id })).result).toEqual(touched.result);
});
