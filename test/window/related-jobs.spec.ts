import { expect, test } from "./fixture.ts";
import { projectWith, REGRESSION } from "./scenes.ts";

async function start(portent) {
  await portent.button(/^(Keep|Run)$/).click();
  await expect(portent.button("Open the run")).toBeVisible();
}

test("a click on a tuning chart tries that value", async ({ portent }) => {
  await projectWith(portent, { method: "ar", target: "infl" });
  const chart = portent.result.getByRole("figure").filter({ hasText: "Click a value" }).locator(".chart");
  await chart.scrollIntoViewIfNeeded();
  const { width, height } = await chart.locator("canvas").boundingBox();
  await chart.click({ position: { x: width - 15, y: height / 3 } });
  await expect(portent.form.getByLabel("Order: value")).toHaveValue(/^[1-9]/);
  await portent.form.getByLabel("Order: value").fill("2");
  await expect(portent.source).toContainText("Order 2");
});

test("estimates offered by a result that was never kept join the data", async ({ page, portent }) => {
  await projectWith(portent, {
    method: "pca",
    target: "eqp",
    predictors: ["dp", "ep", "bm", "tbl"],
    options: { factors: 1 },
  });
  await portent.button("Edit a copy").click();
  await portent.form.getByLabel("Sample from").fill("1960");
  await expect(portent.source).toContainText("1960-Q1 to");
  await portent.button("Add the factors to the data").click();
  await portent.button("Show").click();
  await expect(page.getByRole("main")).toContainText("18 series");
});

test("a backtest on factors that were added to the data warns of look-ahead", async ({ portent }) => {
  const datasetId = await projectWith(portent, {
    method: "pca",
    predictors: ["dp", "ep", "bm"],
    options: { factors: 1 },
  });
  await portent.button("Add the factors to the data").click();
  await expect(portent.button("Show")).toBeVisible();
  const { name } = (await portent.call("dataset", { id: datasetId })).columns.at(-1);
  const job = { method: "backtest", target: "eqp", predictors: [name], options: { models: [{ method: "ols" }] } };
  await portent.call("startRun", { datasetId, job, title: "On the factor" });
  await portent.runs.getByTitle("On the factor").click();
  await expect(portent.result).toContainText(`Look-ahead: ${name} came from the whole sample`);
});

test("a sweep starts from the last analysis, and takes a second choice to vary", async ({ portent }) => {
  await projectWith(portent, REGRESSION);
  await portent.analyse("Robustness sweep");
  await portent.button("Add", portent.form.getByRole("group", { name: "Choices to vary" })).click();
  await start(portent);
  await expect(portent.result.locator(".verdict")).toContainText("9 specifications");
  await portent.picture("sweep");
});

test("a Monte Carlo study runs in a project that has no data", async ({ portent }) => {
  await portent.command("New project");
  await portent.analyse("Monte Carlo study");
  const grid = portent.form.getByRole("group", { name: "Grid" });
  await portent.button("Add", grid).click();
  await grid.getByLabel("Name").selectOption("c");
  await grid.getByLabel("Values").fill("0, -10");
  await portent.form.getByLabel("Replications").fill("50");
  await start(portent);
  await expect(portent.result.locator(".verdict")).toBeVisible();
  await portent.picture("simulation");
  expect(await portent.call("run", { id: 1 })).toMatchObject({
    datasetId: null,
    job: { options: { grid: { c: [0, -10] } } },
  });
});
