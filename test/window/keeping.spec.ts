// Nothing that is typed is lost, and nothing is done twice or out of sight.
import { join } from "node:path";
import { expect, test } from "./fixture.ts";
import { projectWith, REGRESSION } from "./scenes.ts";

const projectOf = async (portent) => (await portent.call("state")).project;
const notesOf = async (portent) => (await projectOf(portent)).runs[0].notes;
const horizon = (portent) => portent.form.getByLabel("Horizon, in quarters");
const messages = (page) => page.getByRole("status", { name: "Messages" });

/** Refuses a command, as a full disk does. Returns the function that ends it. */
async function refusing(page, name) {
  await page.route(`**/api/${name}`, (route) => route.fulfill({ status: 422, json: { message: "The disk is full." } }));
  return () => page.unrouteAll();
}

test(
  "a draft survives a reload and a kill, and discarding it can be undone and redone",
  { tag: "@quick" },
  async ({ page, portent }) => {
    await projectWith(portent, REGRESSION);
    await portent.button("Edit a copy").click();
    await horizon(portent).fill("3");
    await page.reload();
    await expect(horizon(portent)).toHaveValue("3");

    await horizon(portent).fill("5");
    await page.waitForTimeout(1000);
    await portent.quit("SIGKILL");
    await portent.start();
    await portent.button(/^Untitled/).click();
    const drafts = page.getByRole("region", { name: "Being edited" });
    await portent.button(/^eqp/, drafts).click();
    await expect(horizon(portent)).toHaveValue("5");

    await portent.button(/^Close eqp/).click();
    await expect.poll(async () => (await projectOf(portent)).drafts).toEqual([]);
    await page.keyboard.press("ControlOrMeta+z");
    await expect(horizon(portent)).toHaveValue("5");
    await expect(messages(page)).toContainText("Undone: Discarded the draft");
    await portent.picture("draft-back");
    await page.keyboard.press("ControlOrMeta+Shift+z");
    await expect(drafts).toBeHidden();
    await portent.button("Undo").click();
    await expect.poll(async () => (await projectOf(portent)).drafts).toHaveLength(1);
    await portent.button("Keep").click();
    await expect.poll(async () => (await projectOf(portent)).drafts).toEqual([]);
  },
);

test("a note is saved while it is typed without a pause, and is sent again until it is taken", async ({
  page,
  portent,
}) => {
  await projectWith(portent, REGRESSION);
  await portent.button("Add a note").click();
  await page.keyboard.type("Typed with no pause at all", { delay: 60 });
  expect(await notesOf(portent)).toMatch(/^Typed/);

  const relent = await refusing(page, "annotateRun");
  await page.keyboard.type(", and more");
  await expect(page.getByRole("alert")).toContainText("Your note is not saved yet. The disk is full.");
  await portent.picture("not-saved");
  await page.reload();
  await expect(page.getByLabel("Notes")).toHaveValue("Typed with no pause at all, and more");
  await relent();
  await expect.poll(() => notesOf(portent)).toBe("Typed with no pause at all, and more");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a report's text outlasts a lost connection, though its screen is left", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  await portent.button("New report").click();
  await page.route("**/api/saveReport", (route) => route.fulfill({ body: "cut sh" }));
  await page.getByLabel("Authors").fill("The desk");
  await expect(page.getByRole("alert")).toContainText("Portent is not answering");
  await portent.button(/^returns/, portent.sidebar).click();
  await page.unrouteAll();
  await expect.poll(async () => (await portent.call("report", { name: "Report" })).authors).toBe("The desk");
});

test("a note follows another window's, and when both write at once both are kept", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  await portent.call("annotateRun", { id: 1, notes: "First" });
  const notes = page.getByLabel("Notes");
  await expect(notes).toHaveValue("First");
  await portent.call("annotateRun", { id: 1, notes: "Second" });
  await expect(notes).toHaveValue("Second");

  const relent = await refusing(page, "annotateRun");
  await notes.fill("Mine");
  await portent.call("annotateRun", { id: 1, notes: "Theirs" });
  await relent();
  await expect(page.getByRole("alert")).toContainText("Another window has changed it");
  await portent.picture("overtaken");
  await portent.button("Keep both").click();
  await expect(notes).toHaveValue("Theirs\n\nMine");
});

test("two tabs edit one report in turn", async ({ page, portent, context }) => {
  await projectWith(portent, REGRESSION);
  await portent.button("New report").click();
  const second = await context.newPage();
  await second.goto(portent.address.href);
  await portent.button("Report", second).click();
  await page.getByLabel("Authors").pressSequentially("The first tab", { delay: 40 });
  await expect(second.getByLabel("Authors")).toHaveValue("The first tab");
  await second.getByLabel("Title").fill("The second tab");
  await expect(page.getByLabel("Title")).toHaveValue("The second tab");
  await expect(page.getByLabel("Authors")).toHaveValue("The first tab");
});

test("a dialog that was opened in one project changes nothing in the next", async ({ page, portent }) => {
  await portent.store("date,a\n2001,1\n2002,2\n", "ours");
  await portent.button("New series").click();
  await portent.dialog.getByLabel("Name").fill("twice");
  await portent.dialog.getByLabel("Formula").fill("2 * a");
  await expect(portent.dialog).toContainText("2 values");
  const { path } = await projectOf(portent);
  await portent.call("newProject");
  const uploads = { "b.csv": await portent.call("upload", {}, "date,a\n2001,5\n2002,6\n") };
  const { id } = await portent.call("importData", { name: "theirs", data: "b.csv", uploads });

  await portent.button("Add", portent.dialog).click();
  await expect(page.getByText("Another window has opened Untitled 2.portent")).toBeVisible();
  await portent.picture("other-project");
  expect((await portent.call("dataset", { id })).series).toEqual({});
  await portent.call("openProject", { path });
  await portent.button("Add", portent.dialog).click();
  await expect(page.getByText("Made by the formula 2 * a")).toBeVisible();
});

test("Ctrl+Z leaves a deletion alone while a form has the focus", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION, { ...REGRESSION, predictors: ["tbl"] });
  await page.keyboard.press("Delete");
  await expect(portent.runs).not.toContainText("tbl");
  await portent.button("Edit a copy").click();
  await portent.form.getByLabel("Target", { exact: true }).focus();
  await page.keyboard.press("ControlOrMeta+z");
  await portent.button(/^returns/, portent.sidebar).click();
  await expect(page.getByRole("grid")).toBeVisible();
  expect((await projectOf(portent)).runs).toHaveLength(1);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("eqp on tbl: OLS");
});

test("a double click makes one run, and opens one dialog", async ({ page, portent }) => {
  const id = await projectWith(portent, REGRESSION);
  await portent.call("correctValue", { id, name: "dp", date: "1970-Q1", value: -3 });
  await portent.button(/^returns/, portent.sidebar).click();
  await portent.button("Prepare").dblclick();
  await portent.button("Cancel").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await portent.button("Run it again").dblclick({ delay: 20 });
  await portent.button("Edit a copy").click();
  await horizon(portent).fill("2");
  await portent.button("Keep").dblclick({ delay: 60 });
  await expect(portent.button("Open the run")).toBeVisible();
  expect((await projectOf(portent)).runs).toHaveLength(3);
});

test("Ctrl+S on a saved project just saves", async ({ page, portent }) => {
  await projectWith(portent);
  await portent.call("saveProjectAs", { path: join(portent.folder, "study") });
  await expect(portent.sidebar).toContainText("study");
  await page.keyboard.press("ControlOrMeta+s");
  await expect(messages(page)).toContainText("study is saved");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});
