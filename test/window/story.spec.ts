import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, RETURNS, test } from "./fixture.ts";

const PREDICTORS = ["dp", "ep", "bm", "svar", "ntis", "tbl", "tms", "dfy", "dfr", "ltr", "infl", "ik"];

test(
  "a researcher imports data, backtests models, saves, quits, reopens and exports a PDF",
  { tag: "@quick" },
  async ({ page, portent }) => {
    await expect(page.getByRole("heading", { name: "Portent" })).toBeVisible();
    await portent.picture("start");
    await portent.importFile(process.env.PORTENT_STORY_DATA ?? RETURNS);
    await page.getByRole("columnheader", { name: "rf" }).click();
    await expect(page.getByRole("figure", { name: "Summary" })).toBeVisible();
    await portent.picture("data");

    await portent.button("New analysis").click();
    await portent.pick("Target", "eqp");
    await portent.pick("Predictors", PREDICTORS);
    await portent.button(/Which forecasts best/).click();
    await portent.picture("chooser");
    await portent.button(/^Backtest/).click();

    await portent.form.getByLabel("Sample from").fill("1947-Q1");
    await portent.form.getByLabel("First forecast").fill("1970-Q1");
    await portent.button("One model per predictor").click();
    await portent.form.getByLabel("Add a model").selectOption("combination");
    await portent.button(/^(Keep|Run)$/).click();
    const league = page.getByRole("figure", { name: "League table" });
    await expect(league.getByRole("row")).toHaveCount(1 + 1 + PREDICTORS.length + 2);
    await expect(page.getByRole("group", { name: "Computed from" })).toContainText("First forecast 1970-Q1");
    await portent.picture("analysis");

    await portent.button("Open the run").click();
    await expect(league).toContainText("mean (benchmark)");
    const figures = await league.getByRole("table").innerText();
    await portent.picture("run");
    await page.getByRole("tab", { name: "Stability" }).click();
    await expect(portent.result.locator("canvas").first()).toBeVisible();
    await portent.picture("stability");

    await portent.button("Save…").click();
    await portent.dialog.getByLabel("File name").fill(join(portent.folder, "Horse race"));
    await portent.picture("save");
    await portent.button("Save", portent.dialog).click();
    await expect(page).toHaveTitle("Horse race – Portent");

    await portent.quit();
    await portent.start();
    await portent.picture("recent");
    await portent.button(/^Horse race/).click();
    await expect(league.getByRole("table")).toHaveText(figures, { useInnerText: true });

    await portent.command("report");
    const [download] = await Promise.all([page.waitForEvent("download"), portent.button("Export PDF").click()]);
    expect(readFileSync(await download.path(), "latin1")).toMatch(/^%PDF-/);
  },
);
