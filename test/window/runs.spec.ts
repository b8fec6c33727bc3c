import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./fixture.ts";
import { projectWith, REGRESSION } from "./scenes.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const WIDER = { ...REGRESSION, predictors: ["dp", "tbl"] };

test("a run is renamed, annotated, found, copied with changes, deleted and brought back", async ({ page, portent }) => {
  await projectWith(portent, WIDER, REGRESSION);
  await page.keyboard.press("F2");
  await portent.dialog.getByLabel("Name").fill("Baseline");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Baseline");

  await portent.button("Add a note").click();
  await page.keyboard.type("For the referee");
  await page.getByLabel("Search the project").fill("referee");
  await expect(portent.runs.getByRole("listitem")).toHaveText([/Baseline/]);
  await page.getByLabel("Search the project").clear();

  await portent.button("Edit a copy").click();
  await portent.form.getByLabel("Horizon, in quarters").fill("2");
  await expect(portent.source).toContainText("2 quarters");
  await portent.button(/^Baseline/).click();
  await expect(portent.source).toContainText("1 quarter");
  await expect(page.getByLabel("Notes")).toHaveValue("For the referee");

  await page.keyboard.press("Delete");
  await expect(portent.runs).not.toContainText("Baseline");
  await portent.picture("deleted");
  await portent.button("Undo").click();
  await expect(page.getByLabel("Notes")).toHaveValue("For the referee");
});

test("a deleted dataset comes back with its runs", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  await portent.button(/^returns/).click();
  await portent.menu("Actions for this dataset", "Delete");
  await expect(page.getByText("This project has no data yet")).toBeVisible();
  await portent.picture("empty");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(portent.runs).toContainText("eqp on dp");
});

test("a table is copied for Word and Excel, and as LaTeX", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  const table = page
    .getByRole("figure")
    .filter({ has: page.getByRole("table") })
    .first();
  const copied = async (item, type) => {
    await portent.button(/^Actions for/, table).click();
    await page.getByRole("menuitem", { name: item }).click();
    await expect(page.getByRole("status")).toContainText(item);
    return page.evaluate(async (type) => (await (await navigator.clipboard.read())[0].getType(type)).text(), type);
  };
  expect(await copied("Word or Excel", "text/html")).toMatch(/<table.*dp/s);
  expect(await copied("LaTeX", "text/plain")).toMatch(/\\toprule.*dp &/s);
});

test("ticked runs are set side by side, and their charts overlaid", { tag: "@quick" }, async ({ page, portent }) => {
  await projectWith(portent, REGRESSION, WIDER);
  await portent.button(/^eqp on dp: OLS/).click({ modifiers: ["ControlOrMeta"] });
  const estimates = page.getByRole("figure", { name: "Estimates" });
  await expect(estimates.getByRole("row", { name: /^tbl/ }).getByRole("cell")).toHaveText(["tbl", /\d.*\(.*\)/, ""]);
  await portent.picture("compare");
  await page.getByRole("tab", { name: "Charts" }).click();
  await expect(portent.result.locator("canvas").first()).toBeVisible();
  await portent.picture("compare-charts");
});

test("shaded periods come from a series, the NBER or the keyboard, and reach the charts", async ({ page, portent }) => {
  await projectWith(portent);
  const chart = page.locator("canvas").first();
  const drawing = () => chart.evaluate((canvas) => canvas.toDataURL());
  const plain = await drawing();
  await portent.command("Shade periods");
  const periods = page.getByRole("textbox", { name: "Periods" });
  await portent.pick("Or where a series is 1", "dp");
  await expect(portent.dialog).toContainText("is neither 0 nor 1");
  await portent.pick("Or where a series is 1", "recession");
  await expect(periods).toHaveValue(/^\d{4}-Q\d to \d{4}-Q\d\n/);
  await periods.fill("1990 to 1980");
  await expect(periods).toHaveAccessibleDescription(/ends before it begins/);
  await portent.button("Use the US recessions").click();
  await portent.picture("shading");
  await portent.button("Shade 34 periods").click();
  await expect.poll(drawing).not.toBe(plain);
  expect((await portent.call("state")).project.shading).toContainEqual({ from: "2008-01", to: "2009-06" });
  await portent.picture("shaded");
});

test("a chart zooms by dragging, and zooms out again", async ({ page, portent }) => {
  await projectWith(portent);
  const { x, y, width, height } = await page.locator("canvas").first().boundingBox();
  await page.mouse.move(x + width / 3, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await portent.picture("zoomed");
  await portent.button("Zoom out").click();
  await expect(portent.button("Zoom out")).toBeHidden();
});

test("help opens at the method in view, and its links lead to other pages", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  await page.keyboard.press("F1");
  const title = page.getByRole("article").getByRole("heading", { level: 1 });
  await expect(title).toHaveText("Least-squares regression");
  await portent.picture("help");
  await portent.button("The window").click();
  await page.getByRole("article").getByRole("link", { name: "backtest" }).click();
  await expect(title).toHaveText("Backtest");
});

test("an unsaved project is offered again, and no file is replaced unasked", async ({ page, portent }) => {
  await projectWith(portent, REGRESSION);
  await portent.quit("SIGKILL");
  await portent.start();
  await portent.button(/^Untitled/).click();
  await expect(portent.runs).toContainText("eqp on dp");

  writeFileSync(join(portent.folder, "taken.portent"), "");
  await page.keyboard.press("ControlOrMeta+s");
  await portent.dialog.getByLabel("File name").fill(join(portent.folder, "taken"));
  await page.keyboard.press("Enter");
  await expect(portent.dialog).toContainText("taken.portent is already in that folder");
  await portent.button("Replace").click();
  await expect(page).toHaveTitle("taken – Portent");
});

test("an example opens with a finished backtest, and a dropped file is offered for import", async ({
  page,
  portent,
}) => {
  await portent.button(/^Equity premium horse race/).click();
  await expect(page.getByRole("figure", { name: "League table" })).toBeVisible();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["date,y\n2000,1\n2001,3\n2002,2\n"], "dropped.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await portent.button("Import", portent.dialog).click();
  await expect(page.getByRole("grid", { name: "dropped" })).toContainText("2002");
});

test("the open palette finds a run that arrives meanwhile", async ({ page, portent }) => {
  const datasetId = await projectWith(portent);
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByPlaceholder("Find a command").fill("latecomer");
  await expect(portent.dialog).toContainText("Nothing matches.");
  await portent.call("startRun", { datasetId, job: REGRESSION, title: "Latecomer" });
  await expect(portent.dialog.getByRole("option")).toHaveText("Latecomer");
});
