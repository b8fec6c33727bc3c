import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, MACRO, RETURNS, test } from "./fixture.ts";
import { projectWith, REGRESSION, statusesOf } from "./scenes.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test(
  "a quick job follows its options, and enters the project only when it is kept",
  { tag: "@quick" },
  async ({ portent }) => {
    await projectWith(portent);
    await portent.analyse("Least-squares regression");
    await portent.pick("Predictors", ["dp"]);
    await expect(portent.source).toContainText("Predictors dp");
    await portent.form.getByLabel("Standard errors").selectOption("White");
    await portent.form.getByLabel("More horizons").fill("2..4, 8");
    await expect(portent.source).toContainText("Standard errors White");
    await expect(portent.source).toContainText("More horizons 2, 3, 4 and 8");
    await portent.picture("regression");
    expect(await statusesOf(portent)).toEqual([]);

    await portent.page.keyboard.press("ControlOrMeta+Enter");
    await expect(portent.runs).toContainText("eqp on dp: OLS");
    expect((await portent.call("run", { id: 1 })).job.options).toMatchObject({
      errors: "white",
      horizons: [2, 3, 4, 8],
    });
  },
);

test("a refusal points at its field, even one that is folded away", async ({ portent }) => {
  const { form } = portent;
  await projectWith(portent);
  await portent.analyse("Least-squares regression");
  await form.getByLabel("Sample from").fill("spring");
  await expect(form.getByLabel("Sample from")).toHaveAttribute("aria-invalid", "true");
  await expect(portent.result.getByRole("alert")).toContainText("Write a date as 1952");
  await form.getByLabel("Sample from").clear();

  await portent.button("Advanced options").click();
  const lags = form.getByLabel("Lags in the residual checks");
  await lags.fill("many");
  await expect(lags).toHaveAccessibleDescription(/^“Lags in the residual checks” must be .* not "many"/);
  await portent.button(/^Advanced options/).click();
  await portent.button("Show me where").click();
  await expect(lags).toBeFocused();
  await portent.picture("refusal");
  await expect(portent.button("Run")).toBeDisabled();
});

test("nested options, lists of objects and records reach the job", async ({ portent }) => {
  const { form } = portent;
  await projectWith(portent, REGRESSION);
  await portent.analyse("Backtest");
  await form.getByLabel("Investor").check();
  await form.getByLabel("Risk aversion").fill("5");
  const models = form.getByRole("group", { name: "Models" });
  await portent.button(/^ols/, models).click();
  await portent.button("More about this model", models).click();
  await models.getByLabel("Restrict the forecast").check();
  await portent.button("Add", models.getByRole("group", { name: "Signs" })).click();
  await portent.picture("model");
  await portent.button("Advanced options").last().click();
  const periods = form.getByRole("group", { name: "Sub-periods" });
  await portent.button("Add", periods).click();
  await periods.getByLabel("Label").fill("late");
  await periods.getByLabel("From").fill("2000");
  await portent.picture("sub-periods");
  await expect(portent.source).toContainText("label late");
  await portent.button(/^(Keep|Run)$/).click();
  await expect(portent.button("Open the run")).toBeVisible();
  expect((await portent.call("run", { id: 2 })).job.options).toMatchObject({
    investor: { riskAversion: 5 },
    models: [{ method: "ols", restrict: { signs: { dp: 1 } } }],
    subPeriods: [{ label: "late", from: "2000" }],
  });
});

test("the chooser says why a method does not suit", async ({ portent }) => {
  await portent.store("date,y\n2000,1\n2001,3\n2002,2\n");
  await portent.button("New analysis").click();
  await portent.pick("Predictors", ["y"]);
  await portent.button(/Which forecasts best/).click();
  await expect(portent.button(/^Historical mean/)).toContainText("uses the target alone");
});

for (const [title, file, benchmark] of [
  ["Equity premium horse race", RETURNS, "mean"],
  ["Macro panel horse race", MACRO, "autoregression"],
]) {
  test(`the preset "${title}" runs without edits`, async ({ page, portent }) => {
    await portent.importFile(file);
    await portent.analyse(title);
    await portent.button(/^(Keep|Run)$/).click();
    await expect(page.getByRole("figure", { name: "League table" })).toContainText(`${benchmark} (benchmark)`, {
      timeout: 120_000,
    });
    await portent.picture(`preset-${benchmark}`);
  });
}

test("a run copied as a job opens again from a file, with its data", async ({ page, portent }) => {
  await projectWith(portent, { ...REGRESSION, horizon: 4, targetForm: "sum" });
  const verdict = await portent.result.locator(".verdict").innerText();
  await portent.menu("Actions for this run", "Copy as job");
  await expect(page.getByRole("status")).toContainText("Copied");
  writeFileSync(join(portent.folder, "job.json"), await page.evaluate(() => navigator.clipboard.readText()));
  copyFileSync(RETURNS, join(portent.folder, "data.csv"));

  await portent.menu("Project menu", "Close project");
  await portent.command("Open a job file");
  await portent.dialog.getByLabel("File name").fill(join(portent.folder, "job.json"));
  await page.keyboard.press("Enter");
  await expect(portent.form.getByLabel("Horizon, in quarters")).toHaveValue("4");
  await expect(portent.result.locator(".verdict")).toHaveText(verdict);
});
