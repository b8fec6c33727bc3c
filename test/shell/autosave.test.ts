import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clientOf, QUICK_JOB, startService } from "../support/service.ts";

/** A window that shows the project which is open now. */
async function windowOn({ app, ask }) {
  const headers = { "Portent-Project": (await ask("state")).project.key };
  return clientOf((path, init) => app.request(path, { ...init, headers }));
}

test("a command made for one project is refused in another, and obeyed once its own is open again", async () => {
  const service = startService();
  const { ask, importData, folder } = service;
  const { id } = await importData();
  const tab = await windowOn(service);
  await ask("saveProjectAs", { path: join(folder, "first") });
  await tab.ask("renameDataset", { id, name: "after Save As" });

  await ask("newProject");
  expect((await importData()).id).toBe(id);
  await expect(tab.ask("renameDataset", { id, name: "mine" })).rejects.toThrow("has opened Untitled.portent");
  expect((await tab.ask("state")).project.datasets[0].name).toBe("returns");
  await ask("openProject", { path: join(folder, "first.portent") });
  await tab.ask("renameDataset", { id, name: "mine" });
  expect((await ask("dataset", { id })).name).toBe("mine");
});

test("a note that another window has changed is not overwritten, and both can be kept", async () => {
  const { ask, importData, finish } = startService();
  const { id } = await finish((await importData()).id, QUICK_JOB);
  await ask("annotateRun", { id, notes: "theirs", over: [""] });
  await expect(ask("annotateRun", { id, notes: "mine", over: [""] })).rejects.toThrow("Another window");
  expect(await ask("notes", { id })).toBe("theirs");
  await ask("annotateRun", { id, notes: "mine", over: [""], keepBoth: true });
  expect(await ask("notes", { id })).toBe("theirs\n\nmine");
});

test("a write whose answer was lost does not bar the next", async () => {
  const { ask, importData, finish } = startService();
  const { id } = await finish((await importData()).id, QUICK_JOB);
  await ask("annotateRun", { id, notes: "For", over: [""] });
  await ask("annotateRun", { id, notes: "For", over: [""] });
  await ask("annotateRun", { id, notes: "For the referee", over: ["", "For"] });
  expect(await ask("notes", { id })).toBe("For the referee");
});

test("a report that another window has changed or deleted is refused, and can be kept beside it", async () => {
  const { ask, importData } = startService();
  await importData();
  const name = await ask("addReport");
  const first = await ask("report", { name });
  const mine = { name, outline: { ...first, abstract: "mine" }, over: [first] };
  await ask("saveReport", { name, outline: { ...first, abstract: "theirs" }, over: [first] });
  await expect(ask("saveReport", mine)).rejects.toThrow("Another window");
  await ask("saveReport", { ...mine, keepBoth: true });
  expect((await ask("report", { name })).abstract).toBe("theirs");
  expect((await ask("report", { name: "Report 2" })).abstract).toBe("mine");
  await ask("deleteReport", { name });
  await expect(ask("saveReport", mine)).rejects.toThrow("Another window");
});

test("a draft that two windows edit becomes two", async () => {
  const { ask, importData } = startService();
  const datasetId = (await importData()).id;
  const [first, theirs, mine] = [1, 2, 3].map((horizon) => ({ datasetId, job: { ...QUICK_JOB, horizon } }));
  await ask("saveDraft", { name: "a", draft: first, over: [null] });
  await ask("saveDraft", { name: "a", draft: theirs, over: [first] });
  await ask("saveDraft", { name: "a", draft: mine, over: [first] });
  expect((await ask("state")).project.drafts.map(({ draft }) => draft)).toEqual([mine, theirs]);
});

test("shaded periods that another window has changed are not replaced unasked", async () => {
  const { ask } = startService();
  await ask("newProject");
  const theirs = [{ from: "2008", to: "2009" }];
  await ask("setShading", { periods: theirs, over: [] });
  await expect(ask("setShading", { periods: [], over: [] })).rejects.toThrow("Another window");
  expect((await ask("state")).project.shading).toEqual(theirs);
});

test("an untitled project that holds only a draft is kept", async () => {
  const { ask } = startService();
  await ask("newProject");
  await ask("saveDraft", { name: "a", draft: { datasetId: null, job: { method: "simulate" } } });
  await ask("closeProject");
  expect((await ask("state")).unsaved).toHaveLength(1);
});

test("the drafts of a deleted dataset leave the file with it", async () => {
  const { ask, importData, folder } = startService();
  const { id } = await importData();
  await ask("saveDraft", { name: "a", draft: { datasetId: id, job: { target: "confidential" } } });
  await ask("saveProjectAs", { path: join(folder, "a") });
  await ask("deleteDataset", { id });
  await ask("closeProject");
  expect(readFileSync(join(folder, "a.portent")).includes("confidential")).toBe(false);
});
